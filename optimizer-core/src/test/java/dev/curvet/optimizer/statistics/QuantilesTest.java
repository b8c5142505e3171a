package dev.curvet.optimizer.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.FDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuantilesTest {
    private static final double SOLVER_ACCURACY = 1e-14;

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.5, 0.6827, 0.9, 0.95, 0.99, 0.9973, 0.9999})
    void theirSquaresAreThoseOfCommonsMath(double level) {
        assertThat(Math.pow(Quantiles.normal(level), 2))
                .isCloseTo(
                        new ChiSquaredDistribution(1, SOLVER_ACCURACY).inverseCumulativeProbability(level),
                        withinPercentage(1e-6));
        for (int freedom : new int[] {1, 2, 3, 4, 5, 10, 29, 200, 1999, 2000, 2001, 100_000}) {
            assertThat(Math.pow(Quantiles.student(level, freedom), 2))
                    .as("%d degrees of freedom", freedom)
                    .isCloseTo(
                            new FDistribution(1, freedom, SOLVER_ACCURACY).inverseCumulativeProbability(level),
                            withinPercentage(1e-5));
        }
    }
}
