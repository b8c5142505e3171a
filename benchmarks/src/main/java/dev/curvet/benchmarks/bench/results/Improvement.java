package dev.curvet.benchmarks.bench.results;

import java.util.Comparator;

/**
 * An evaluation that no earlier one matches in both value and violation. Without constraints, that is one that lowered
 * the best value. Evaluations and rounds count from 1.
 *
 * @param best its value, without noise
 * @param violation the largest amount by which it misses a constraint or a bound
 * @param time when the solver heard of it on the simulated clock, or NaN if there was none
 */
public record Improvement(int evaluation, int round, double best, double violation, double time) {
    /** The violation up to which a point may give a problem's reference value. */
    private static final double FEASIBLE = 1e-9;

    /** The feasible by their value, then the others by their violation. */
    public static final Comparator<Improvement> BEST_FIRST = Comparator.comparingDouble(
                    (Improvement any) -> Math.max(any.violation, FEASIBLE))
            .thenComparingDouble(Improvement::best);

    public Improvement(int evaluation, int round, double best) {
        this(evaluation, round, best, 0);
    }

    public Improvement(int evaluation, int round, double best, double violation) {
        this(evaluation, round, best, violation, Double.NaN);
    }

    public Improvement at(double when) {
        return new Improvement(evaluation, round, best, violation, when);
    }

    boolean isFinite() {
        return Double.isFinite(best) && Double.isFinite(violation);
    }
}
