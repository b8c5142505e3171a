package dev.curvet.optimizer.run;

import dev.curvet.optimizer.local.state.RunState;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.task.Task;

/**
 * What a run does at a given point in place of a search. It has the run's budget, executor, listener and clock, and parts
 * of its own in the journal, so that it and the search before it are each replayed as if the other were not there.
 */
public interface Study {
    /** The journal's parts above this are those of studies. */
    int PARTS = 1_000_000;

    /** Begins from the problem's start. A replay that does not fit the journal begins again. */
    Task<Task.Unit> begin(RunContext plan, SearchProblem problem, RunState run);
}
