package dev.curvet.optimizer.local.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SentinelFilterTest {
    @Test
    void tellsAPenaltyFromASteepRiseInAnyUnits() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            double unit = Math.pow(10, random.nextDouble(-100, 100));
            double lowest = unit * random.nextDouble(-1e6, 1e6);
            double[] nearby = random.doubles(1 + trial % 12, 0.1, 1)
                    .map(rise -> lowest + unit * rise)
                    .toArray();

            assertThat(SentinelFilter.isPenalty(lowest + 1e10 * unit, lowest + unit, lowest, nearby))
                    .isTrue();
            assertThat(SentinelFilter.isPenalty(lowest + 30 * unit, lowest + unit, lowest, nearby))
                    .isFalse();
        }
    }

    @Test
    void aValueThatWasUsualAtTheStartIsNeverAPenalty() {
        double[] nearby = {1e-20, 2e-20};

        assertThat(SentinelFilter.isPenalty(5, 5, 0, nearby)).isFalse();
        assertThat(SentinelFilter.isPenalty(5, 4, 0, nearby)).isTrue();
    }

    @Test
    void penaltiesThatSlippedThroughDoNotHideTheNext() {
        assertThat(SentinelFilter.isPenalty(1e10, 2, 0, new double[] {1, 1e10, 0.5, 1e10}))
                .isTrue();
    }

    @Test
    void aPlateauGivesNothingToJudgeBy() {
        assertThat(SentinelFilter.isPenalty(1e10, 3, 3, new double[] {3, 3})).isFalse();
        assertThat(SentinelFilter.isPenalty(1e10, 3, 3, new double[0])).isFalse();
        assertThat(SentinelFilter.isJump(1e10, 0)).isFalse();
    }
}
