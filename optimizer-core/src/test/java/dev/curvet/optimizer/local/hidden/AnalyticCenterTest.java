package dev.curvet.optimizer.local.hidden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.Fixtures;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyticCenterTest {
    private static double[] unit(double... v) {
        return Vectors.over(v, Vectors.norm(v));
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 1, 1e-2, 1e-4})
    void theCenterOfAWedgeIsOnItsBisector(double angle) {
        double[][] sides = {{0, 1}, {Math.sin(angle), -Math.cos(angle)}};

        double[] w = Objects.requireNonNull(AnalyticCenter.center(sides));

        assertThat(Math.atan2(w[1], w[0])).isCloseTo(angle / 2, withinPercentage(1));
    }

    @Test
    void findsTheInsideOfRandomCones() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int n = 2 + trial % 8;
            double[] inside = random.doubles(n, -1, 1).toArray();
            double[][] rows = Fixtures.matrix(random, 1 + random.nextInt(40), n);
            Arrays.setAll(rows, k -> unit(Vectors.times(Vectors.dot(rows[k], inside), rows[k])));

            double[] w = Objects.requireNonNull(AnalyticCenter.center(rows));

            assertThat(Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, w)))
                    .allMatch(margin -> margin > 0);
        }
    }

    @Test
    void rowsThatCancelLeaveNoCone() {
        Random random = new Random(2);
        for (int n = 1; n < 8; n++) {
            double[][] rows = Fixtures.matrix(random, n + 2, n);
            double[] weights = Vectors.with(random.doubles(n + 2, -1, -0.1).toArray(), 0, 0);
            rows[0] = Matrices.times(weights, rows);
            Arrays.setAll(rows, k -> unit(rows[k]));

            assertThat(AnalyticCenter.center(rows)).isNull();
        }
    }
}
