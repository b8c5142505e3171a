package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.archive.SampleLog;
import dev.curvet.optimizer.local.state.Termination;
import java.util.Optional;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** How a run's points go out and come back: in rounds, or one at a time. */
sealed interface Dispatcher permits RoundDispatcher, AsynchronousDispatcher {
    /** Absorbs what has come back, as far as it can. Returns why the run ends, once it need wait for nothing more. */
    @Nullable
    Termination advance();

    /** Returns the next point for a worker, unless the run must first hear of one that is out. */
    Optional<Proposal> issue();

    /** Returns the points that were issued and have not come back, by their numbers. */
    SortedMap<Integer, Proposal> out();

    /** Returns the number of the latest point that was issued. */
    int issued();

    /** Takes a judged sample for a point that is out. */
    void tell(Proposal proposal, Sample sample);

    /** Returns whether what has come back can be absorbed now. */
    boolean canAdvance();

    /** Returns how the run will end unless the points that are out change that, if it is known. */
    default Optional<Termination> ending() {
        return Optional.empty();
    }

    /** Appends the samples that the run's history does not have yet, in the order proposed. */
    void appendTo(SampleLog history);
}
