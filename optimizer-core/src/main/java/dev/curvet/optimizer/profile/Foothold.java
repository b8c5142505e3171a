package dev.curvet.optimizer.profile;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.RunState;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.task.Task;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;

/**
 * Finds where profiles can begin when some estimates have run off. Out there the function is level, so no model sees the
 * way back. This goes back toward the user's start, by bisection on the order of magnitude, until the loss begins to rise.
 */
final class Foothold {
    /** The shares of the rise between which a point will do. */
    private static final double LEAST = 0.01;

    private static final double MOST = 0.3;
    private static final int MOST_HALVINGS = 8;

    private final SearchProblem problem;
    private final Refit refit;
    private final SortedMap<Integer, Double> homes;
    private final double least;
    private final double rise;

    /** Takes, for each variable that has run off, where the user started it. */
    Foothold(SearchProblem problem, RunState run, SortedMap<Integer, Double> homes, double least, double rise) {
        this.problem = problem;
        this.refit = new Refit(problem, run);
        this.homes = homes;
        this.least = least;
        this.rise = rise;
    }

    Task<Sample> from(Sample center) {
        return homes.isEmpty()
                ? Task.done(center)
                : seek(center.point(), 0, 1, 1, MOST_HALVINGS)
                        .then(point -> Task.evaluate(List.of(point)))
                        .map(samples -> samples.get(0).failed() ? center : samples.get(0));
    }

    /** Tries a share of the way back, between one that is level and one that is too high. */
    private Task<double[]> seek(double[] best, double level, double high, double share, int halvings) {
        int held = Collections.max(homes.keySet(), Comparator.comparingDouble(this::folds));
        double[] together = best.clone();
        homes.keySet().forEach(i -> together[i] = back(i, share));
        double[] alone = Vectors.with(best, held, together[held]);
        return refit.holding(Vectors.with(new double[best.length], held, 1), List.of(together, alone))
                .then(found -> {
                    boolean within = found.loss() - least <= MOST * rise;
                    double[] next = within ? found.point() : best;
                    if (halvings == 0 || (within && (share == 1 || found.loss() - least >= LEAST * rise))) {
                        return Task.done(next);
                    }
                    return within
                            ? seek(next, share, high, (share + high) / 2, halvings - 1)
                            : seek(next, level, share, (level + share) / 2, halvings - 1);
                });
    }

    /** How many factors of e a variable lies from its home. */
    private double folds(int i) {
        double away = Math.abs(problem.start()[i] - home(i));
        return problem.domain().isLogarithm(i) ? away : StrictMath.log1p(away / size(i));
    }

    private double home(int i) {
        return Objects.requireNonNull(homes.get(i));
    }

    private double size(int i) {
        return home(i) == 0 ? 1 : Math.abs(home(i));
    }

    private double back(int i, double share) {
        double left = (1 - share) * folds(i);
        double away = problem.domain().isLogarithm(i) ? left : size(i) * StrictMath.expm1(left);
        return home(i) + Math.copySign(away, problem.start()[i] - home(i));
    }
}
