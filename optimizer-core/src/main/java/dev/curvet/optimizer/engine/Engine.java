package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.lattice.Lattice;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.state.LastModel;
import dev.curvet.optimizer.local.state.RunState;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.Termination;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The algorithm as a state machine, which proposes points and absorbs their values.
 *
 * <p>It always minimizes, sees free variables only, and knows nothing of budgets, clocks or threads. So its points
 * depend on the {@link SearchProblem} and the values alone, and a longer run begins with a shorter one.
 */
public interface Engine {
    /** Starts a run. */
    static Engine start(SearchProblem problem, RunState run) {
        return problem.dimension() == 0
                ? new FixedPointEngine(problem, run.feasibility())
                : new SearchEngine(problem, run, null);
    }

    /** Starts a run with discrete variables, whose engine sees the user's own variables. */
    static Engine start(SearchProblem problem, RunState run, Lattice lattice) {
        return new SearchEngine(problem, run, lattice);
    }

    /**
     * Returns the next round, of one point or more, up to the batch size. An asynchronous engine gives one point, or none
     * until it hears of one that is out.
     */
    List<double[]> propose();

    /** Takes a sample for each point of the last round or, if it is asynchronous, for any that are out. */
    void absorb(List<Sample> samples);

    /** Returns whether it proposes while points are out, and absorbs them in any order, even after its end. */
    default boolean isAsynchronous() {
        return false;
    }

    /** Goes on after the ending, from a lower sample that was found elsewhere. */
    void resumeFrom(Sample lower);

    /** Takes note of a sample that was paid for elsewhere, so that its point is never asked for. */
    default void remember(Sample sample) {}

    /** Returns the sample at a point if it is among the earlier evaluations or, if asked, the recent ones. */
    Optional<Sample> recall(double[] point, boolean recent);

    /** Returns why there is nothing more to propose, once that is so. Call it before each round. */
    Optional<Termination> termination();

    /** Returns the answer of the search that ended the run or, amid restarts, a confirmed minimum that is still the best. */
    Optional<Answer> answer();

    /** Returns the best evaluation, which may have been certified as feasible after it came. */
    Optional<Sample> best();

    /** Returns the standard deviation of the noise near the best point, if noise was declared or detected. */
    default OptionalDouble noiseLevel() {
        return OptionalDouble.empty();
    }

    /** Under noise, returns the evaluated point that the fit holds best, with the fit's value there. */
    default Optional<Sample> smoothedBest() {
        return Optional.empty();
    }

    /** Returns what the searches' models last knew, if the engine runs any. */
    default Optional<LastModel> lastModel() {
        return Optional.empty();
    }

    /** Returns the names of the models that have run, in order. */
    default List<String> models() {
        return List.of();
    }

    /** Returns how many of the evaluations went into checking for convergence. */
    default int checkEvaluations() {
        return 0;
    }
}
