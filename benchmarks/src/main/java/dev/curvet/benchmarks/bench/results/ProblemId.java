package dev.curvet.benchmarks.bench.results;

import dev.curvet.benchmarks.bench.problems.StandardSuite;
import java.util.Comparator;

/** A problem in results. Suites share names, and a SIF file serves many dimensions, so all three parts count. */
public record ProblemId(String suite, String name, int dimension) {
    public static final Comparator<ProblemId> ORDER = Comparator.comparing(ProblemId::suite)
            .thenComparing(ProblemId::name)
            .thenComparingInt(ProblemId::dimension);

    /** The name, and what it stands for if it is only a number. */
    public String title() {
        return StandardSuite.title(suite, name);
    }

    /** The name with the dimension. */
    public String label() {
        return sized(name);
    }

    /** The title with the dimension. */
    public String titledLabel() {
        return sized(title());
    }

    private String sized(String text) {
        return text + " (n = " + dimension + ")";
    }
}
