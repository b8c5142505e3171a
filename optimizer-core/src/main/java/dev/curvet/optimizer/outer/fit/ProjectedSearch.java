package dev.curvet.optimizer.outer.fit;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.PointKey;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.archive.Feasibility;
import dev.curvet.optimizer.error.ErrorModel;
import dev.curvet.optimizer.local.RoughSearch;
import dev.curvet.optimizer.local.start.InitialModel;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.RunState;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.outer.fit.VariableProjection.Projected;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.problem.OutputRoles;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** One rough search of the nonlinear variables, on the projected residuals. */
final class ProjectedSearch {
    /** The search's resolution. The whole search that follows does the rest. */
    private static final double RESOLUTION = 1e-6;

    /** It ends after this many gradients' worth of values. */
    private static final int MOST_GRADIENTS = 20;

    /** It ends sooner if the fit is poor, and so many gradients have gained less than this share of what is at stake. */
    private static final int STRETCH = 3;

    private static final double LITTLE = 0.02;

    private final VariableProjection projection;
    private final Basins basins;
    private final Misfit misfit;
    private final SearchState state;
    private final Projected from;

    /** The nonlinear variables where the whole fit began. */
    private final double[] origin;

    private final Map<PointKey, Sample> known = new HashMap<>();

    /** The lowest value after each new one. */
    private final List<Double> trail = new ArrayList<>();

    private Projected best;
    private int requests;

    /** Prepares a search from a value that did not fail. It has errors of its own, since its outputs are not the function's. */
    ProjectedSearch(
            SearchProblem whole, Residuals residuals, VariableProjection projection, Basins basins, Projected from) {
        OutputRoles roles = new OutputRoles(residuals.goal(), Limits.NONE);
        double[] start = from.sample().point();
        this.projection = projection;
        this.basins = basins;
        this.misfit = new Misfit(residuals);
        this.from = from;
        this.best = from;
        this.origin = projection.separation().others(whole.start());
        this.state = SearchState.startingAt(
                start,
                whole.rough(start, projection.separation().othersDomain(), roles, null, RESOLUTION),
                Set.of(),
                new RunState(new Feasibility(roles, OptionalDouble.empty()), new ErrorModel(roles, Noise.NONE), null));
        known.put(new PointKey(start), from.sample());
        projection.follow(from);
    }

    /** Returns the lowest value. */
    Task<Projected> run() {
        if (origin.length == 0) {
            return Task.done(best);
        }
        state.history().add(from.sample());
        return lengths(from)
                .then(lengths -> RoughSearch.descend(state, firstModel(lengths), region -> false))
                .until(this::isSpent)
                .via(this::evaluate)
                .map(rest -> best);
    }

    /** Returns the points beside the end that another search might begin from. */
    Task<List<double[]>> beside(Magnitudes magnitudes) {
        Projected end = best;
        return lengths(end)
                .via(this::evaluate)
                .map(lengths ->
                        magnitudes.beside(from.sample().point(), end.sample().point(), lengths));
    }

    private InitialModel firstModel(double[] lengths) {
        double[] x = from.sample().point();
        double[] radii = new double[x.length];
        Arrays.setAll(radii, i -> {
            double usual =
                    Math.max(state.scales().firstRadius(x, i), state.scales().firstRadius(origin, i));
            return Math.max(Math.min(lengths[i], 2 * usual), 4 * Math.ulp(x[i]));
        });
        Region region =
                Region.around(state.history().lowest(), radii, state.problem().box());
        return new InitialModel(region, Quadratics.flat(region), from.sample(), Double.POSITIVE_INFINITY);
    }

    /** Measures how far each variable must move to change the curve as a whole. For a peak's place, that is its width. */
    private Task<double[]> lengths(Projected at) {
        double[] x = at.sample().point();
        double[] here = at.sample().outputs();
        double size = projection.curveSize(at);
        return state.history()
                .evaluate(
                        IntStream.range(0, x.length).mapToObj(i -> nudged(x, i)).toList())
                .map(samples -> IntStream.range(0, x.length)
                        .mapToDouble(i -> size
                                * Math.abs(samples.get(i).point()[i] - x[i])
                                / Vectors.norm(Vectors.minus(samples.get(i).outputs(), here)))
                        .map(length -> length > 0 ? length : Double.POSITIVE_INFINITY)
                        .toArray());
    }

    private double[] nudged(double[] x, int i) {
        double[] move = Vectors.with(
                new double[x.length], i, projection.shortStep() * state.scales().firstRadius(x, i));
        return Vectors.plus(x, state.problem().domain().room(x, move) >= 1 ? 1 : -1, move);
    }

    /** Requests count too, so that one for known points alone cannot be repeated for ever. */
    private boolean isSpent() {
        int gradient = origin.length + state.problem().batchSize();
        if (++requests > 10 * MOST_GRADIENTS * gradient || trail.size() >= MOST_GRADIENTS * gradient) {
            return true;
        }
        int before = trail.size() - 1 - STRETCH * gradient;
        return basins.isKnown(best.sample())
                || (before >= 0
                        && trail.get(before) - best.value() <= LITTLE * basins.stake(best.value())
                        && misfit.isPoor(best.sample().outputs(), basins.spread()));
    }

    private Task<List<Sample>> evaluate(List<double[]> points) {
        return Task.defer(() -> Task.all(points.stream().map(this::valueAt).toList()));
    }

    private Task<Sample> valueAt(double[] wanted) {
        double[] point = state.problem()
                .domain()
                .project(wanted, state.scales().scales(best.sample().point()));
        Sample seen = known.get(new PointKey(point));
        if (seen != null) {
            return Task.done(seen);
        }
        return projection.at(point).map(value -> {
            known.put(new PointKey(point), value.sample());
            state.count().add(1);
            if (value.value() < best.value()) {
                best = value;
                projection.follow(value);
            }
            trail.add(best.value());
            return value.sample();
        });
    }
}
