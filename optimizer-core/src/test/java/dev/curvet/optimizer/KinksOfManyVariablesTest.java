package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Objective;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Kinks are followed with more variables than a certificate can afford. */
class KinksOfManyVariablesTest {
    private static final int N = 251;

    @Test
    void aVertexIsReachedWhileBoundsHoldOtherVariables() {
        Objective f = x -> 10 * (Math.abs(x[0] - 2 * x[1]) + Math.abs(x[1] - 3 * x[2]))
                + Math.abs(x[0] + x[1] + x[2] - 10)
                + Arrays.stream(x, 3, N).map(z -> (z - 1) * (z - 1)).sum();
        double[] lower = new double[N];
        double[] upper = new double[N];
        Arrays.fill(lower, -20);
        Arrays.setAll(upper, i -> i < N - 4 ? 20 : 0.5);
        Result result = Minimizer.builder()
                .targetValue(1 + 1e-5)
                .maxEvaluations(40_000)
                .build()
                .minimize(f, Problem.startingAt(new double[N]).withBounds(lower, upper));
        assertThat(result.status())
                .as("%s at %s", result.reason(), result.value())
                .isEqualTo(Status.TARGET_REACHED);
        assertThat(Arrays.copyOf(result.point(), 3)).containsExactly(new double[] {6, 3, 1}, within(1e-4));
    }
}
