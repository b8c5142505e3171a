package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.inCube;
import static dev.curvet.optimizer.Functions.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Objective;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestartsTest {
    private static double wells(double[] x) {
        return square(square(x[0]) - 1) + 0.3 * x[0] + square(x[1]);
    }

    private static Result restart(Objective f, Problem problem, long seed, int batchSize) {
        return Minimizer.builder()
                .restarts(seed)
                .batchSize(batchSize)
                .maxEvaluations(30_000)
                .build()
                .minimize(f, problem);
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 2", "1, 1, 2", "2, 4, 2", "3, 1, Infinity"})
    void findTheDeeperWellAndEndByThemselves(long seed, int batchSize, double bound) {
        Result result = restart(RestartsTest::wells, inCube(at(1, 1), -bound, bound), seed, batchSize);
        assertThat(result.point()).containsExactly(at(-1.0355787, 0), within(1e-6));
        assertThat(result.value()).isCloseTo(-0.3054285, within(1e-7));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.evaluations()).isLessThan(3000);
    }

    @Test
    void findABasinThatNoSingleVariableLeadsTo() {
        Objective f =
                x -> Math.min(square(x[0] - 1) + square(x[1] - 1), 4 * square(x[0] + 1) + 4 * square(x[1] + 1) - 1);
        Problem problem = inCube(at(1.1, 1.2), -2, 2);
        assertThat(Minimizer.create().minimize(f, problem).value()).isCloseTo(0, within(1e-9));
        assertThat(restart(f, problem, 0, 1).value()).isCloseTo(-1, within(1e-9));
    }

    @Test
    void dependOnTheSeedAlone() {
        Problem problem = inCube(at(1, 1), -2, 2);
        assertThat(restart(RestartsTest::wells, problem, 1, 1).history())
                .isEqualTo(restart(RestartsTest::wells, problem, 1, 1).history())
                .isNotEqualTo(restart(RestartsTest::wells, problem, 2, 1).history());
    }

    @Test
    void aValleyOfEqualMinimaCountsAsOne() {
        Result result = restart(RestartsTest::wells, inCube(at(1, 1, 1), -2, 2), 0, 1);
        assertThat(result.value()).isCloseTo(-0.3054285, within(1e-7));
        assertThat(result.evaluations()).isLessThan(3000);
    }
}
