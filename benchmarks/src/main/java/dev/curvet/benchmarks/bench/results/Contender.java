package dev.curvet.benchmarks.bench.results;

import java.util.Comparator;

/**
 * One row of a comparison.
 *
 * @param solver the solver's name
 * @param batch the greatest number of evaluations in one of its rounds
 * @param recorded whether its results ship with the runner
 */
public record Contender(String solver, int batch, boolean recorded) {
    public static final Comparator<Contender> ORDER = Comparator.comparing(Contender::recorded)
            .thenComparing(Contender::solver)
            .thenComparingInt(Contender::batch);

    public String label() {
        return solver + (batch > 1 ? " (q = " + batch + ")" : "") + (recorded ? " (recorded)" : "");
    }
}
