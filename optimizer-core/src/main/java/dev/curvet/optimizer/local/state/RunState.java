package dev.curvet.optimizer.local.state;

import dev.curvet.optimizer.archive.Feasibility;
import dev.curvet.optimizer.error.ErrorModel;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What all the searches of a run share: facts about the function, which hold wherever they were learnt. */
public final class RunState {
    private final EvaluationCount count = new EvaluationCount();
    private final LastModel lastModel = new LastModel(this);
    private final Feasibility feasibility;
    private final ErrorModel errors;
    private final Set<String> models = new LinkedHashSet<>();
    private final boolean noiseDeclared;
    private final @Nullable Consumer<Iteration> observer;
    private boolean differencesFail;
    private boolean hasKinks;
    private boolean asynchronous;

    public RunState(Feasibility feasibility, ErrorModel errors, @Nullable Consumer<Iteration> observer) {
        this.feasibility = feasibility;
        this.errors = errors;
        this.noiseDeclared = errors.isNoisy();
        this.observer = observer;
    }

    /** Says whether the run's points go out one at a time, and returns this. */
    public RunState asynchronous(boolean oneAtATime) {
        asynchronous = oneAtATime;
        return this;
    }

    public boolean isAsynchronous() {
        return asynchronous;
    }

    /** Returns whether noise was known of before the first evaluation. */
    public boolean noiseDeclared() {
        return noiseDeclared;
    }

    /** Returns what hears of each iteration, if anything does. */
    @Nullable
    Consumer<Iteration> observer() {
        return observer;
    }

    public EvaluationCount count() {
        return count;
    }

    public LastModel lastModel() {
        return lastModel;
    }

    public Feasibility feasibility() {
        return feasibility;
    }

    public ErrorModel errors() {
        return errors;
    }

    /** Returns whether tiny differences have stalled or met an edge. */
    public boolean differencesFail() {
        return differencesFail;
    }

    public void noteThatDifferencesFail() {
        differencesFail = true;
    }

    /** Returns whether a search has met a kink, at which the loop alone may stop far short. */
    public boolean hasKinks() {
        return hasKinks;
    }

    public void noteKink() {
        hasKinks = true;
    }

    /** Returns the names of the models that have run, in order. */
    public List<String> models() {
        return List.copyOf(models);
    }

    public void noteModel(String name) {
        models.add(name);
    }
}
