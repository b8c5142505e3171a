package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.check.Sensitivities;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.local.state.Termination.Cause;
import dev.curvet.optimizer.merit.Merit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The whole algorithm when the bounds and the linear constraints leave one point: one evaluation, unless there was one. */
final class FixedPointEngine implements Engine {
    private final Merit formulation;
    private @Nullable Sample sample;

    FixedPointEngine(SearchProblem setup) {
        formulation = setup.formulation();
        setup.earlier().forEach(this::resumeFrom);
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
                    : formulation.isFeasible(only) ? Cause.CONVERGED : Cause.STALLED;
            Sensitivities point =
                    new Sensitivities(List.of(), List.of(), new double[0], new double[only.outputCount()], Map.of());
            return new Answer(
                    only,
                    new Termination(cause, "The bounds or the linear constraints fix every variable."),
                    List.of(),
                    List.of(),
                    point);
        });
    }

    @Override
    public OptionalDouble noiseLevel() {
        return OptionalDouble.empty();
    }

    @Override
    public Optional<Sample> smoothedBest() {
        return Optional.empty();
    }

    @Override
    public List<String> models() {
        return List.of();
    }

    @Override
    public int checkEvaluations() {
        return 0;
    }
}
