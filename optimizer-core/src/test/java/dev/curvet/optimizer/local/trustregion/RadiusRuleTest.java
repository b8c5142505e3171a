package dev.curvet.optimizer.local.trustregion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a trust-region method needs of its radius rule, whatever the constants are tuned to. */
class RadiusRuleTest {
    private static final double[] LENGTHS =
            IntStream.rangeClosed(-80, 0).mapToDouble(k -> Math.pow(1.2, k)).toArray();

    private static double[] factors(DoubleUnaryOperator rule) {
        return Arrays.stream(LENGTHS).map(rule).toArray();
    }

    @Test
    void aStepIsPoorUpToSomeShareOfItsPromise() {
        assertThat(DoubleStream.of(Double.NaN, Double.NEGATIVE_INFINITY, -1, 0)).allMatch(RadiusRule::isPoor);
        assertThat(DoubleStream.of(0.9, 1, 10, Double.POSITIVE_INFINITY)).noneMatch(RadiusRule::isPoor);
        assertThat(Arrays.stream(LENGTHS).mapToObj(ratio -> !RadiusRule.isPoor(ratio)))
                .isSorted();
    }

    @Test
    void aPoorStepShrinksTheRegionAndAShorterOneNoLess() {
        assertThat(DoubleStream.of(factors(RadiusRule::afterPoorStep)))
                .isSorted()
                .allMatch(factor -> factor >= RadiusRule.COLLAPSE && factor < 1);
    }

    @Test
    void aFailedPointEndsUpOutsideTheRegion() {
        assertThat(Arrays.stream(LENGTHS))
                .allMatch(length -> RadiusRule.afterFailure(length) > 0 && RadiusRule.afterFailure(length) < length);
    }

    @Test
    void aBetterOrLongerStepNeverLeavesASmallerRegion() {
        for (double fixed : LENGTHS) {
            assertThat(factors(length -> RadiusRule.afterFairStep(length, fixed)))
                    .isSorted();
            assertThat(factors(ratio -> RadiusRule.afterFairStep(fixed, ratio))).isSorted();
            assertThat(RadiusRule.afterFairStep(fixed, 0.5))
                    .isGreaterThanOrEqualTo(RadiusRule.afterPoorStep(fixed))
                    .isGreaterThanOrEqualTo(fixed);
        }
    }

    @Test
    void theRegionGrowsAfterAFullStepThatKeptItsPromiseAndStaysAfterAShortOne() {
        assertThat(RadiusRule.afterFairStep(1, 1)).isGreaterThan(1);
        assertThat(RadiusRule.afterFairStep(1e-9, 1)).isEqualTo(1);
    }

    @Test
    void anEdgeSlowsGrowthAndWearsTheRegionLessInMoreVariables() {
        assertThat(factors(RadiusRule::afterStepAlongEdge)).isSorted();
        assertThat(RadiusRule.afterStepAlongEdge(1)).isBetween(1.0, RadiusRule.afterFairStep(1, 1));
        assertThat(IntStream.range(1, 100).mapToDouble(RadiusRule::afterCrossingEdge))
                .isSorted()
                .allMatch(factor -> factor > 0 && factor < 1);
    }
}
