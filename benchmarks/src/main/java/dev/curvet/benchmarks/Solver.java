package dev.curvet.benchmarks;

import java.util.Optional;

/**
 * A minimizer that the runner can compare with others. List an implementation in {@code META-INF/services} to offer it
 * to {@code run --solvers}.
 *
 * <p>One instance serves several trials at once, so it must keep the state of a run in {@link #solve}.
 */
public interface Solver {
    /** {@return the name given to {@code --solvers}} */
    String name();

    /** {@return one line for the {@code list} command} */
    default String description() {
        return "";
    }

    /** {@return whether this solver heeds {@link Trial#constraints()}} If not, it is skipped on problems that have some. */
    default boolean handlesConstraints() {
        return false;
    }

    /** {@return whether this solver heeds {@link Trial#integers()}} If not, it is skipped on problems that have some. */
    default boolean handlesIntegers() {
        return false;
    }

    /**
     * {@return why this solver does not apply to a problem, if it does not} It is then skipped there, and not scored.
     *
     * @param trial the problem, to be looked at and not evaluated
     */
    default Optional<String> objection(Trial trial) {
        return Optional.empty();
    }

    /**
     * Minimizes one problem. There is nothing to return: the trial counts the evaluations and keeps the best value.
     *
     * @param trial the problem, the budget and the only way to evaluate
     * @throws Exception if the solver fails, which loses it this problem and no other
     */
    void solve(Trial trial) throws Exception;
}
