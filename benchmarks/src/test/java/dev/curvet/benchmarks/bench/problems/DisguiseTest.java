package dev.curvet.benchmarks.bench.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.hessian.Bounds;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DisguiseTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Its residuals are its variables, so they show where a disguised point lies. */
    private static final TestProblem PLAIN = TestProblem.ofResiduals("plain", x -> x, new double[] {2, 0, -30, 1})
            .withBounds(Bounds.of(
                    new double[] {-INFINITY, -INFINITY, -INFINITY, 0.3},
                    new double[] {INFINITY, INFINITY, INFINITY, 1}))
            .withLinearConstraints(new double[][] {{1, 2, 3, 4}}, new double[] {5}, new double[] {5});

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void theBoxAndTheConstraintsGoWithTheVariables(int seed) {
        TestProblem posed = Disguise.USUAL.pose(PLAIN, seed);
        double[] y = posed.start();
        double[] start = posed.outputs().values(y);

        assertThat(start[2]).isBetween(-33.0, -27.0).isNotEqualTo(-30);
        assertThat(y[2]).isNotEqualTo(start[2]);
        y[0] += 7;
        y[3] = posed.bounds().lower(3);
        double[] x = posed.outputs().values(y);
        assertThat(x[3]).isBetween(0.3, 0.3 + 1e-13);
        assertThat(posed.violation(y, x)).isCloseTo(Math.abs(x[0] + 2 * x[1] + 3 * x[2] + 4 * x[3] - 5), within(1e-10));
    }

    @Test
    void theMapIsLinearAndHasItsConditionNumber() {
        TestProblem posed = new Disguise(0, 1e3, 0, 0).pose(PLAIN, 1);
        double[][] columns = Arrays.stream(
                        MatrixUtils.createRealIdentityMatrix(4).getData())
                .map(posed.outputs()::values)
                .toArray(double[][]::new);

        assertThat(posed.outputs().values(posed.start())).isEqualTo(PLAIN.start());
        assertThat(posed.outputs().values(new double[4])).containsExactly(new double[4], within(1e-10));
        assertThat(new SingularValueDecomposition(MatrixUtils.createRealMatrix(columns)).getConditionNumber())
                .isCloseTo(1e3, within(1e-3));
        assertThat(columns[0][1]).isNotCloseTo(0, within(1e-3));
    }

    @Test
    void aPerturbedStartHasAValue() {
        TestProblem edge = TestProblem.of("edge", x -> Math.sqrt(x[0]), new double[] {0});

        assertThat(IntStream.range(0, 20)
                        .mapToObj(seed ->
                                new Disguise(1, 0, 0, 0).pose(edge, seed).start()[0]))
                .allMatch(start -> start > 0);
    }

    @Test
    void roundingKeepsSignificantDigits() {
        assertThat(new Disguise(0, 0, 0, 3).round(new double[] {1234.5, -0.0016789, INFINITY}))
                .containsExactly(1230, -0.00168, INFINITY);
    }
}
