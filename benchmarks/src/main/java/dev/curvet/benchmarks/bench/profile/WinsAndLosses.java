package dev.curvet.benchmarks.bench.profile;

import dev.curvet.benchmarks.bench.results.Contender;
import dev.curvet.benchmarks.bench.results.ProblemId;

/** On how many pairs of a problem and a tolerance one contender needs fewer evaluations than another, as many, or more. */
public record WinsAndLosses(int wins, int ties, int losses) {
    public static WinsAndLosses of(Comparison comparison, Contender contender, Contender rival) {
        int[] counts = new int[3];
        for (ProblemId problem : comparison.problemsOf(contender, rival)) {
            for (double tolerance : comparison.tolerances()) {
                int order = Double.compare(
                        comparison.typicalEvaluations(contender, problem, tolerance),
                        comparison.typicalEvaluations(rival, problem, tolerance));
                counts[1 + Integer.signum(order)]++;
            }
        }
        return new WinsAndLosses(counts[0], counts[1], counts[2]);
    }
}
