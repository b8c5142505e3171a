package dev.curvet.benchmarks.results;

import java.util.Comparator;

/** A problem in results. Suites share names, and a SIF file serves many dimensions, so all three parts count. */
public record ProblemId(String suite, String name, int dimension) {
    public static final Comparator<ProblemId> ORDER = Comparator.comparing(ProblemId::suite)
            .thenComparing(ProblemId::name)
            .thenComparingInt(ProblemId::dimension);

    /** The name with the dimension. */
    public String label() {
        return name + " (n = " + dimension + ")";
    }
}
