package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.archive.Feasibility;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.check.Sensitivities;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.local.state.Termination.Cause;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The whole algorithm when the bounds and the linear constraints leave one point: one evaluation, unless there was one. */
final class FixedPointEngine implements Engine {
    private final Feasibility feasibility;
    private final boolean bareLoop;
    private @Nullable Sample sample;

    FixedPointEngine(SearchProblem problem, Feasibility feasibility) {
        this.feasibility = feasibility;
        this.bareLoop = problem.bareLoop();
        problem.earlier().forEach(this::resumeFrom);
    }

    @Override
    public List<double[]> propose() {
        return List.of(new double[0]);
    }

    @Override
    public void absorb(List<Sample> samples) {
        samples.forEach(this::resumeFrom);
    }

    @Override
    public void resumeFrom(Sample lower) {
        sample = sample == null || sample.failed() ? lower : sample;
    }

    @Override
    public Optional<Sample> recall(double[] point, boolean recent) {
        return Optional.ofNullable(sample).filter(unused -> recent);
    }

    @Override
    public Optional<Termination> termination() {
        return answer().map(Answer::termination);
    }

    @Override
    public Optional<Answer> answer() {
        return Optional.ofNullable(sample).map(only -> {
            Cause cause = only.failed()
                    ? Cause.NO_FINITE_VALUE
                    : feasibility.holds(only) && !bareLoop ? Cause.CONVERGED : Cause.STALLED;

            return new Answer(
                    only,
                    new Termination(cause, "The bounds or the linear constraints fix every variable."),
                    0,
                    List.of(),
                    List.of(),
                    Sensitivities.none(only));
        });
    }

    @Override
    public Optional<Sample> best() {
        return Optional.ofNullable(sample).filter(only -> !only.failed());
    }
}
