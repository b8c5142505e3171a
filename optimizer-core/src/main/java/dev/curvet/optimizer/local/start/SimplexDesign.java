package dev.curvet.optimizer.local.start;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Reflections;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Step;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The initial design where outputs are modelled: one point for each direction, which gives a simplex Jacobian. Each goes
 * as far as the domain allows along a direction not yet spanned, from the best point so far.
 */
public final class SimplexDesign {
    /** The steps as a share of a scalar design's, for a fit and under black-box constraints. Short ones give truer slopes. */
    private static final double FIT_SHARE = 0.2;

    private static final double CONSTRAINED_SHARE = 0.55;

    /** The first region's radius, in steps. */
    private static final double FIT_REGION = 20;

    private static final double REGION = 3;

    /** The multiples of a step that are tried until one has a value. */
    private static final double[] RETREATS = {1, -1, 0.25, -0.25, 0.03, -0.03};

    /** A step of a fit may have jumped over a feature if it changes the residuals by this many times what is usual. */
    private static final double UNUSUAL = 3;

    private final SearchState state;
    private final boolean fit;
    private final double share;
    private final double[] radii;
    private final Reflections spanned = new Reflections(1e-6);
    private final Deque<Integer> remaining = new ArrayDeque<>();
    private final Map<Integer, FeatureWidth> steps = new TreeMap<>();
    private final Sample first;
    private Sample base;
    private double spread;
    private boolean anyChange;

    /** One direction, while its length is sought. */
    private static final class Edge {
        private final int variable;
        private double[] move;
        private int retreats;
        private boolean rescaled;

        Edge(int variable, double[] move) {
            this.variable = variable;
            this.move = move;
        }
    }

    /** Prepares a design around the lowest sample, leaving out the variables that earlier samples cover. */
    SimplexDesign(SearchState state, @Nullable EarlierSamples earlier) {
        this.state = state;
        this.fit = state.merit().goal().isFit();
        this.share = fit ? FIT_SHARE : state.merit().isConstrained() ? CONSTRAINED_SHARE : 1;
        this.first = state.history().hasValue()
                ? state.history().lowest()
                : Sample.of(state.scales().start(), Double.NaN);
        this.base = first;
        double[] x = first.point();
        this.radii = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            boolean covered = earlier != null && earlier.covers(i);
            radii[i] = Math.max(
                    earlier != null && covered
                            ? share * earlier.radius(i)
                            : share * state.scales().firstRadius(x, i),
                    4 * Math.ulp(x[i]));
            if (covered) {
                spanned.add(Vectors.with(new double[x.length], i, 1));
            } else {
                remaining.add(i);
            }
        }
        spread = earlier == null ? 0 : earlier.spread();
    }

    /** Returns the points that the design will ask for first, as far as they fit in the start's own round. */
    List<double[]> opening() {
        return directions(state.problem().batchSize() - 1).stream()
                .map(this::point)
                .toList();
    }

    Task<InitialModel> run() {
        int width = state.problem().batchSize();
        return width == 1
                ? measure(directions(1))
                : Task.either(() -> measure(directions(width - 1)), this::measureAll);
    }

    /** Returns all the points that it will ask for first if it has no rounds. */
    List<double[]> wholeOpening() {
        return directions(radii.length).stream().map(this::point).toList();
    }

    private Task<InitialModel> measureAll() {
        List<Sample> samples = new ArrayList<>();
        List<AsynchronousDesign.Spoke> spokes = new ArrayList<>();
        for (Edge edge : directions(radii.length)) {
            Deque<Edge> due = new ArrayDeque<>(List.of(edge));
            spokes.add(new AsynchronousDesign.Spoke(
                    base, () -> due.isEmpty() ? List.of() : List.of(point(due.remove())), sample -> {
                        if (needsAnother(edge, sample)) {
                            due.add(edge);
                        } else {
                            samples.add(sample);
                        }
                    }));
        }
        return new AsynchronousDesign(state, spokes, Optional::empty).run().andThen(() -> {
            samples.forEach(sample -> base = state.merit().dominates(sample, base) ? sample : base);
            return measure(List.of());
        });
    }

    private List<Edge> directions(int count) {
        List<Edge> directions = new ArrayList<>();
        while (directions.size() < count && !remaining.isEmpty()) {
            int variable = remaining.removeFirst();
            directions.add(new Edge(variable, moveAlong(variable)));
        }
        return directions;
    }

    /** Along the variable where a box is all there is; else toward what the earlier moves leave of it. */
    private double[] moveAlong(int variable) {
        Domain domain = state.problem().domain();
        double[] x = base.point();
        if (domain.rows().isEmpty()) {
            double[] move = Vectors.with(new double[x.length], variable, radii[variable]);
            return domain.room(x, move) >= 1 ? move : Vectors.times(-1, move);
        }
        double[] rest = spanned.unrotate(Vectors.with(new double[x.length], Math.min(spanned.rank(), x.length - 1), 1));
        double[] unit =
                rest[Vectors.argMax(Arrays.stream(rest).map(Math::abs).toArray())] > 0 ? rest : Vectors.times(-1, rest);
        Region region = Region.around(base.withValue(0), radii, domain.box());
        List<HalfSpace> walls = Step.walls(region, 1, domain.walls(region));
        double[] ahead = Step.farthest(unit, walls);
        double[] behind = Vectors.dot(ahead, unit) > 0.9 ? ahead : Step.farthest(Vectors.times(-1, unit), walls);
        double[] z = Vectors.dot(ahead, unit) >= -Vectors.dot(behind, unit) ? ahead : behind;
        spanned.add(Vectors.norm(z) > 0 ? Vectors.over(z, Vectors.norm(z)) : unit);
        return Vectors.minus(Step.at(region, z, 0).point(), x);
    }

    private double[] point(Edge direction) {
        return Vectors.plus(base.point(), RETREATS[direction.retreats], direction.move);
    }

    private Task<InitialModel> measure(List<Edge> directions) {
        if (directions.isEmpty()) {
            return narrow().map(narrowed -> model());
        }
        return state.history()
                .evaluate(directions.stream().map(this::point).toList())
                .then(samples -> {
                    List<Edge> again = IntStream.range(0, samples.size())
                            .filter(k -> needsAnother(directions.get(k), samples.get(k)))
                            .mapToObj(directions::get)
                            .toList();
                    if (!again.isEmpty()) {
                        return measure(again);
                    }
                    for (Sample sample : samples) {
                        base = state.merit().dominates(sample, base) ? sample : base;
                    }
                    return measure(directions(state.problem().batchSize()));
                });
    }

    private boolean needsAnother(Edge direction, Sample sample) {
        if (sample.failed() || Arrays.equals(sample.point(), base.point())) {
            return ++direction.retreats < RETREATS.length;
        }
        int count = sample.outputCount() - state.merit().constraints().count();
        double[] before = base.outputs();
        double[] changes = Vectors.minus(sample.outputs(), before);
        double size = Vectors.norm(Arrays.copyOf(before, count));
        double change = Vectors.norm(Arrays.copyOf(changes, count));
        int i = direction.variable;
        double widest = share * state.scales().widestRadius(i);
        double factor = 1;
        if (change <= AxisProbe.FAINT * size && radii[i] < widest / 10) {
            factor = Math.min(AxisProbe.WIDENING, widest / radii[i]);
        } else if (!direction.rescaled
                && state.scales().isGuessed(base.point(), i)
                && size > 0
                && size < AxisProbe.FAINT * AxisProbe.FAINT * change) {
            factor = Math.max(size / change, 1e-12);
        }
        if (factor != 1) {
            radii[i] *= factor;
            direction.move = Vectors.with(direction.move, i, factor * direction.move[i]);
            direction.rescaled = true;
            state.scales().learn(i, radii[i] / share, factor < 1, false);
            return true;
        }
        steps.put(i, new FeatureWidth(state, base, sample));
        spread = Math.max(spread, Math.abs(sample.value() - base.value()));
        anyChange |= Vectors.maxAbs(changes) > 0;
        return false;
    }

    /** Narrows the variables whose steps have jumped over a feature of a curve. */
    private Task<List<Task.Unit>> narrow() {
        if (!fit
                || steps.isEmpty()
                || !state.problem().domain().rows().isEmpty()
                || state.merit().roles().goalCount(base) <= 2 * radii.length) {
            return Task.done(List.of());
        }
        double usual = steps.values().stream()
                .mapToDouble(FeatureWidth::change)
                .sorted()
                .toArray()[(steps.size() - 1) / 2];
        return Task.all(steps.entrySet().stream()
                .filter(entry -> entry.getValue().standsOut(UNUSUAL * usual))
                .map(entry -> narrow(entry.getKey(), entry.getValue()))
                .toList());
    }

    private Task<Task.Unit> narrow(int i, FeatureWidth step) {
        return step.measure().then(found -> {
            found.ifPresent(width -> {
                double length =
                        width * Math.abs(step.to().point()[i] - step.from().point()[i]);
                state.scales().confine(i, length);
                radii[i] = Math.min(radii[i], share * state.scales().firstRadius(base.point(), i));
            });
            return Task.done();
        });
    }

    private InitialModel model() {
        Sample center = state.merit().isConstrained() ? base : state.history().lowest();
        state.history().preferForNow(center);
        Region region = Region.around(center, radii, state.problem().box()).scaled(fit ? FIT_REGION : REGION);
        return new InitialModel(region, Quadratics.flat(region), first, spread > 0 || !anyChange ? spread : 1);
    }
}
