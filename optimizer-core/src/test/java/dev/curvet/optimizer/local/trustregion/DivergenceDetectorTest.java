package dev.curvet.optimizer.local.trustregion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.state.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DivergenceDetectorTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static DivergenceDetector from(double[] start, Bounds box) {
        return new DivergenceDetector(
                box, Fixtures.begunAt(Sample.of(start, 1), box).scales(), 1);
    }

    private static Sample at(double... x) {
        return Sample.of(x, 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1e8, 1e100})
    void distanceCountsInSizesOfTheStart(double start) {
        DivergenceDetector test = from(new double[] {start}, Bounds.none(1));

        assertThat(test.isFar(at(1e4 * start))).isFalse();
        assertThat(test.isFar(at(-1e15 * start))).isTrue();
        assertThat(test.isGone(at(1e15 * start))).isFalse();
        assertThat(test.isGone(at(1e60 * start))).isTrue();
    }

    @Test
    void onlyASideWithoutABoundLeadsAway() {
        DivergenceDetector test =
                from(new double[3], Bounds.of(new double[] {-1e70, -INFINITY, -INFINITY}, new double[] {
                    INFINITY, Double.MAX_VALUE, INFINITY
                }));

        assertThat(test.isFar(at(-1e60, 0, 0))).isFalse();
        assertThat(test.runaways(new double[] {1e60, 5, -1e55})).containsExactly(0, 2);
        assertThat(test.runaways(new double[] {-1e60, 1e60, 5})).containsExactly(1);
    }

    @Test
    void noValuePlungesInABox() {
        Sample deep = Sample.of(new double[1], -1e200);

        assertThat(from(new double[1], Bounds.none(1)).hasPlunged(deep.withValue(-1e20)))
                .isFalse();
        assertThat(from(new double[1], Bounds.of(new double[] {-1}, new double[] {1}))
                        .hasPlunged(Sample.of(new double[1], -Double.MAX_VALUE)))
                .isFalse();
        assertThat(from(new double[1], Bounds.none(1)).hasPlunged(deep.withValue(-1e307)))
                .isTrue();
    }

    @Test
    void anExtensionLetsTheLoopGoOnButNotForEver() {
        DivergenceDetector test = from(new double[1], Bounds.none(1));

        test.extend(at(1e15));

        assertThat(test.isFar(at(2e15))).isFalse();
        assertThat(test.isFar(at(1e25))).isTrue();
    }
}
