package dev.curvet.benchmarks;

import java.util.List;

/** A named set of problems. List an implementation in {@code META-INF/services} to offer it to {@code run --suite}. */
public interface Suite {
    /** {@return the name given to {@code --suite}} */
    String name();

    /** {@return one line for the {@code list} command} */
    default String description() {
        return "";
    }

    /** {@return the problems, each with a name of its own} */
    List<TestProblem> problems();
}
