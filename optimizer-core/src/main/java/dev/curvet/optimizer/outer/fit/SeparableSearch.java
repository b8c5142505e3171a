package dev.curvet.optimizer.outer.fit;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.outer.fit.VariableProjection.Projected;
import dev.curvet.optimizer.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rough searches on the projected residuals: from where the fit began, and while it stays poor from other magnitudes. */
final class SeparableSearch {
    /** Each scan reaches this many decades from the start, and is followed by one search. */
    private static final double[] DECADES = {2, 4, 2, 7, 4, 2, 7, 4, 2, 4};

    /** A scan takes this many points for each nonlinear variable, up to a few of those. */
    private static final int POINTS = 5;

    private static final int FEW = 4;

    /** No scan begins after this many gradients' worth of evaluations. */
    private static final int MOST_GRADIENTS = 60;

    /** Unless the fit plainly misses the data, they end once so many searches have only found known ends again. */
    private static final int REPEATS = 2;

    /** A scan also looks beside the last end, if that is new and within this factor of the best. */
    private static final double PROMISING = 1.5;

    private final SearchState first;
    private final SearchProblem problem;
    private final Residuals residuals;
    private final Misfit misfit;
    private final VariableProjection projection;
    private final Basins basins;
    private final Optional<Projected> opening;
    private @Nullable ProjectedSearch promising;
    private Sample best;
    private int repeats;

    /** Takes the first search, a projection that was found around it, and its best sample. */
    SeparableSearch(SearchState first, Residuals residuals, Separator.Split split, Sample best) {
        this.first = first;
        this.problem = first.problem();
        this.residuals = residuals;
        this.misfit = new Misfit(residuals);
        this.projection = split.projection();
        this.basins = new Basins(misfit);
        this.opening = split.first();
        this.best = best;
        opening.ifPresent(this::addScout);
    }

    boolean hasLinearVariables() {
        return projection.separation().linearCount() > 0;
    }

    /** Returns the evaluation with the lowest loss that these searches know of, whatever its constraints say. */
    Sample best() {
        return best;
    }

    void offer(Sample sample) {
        best = residuals.valueAt(sample) < residuals.valueAt(best) ? sample : best;
    }

    boolean isPoor() {
        return misfit.isPoor(residuals.at(best), basins.spread());
    }

    /** Without the data's own spread, only a pattern tells, until a scan has shown what a useless model leaves. */
    boolean isKnownToBePoor() {
        return projection.leavesDataBare() ? isPoor() : misfit.hasPattern(residuals.at(best));
    }

    /** Evaluates the start and the best sample with their linear variables solved for. */
    Task<Task.Unit> survey() {
        return scout(Stream.of(problem.start(), best.point())
                .map(projection.separation()::others)
                .filter(x -> opening.filter(one -> Arrays.equals(one.sample().point(), x))
                        .isEmpty())
                .toList());
    }

    private Task<Task.Unit> scout(List<double[]> points) {
        return Task.all(points.stream().map(projection::at).toList()).then(values -> {
            values.forEach(this::addScout);
            return Task.done();
        });
    }

    private void addScout(Projected value) {
        basins.addScout(value);
        if (projection.leavesDataBare() && !value.sample().failed()) {
            basins.noteData(value.model().base());
        }
    }

    /** Searches from the scout that promises most, and evaluates the end if it is the best. */
    Task<Task.Unit> descend() {
        Optional<Projected> from = basins.takeScout();
        promising = null;
        if (from.isEmpty()) {
            return Task.done();
        }
        ProjectedSearch search = new ProjectedSearch(problem, residuals, projection, basins, from.get());
        return search.run().then(end -> {
            double lowest = residuals.valueAt(best);
            boolean fresh = basins.addEnd(end.sample());
            promising = fresh && end.value() < PROMISING * lowest ? search : null;
            repeats = fresh && end.value() < 0.99 * lowest ? 0 : repeats + (fresh ? 0 : 1);
            return end.value() < lowest
                    ? projection.realize(end).then(sample -> {
                        offer(sample);
                        return Task.done();
                    })
                    : Task.done();
        });
    }

    /** Scans and searches until the fit is good and has beaten a value, or the allowance is spent. */
    Task<Task.Unit> retry(double toBeat) {
        Separation separation = projection.separation();
        double[] start = problem.start().clone();
        Arrays.setAll(start, i -> start[i] != 0 ? start[i] : first.scales().scale(start, i));
        double[] others = separation.others(start);
        if (others.length == 0) {
            return descend();
        }
        long limit = first.count().total() + MOST_GRADIENTS * (problem.dimension() + 1L);
        return scan(new Magnitudes(separation.othersDomain(), others), 0, toBeat, limit);
    }

    private Task<Task.Unit> scan(Magnitudes magnitudes, int done, double toBeat, long limit) {
        boolean good = residuals.valueAt(best) < toBeat && !isPoor();
        boolean settled = repeats >= REPEATS && !misfit.isFarOff(residuals.at(best), basins.spread());
        if (good || settled || done == DECADES.length || first.count().total() >= limit) {
            return Task.done();
        }
        double[] others = projection.separation().others(best.point());
        List<double[]> afar = magnitudes.next(POINTS * Math.min(others.length, FEW), DECADES[done], others);
        ProjectedSearch last = promising;
        return (last == null ? Task.done(List.<double[]>of()) : last.beside(magnitudes))
                .then(near -> scout(Stream.concat(near.stream(), afar.stream()).toList()))
                .andThen(this::descend)
                .andThen(() -> scan(magnitudes, done + 1, toBeat, limit));
    }
}
