package dev.curvet.optimizer.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.step.MaximaProblem.Cut;
import dev.curvet.optimizer.step.MaximaProblem.WeightedPoint;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MaximaProblemTest {
    /** Under a steep bowl the minimum lies inside the ball, where the dual function bounds it from below. */
    @Test
    void theWeightsCloseTheDualityGap() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 200; trial++) {
            int n = 1 + random.nextInt(5);
            double bowl = 20;
            List<List<Cut>> maxima = Stream.generate(() -> Stream.generate(() -> new Cut(
                                    random.nextDouble(0.05),
                                    random.doubles(n, -1, 1).toArray()))
                            .limit(1 + random.nextInt(8))
                            .toList())
                    .limit(1 + random.nextInt(3))
                    .toList();
            double[] diagonal = new double[n];
            Arrays.fill(diagonal, bowl);

            WeightedPoint found =
                    MaximaProblem.solve(new double[n], Matrices.diagonal(diagonal), maxima, List.of(), new double[0][]);

            double[] slope = new double[n];
            double level = 0;
            for (int t = 0; t < maxima.size(); t++) {
                assertThat(Arrays.stream(found.weights()[t]).sum()).isCloseTo(1, within(1e-12));
                for (int k = 0; k < maxima.get(t).size(); k++) {
                    assertThat(found.weights()[t][k]).isNotNegative();
                    Vectors.addScaled(
                            slope, found.weights()[t][k], maxima.get(t).get(k).slope());
                    level += found.weights()[t][k] * maxima.get(t).get(k).value();
                }
            }
            double value = MaximaProblem.valueAt(maxima, found.z()) + bowl * Vectors.dot(found.z(), found.z()) / 2;
            assertThat(value).isCloseTo(level - Vectors.dot(slope, slope) / (2 * bowl), within(1e-9));
        }
    }

    @Test
    void aWallHoldsTheStepOnAKink() {
        List<Cut> valley = List.of(new Cut(0, new double[] {-1, 2}), new Cut(0.4, new double[] {-1, -2}));
        List<HalfSpace> wall = List.of(new HalfSpace(new double[] {1, 0}, 0.5));

        WeightedPoint found =
                MaximaProblem.solve(new double[2], Matrices.zeros(2, 2), List.of(valley), wall, new double[0][]);

        assertThat(found.z()).containsExactly(new double[] {0.5, 0.1}, within(1e-12));
        assertThat(found.weights()[0]).containsExactly(new double[] {0.5, 0.5}, within(1e-12));
    }
}
