package dev.curvet.optimizer;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.engine.Ending;
import dev.curvet.optimizer.engine.Engine;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The whole algorithm when the bounds fix every variable: one evaluation, unless there has been one. */
final class FixedPointEngine implements Engine {
    private boolean evaluated;
    private boolean finite;

    FixedPointEngine(List<Sample> earlier) {
        evaluated = !earlier.isEmpty();
        finite = earlier.stream().anyMatch(sample -> !sample.failed());
    }

    @Override
    public List<double[]> propose() {
        return List.of(new double[0]);
    }

    @Override
    public void absorb(double[] values) {
        evaluated = true;
        finite = Double.isFinite(values[0]);
    }

    @Override
    public Optional<Ending> ending() {
        Ending.Kind kind = finite ? Ending.Kind.CONVERGED : Ending.Kind.NO_FINITE_VALUE;
        return evaluated ? Optional.of(new Ending(kind, "The bounds fix every variable.")) : Optional.empty();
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
