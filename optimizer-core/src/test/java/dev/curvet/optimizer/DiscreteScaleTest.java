package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Runs with many discrete variables. The larger outlasts the memory of recent evaluations. */
class DiscreteScaleTest {
    @Test
    void twentyVariables() {
        solve(20);
    }

    @Test
    @EnabledIfSystemProperty(named = "curvet.scale", matches = "true")
    void aHundredVariablesHalfOfThemIntegers() {
        solve(100);
    }

    /** Each integer is best at the whole number nearest its target, and the variable after it follows it. */
    private static void solve(int n) {
        double[] targets = new Random(n).doubles(n, -10, 10).toArray();
        Set<Long> called = new HashSet<>();
        Result result = Minimizer.builder()
                .historyLimit(0)
                .build()
                .minimize(
                        x -> {
                            called.add(Arrays.stream(x)
                                    .mapToLong(Double::doubleToLongBits)
                                    .reduce(0, (hash, bits) -> Long.rotateLeft(hash ^ bits, 23) * 0xD6E8FEB86659FD93L));
                            double sum = 0;
                            for (int i = 0; i < n; i += 2) {
                                double miss = x[i] - targets[i];
                                double lag = x[i + 1] - targets[i + 1] - miss;
                                sum += miss * miss + 2 * lag * lag + 0.01 * lag * lag * lag * lag;
                            }
                            return sum;
                        },
                        Problem.startingAt(new double[n])
                                .withIntegers(IntStream.range(0, n / 2)
                                        .map(k -> 2 * k)
                                        .toArray()));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(called.size()).isEqualTo(result.evaluations()).isLessThan(900 * (n + 1));
        for (int i = 0; i < n; i += 2) {
            double whole = Math.rint(targets[i]);
            assertThat(result.point()[i]).isCloseTo(whole, within(0.0));
            assertThat(result.point()[i + 1]).isCloseTo(targets[i + 1] + whole - targets[i], within(1e-5));
        }
    }
}
