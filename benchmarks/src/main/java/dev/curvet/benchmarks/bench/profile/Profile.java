package dev.curvet.benchmarks.bench.profile;

import dev.curvet.benchmarks.bench.results.Contender;
import dev.curvet.benchmarks.bench.results.Improvement;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The share of the problems that a contender solves, as a step function of what it is allowed. */
public final class Profile {
    /** What each problem needs; infinity for one that is not solved. */
    private final double[] needs;

    private Profile(DoubleStream needs) {
        this.needs = needs.sorted().toArray();
    }

    /** Moré and Wild's data profile, over evaluations divided by n + 1. Each seed counts equally. */
    public static Profile data(Comparison comparison, Contender contender, double tolerance) {
        return new Profile(comparison.problemsOf(contender).stream().flatMapToDouble(problem -> Arrays.stream(
                        comparison.needed(contender, problem, tolerance, Improvement::evaluation))
                .map(evaluations -> evaluations / (problem.dimension() + 1.0))));
    }

    /**
     * Dolan and Moré's performance profile, over the ratio to the fewest evaluations of any of the rivals. A problem that
     * nobody solves stays in the count.
     */
    public static Profile performance(
            Comparison comparison, Contender contender, List<Contender> rivals, double tolerance) {
        return new Profile(comparison.problemsOf(contender).stream().mapToDouble(problem -> {
            double own = comparison.typicalEvaluations(contender, problem, tolerance);
            double fewest = rivals.stream()
                    .mapToDouble(other -> comparison.typicalEvaluations(other, problem, tolerance))
                    .reduce(own, Math::min);
            return Double.isFinite(own) ? own / fewest : own;
        }));
    }

    public double shareAt(double allowance) {
        return (double) Arrays.stream(needs).filter(need -> need <= allowance).count() / needs.length;
    }

    /** The allowances at which the share rises, in order. */
    public DoubleStream jumps() {
        return Arrays.stream(needs).filter(Double::isFinite).distinct();
    }
}
