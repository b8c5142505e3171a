package dev.curvet.optimizer.local.trustregion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.Fixtures;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.step.Step;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Fixtures that have come down from a value of 1 to about 0. */
class StoppingRulesTest {
    private static final double[] X = {1, 1};
    private static final Region WIDE = Fixtures.ball(Sample.of(X, 0), 1);

    private final SearchState state = Fixtures.begunAt(Sample.of(X, 1), Bounds.none(2));
    private final StoppingRules tests = new StoppingRules(state, Sample.of(X, 1), region -> false);

    private static Step step(double length, double gain) {
        return new Step(new double[] {1 + length, 1}, length, gain);
    }

    /** Whether a loop hands over whose value follows a curve, over 600 evaluations. */
    private boolean settles(IntToDoubleFunction curve, boolean noisy) {
        tests.restart(Sample.of(X, 1));
        for (int k = 1; k <= 600; k++) {
            state.count().add(1);
            if (tests.test(WIDE.movedTo(Sample.of(X, curve.applyAsDouble(k))), noisy) != null) {
                return true;
            }
        }
        return false;
    }

    @Test
    void saysWhyTheLoopEnds() {
        assertThat(tests.test(WIDE, false)).isNull();
        assertThat(tests.test(WIDE.scaled(1e-12), false)).isEqualTo(LoopExit.SETTLED);
        assertThat(tests.test(WIDE.narrowed(0, 1e-12), false)).isNull();
        assertThat(new StoppingRules(state, Sample.of(X, 1), region -> true).test(WIDE, false))
                .isEqualTo(LoopExit.SETTLED);
        assertThat(tests.test(WIDE.movedTo(Sample.of(new double[] {1e20, 1}, 0)), false))
                .isEqualTo(LoopExit.DIVERGED);
    }

    @Test
    void aCrawlEndsTheLoopUnlessItIsNoise() {
        assertThat(settles(k -> -1e-7 * k, true)).isFalse();
        assertThat(settles(k -> -1e-7 * k, false)).isTrue();
    }

    @Test
    void steadyProgressIsNoCrawl() {
        assertThat(settles(k -> 1 - k / 600.0, false)).isFalse();
    }

    @Test
    void aLastStepIsShortAndGainsLittleOnAModelThatPredictedWell() {
        assertThat(tests.isFinal(step(1e-7, 1e-14), WIDE, true)).isTrue();
        assertThat(tests.isFinal(step(1e-7, 1e-14), WIDE, false)).isFalse();
        assertThat(tests.isFinal(step(0.5, 1e-14), WIDE, true)).isFalse();
        assertThat(tests.isFinal(step(1e-7, 1e-3), WIDE, true)).isFalse();
    }

    @Test
    void aRuleThatEndedTheLoopTooEarlyIsStricterNextTime() {
        assertThat(tests.isFinal(step(1e-7, 1e-14), WIDE, true)).isTrue();
        tests.restart(Sample.of(X, 1));
        assertThat(tests.isFinal(step(1e-7, 1e-14), WIDE, true)).isFalse();
    }

    @Test
    void aHandOverAtOnceHoldsForOneFit() {
        tests.handOverAtOnce();

        assertThat(List.of(tests.isDoneAfterFit(), tests.isDoneAfterFit())).containsExactly(true, false);
    }
}
