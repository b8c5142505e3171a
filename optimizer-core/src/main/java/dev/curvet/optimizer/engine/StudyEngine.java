package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.state.RunState;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Runs a task that studies an answer, in place of a search. The task keeps what it finds, so this has no answer. */
public final class StudyEngine implements Engine {
    private final Scheduler scheduler;

    public StudyEngine(SearchProblem problem, RunState run, Supplier<Task<Task.Unit>> study) {
        this.scheduler = Scheduler.of(
                problem, run, () -> study.get().map(done -> Termination.stopped("The study is complete.")));
    }

    @Override
    public List<double[]> propose() {
        return scheduler.nextRound();
    }

    @Override
    public void absorb(List<Sample> samples) {
        scheduler.absorb(samples);
    }

    @Override
    public boolean isAsynchronous() {
        return scheduler instanceof AsynchronousScheduler;
    }

    @Override
    public void resumeFrom(Sample lower) {
        throw new IllegalStateException("a study has no search to resume");
    }

    @Override
    public Optional<Sample> recall(double[] point, boolean recent) {
        return Optional.empty();
    }

    @Override
    public Optional<Termination> termination() {
        return scheduler.termination();
    }

    @Override
    public Optional<Answer> answer() {
        return Optional.empty();
    }

    @Override
    public Optional<Sample> best() {
        return Optional.empty();
    }
}
