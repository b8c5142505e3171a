package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Seeded problems with discrete variables, against the enumeration of all their cells. */
class DiscretePropertiesTest {
    private static final int CASES = Integer.getInteger("curvet.discrete", 60);

    @Test
    void noNeighbourDoesBetterAndNearlyEveryAnswerIsTheBestOfAll() {
        List<Integer> local = new ArrayList<>();
        for (int seed = 0; seed < CASES; seed++) {
            try {
                if (!findsTheBest(seed)) {
                    local.add(seed);
                }
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
            }
        }
        assertThat(local).as("seeds that end at a local minimum").hasSizeLessThanOrEqualTo(2 + CASES / 30);
    }

    static boolean findsTheBest(int seed) {
        DiscreteFamily family = new DiscreteFamily(seed);
        Result result = family.solve(
                Minimizer.builder().batchSize(seed % 4 == 0 ? 5 : 1).build(), family.problem());
        return isTheBest(family, result);
    }

    /** Checks all that a result promises, and returns whether no cell at all is better. */
    static boolean isTheBest(DiscreteFamily family, Result result) {
        assertThat(DiscreteCasesTest.points(result)).allMatch(family::admits);
        List<double[]> cells = family.cells();
        double best = cells.stream().mapToDouble(family::least).min().orElseThrow();
        if (best == DiscreteFamily.INF) {
            assertThat(result.status()).isEqualTo(Status.NO_FINITE_VALUE);
            return true;
        }
        double[] x = result.point();
        double slack = 1e-7 * (1 + result.value());
        assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
        assertThat(result.value()).isCloseTo(family.least(x), within(slack));
        assertThat(cells.stream()
                        .filter(cell -> family.areNeighbours(x, cell) && family.least(cell) < result.value() - slack)
                        .map(Arrays::toString))
                .as("better neighbours of " + result)
                .isEmpty();
        if (result.reason().contains("were tried")) {
            assertThat(result.value()).isCloseTo(best, within(slack));
        }
        return result.value() < best + slack;
    }
}
