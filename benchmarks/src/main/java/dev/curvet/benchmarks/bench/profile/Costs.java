package dev.curvet.benchmarks.bench.profile;

import dev.curvet.benchmarks.bench.results.Contender;
import dev.curvet.benchmarks.bench.results.Improvement;
import dev.curvet.benchmarks.bench.results.ProblemId;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The single figures that sum a contender up. */
public final class Costs {
    private Costs() {}

    /** The geometric mean, over problems, tolerances and seeds, of the evaluations needed divided by n + 1. */
    public static double cost(Comparison comparison, Contender contender) {
        return geometricMean(
                comparison.problemsOf(contender).stream().mapToDouble(problem -> cost(comparison, contender, problem)));
    }

    /** One contender's cost over another's, on the problems that count for both; NaN if there are none. */
    public static double ratio(Comparison comparison, Contender contender, Contender rival) {
        return geometricMean(Arrays.stream(ratios(comparison, contender, rival)));
    }

    static double[] ratios(Comparison comparison, Contender contender, Contender rival) {
        return comparison.problemsOf(contender, rival).stream()
                .mapToDouble(problem -> cost(comparison, contender, problem) / cost(comparison, rival, problem))
                .toArray();
    }

    /** The cost on one problem. */
    public static double cost(Comparison comparison, Contender contender, ProblemId problem) {
        return geometricMean(comparison.tolerances().stream()
                .flatMapToDouble(tolerance ->
                        Arrays.stream(comparison.needed(contender, problem, tolerance, Improvement::evaluation)))
                .map(evaluations -> Math.min(evaluations / (problem.dimension() + 1.0), Comparison.UNSOLVED)));
    }

    /** The geometric mean, over problems and seeds, of the rounds needed for the main tolerance. */
    public static double rounds(Comparison comparison, Contender contender) {
        return meanWait(comparison, contender, Improvement::round);
    }

    /** The same of the time on the simulated clock, in mean durations of an evaluation. */
    public static double time(Comparison comparison, Contender contender) {
        return meanWait(comparison, contender, Improvement::time);
    }

    private static double meanWait(Comparison comparison, Contender contender, ToDoubleFunction<Improvement> count) {
        return geometricMean(comparison.problemsOf(contender).stream().flatMapToDouble(problem -> Arrays.stream(
                        comparison.needed(contender, problem, comparison.mainTolerance(), count))
                .map(wait -> Math.min(wait, Comparison.UNSOLVED * (problem.dimension() + 1.0)))));
    }

    /**
     * The geometric mean, over problems and seeds, of all evaluations until the solver returned, divided by n + 1. A lost
     * trial counts as an unsolved one does. NaN for histories that do not tell.
     */
    public static double untilReturn(Comparison comparison, Contender contender) {
        return geometricMean(comparison.histories(contender).stream().mapToDouble(history -> history.account()
                .map(account -> account.isLost()
                        ? Comparison.UNSOLVED
                        : account.spending().evaluations()
                                / (history.id().problem().dimension() + 1.0))
                .orElse(Double.NaN)));
    }

    /** The number of problems solved within the budget of evaluations or rounds, as a mean over the seeds. */
    public static double solved(
            Comparison comparison, Contender contender, double tolerance, ToDoubleFunction<Improvement> count) {
        long solved = comparison.problemsOf(contender).stream()
                .flatMapToDouble(problem -> Arrays.stream(comparison.needed(contender, problem, tolerance, count)))
                .filter(Double::isFinite)
                .count();
        return (double) solved / comparison.seeds(contender).size();
    }

    /** The recorded peer of least cost, or the contender of least cost if no peer was recorded, among those skipped least. */
    public static Contender baseline(Comparison comparison) {
        return Collections.min(
                comparison.contenders(),
                Comparator.comparing((Contender contender) -> !contender.recorded())
                        .thenComparingInt(
                                contender -> -comparison.problemsOf(contender).size())
                        .thenComparingDouble(contender -> cost(comparison, contender)));
    }

    private static double geometricMean(DoubleStream values) {
        return Math.exp(values.map(Math::log).average().orElse(Double.NaN));
    }
}
