package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.VectorObjective;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Runs are cut at every budget over a range, so that no test depends on where a path happens to be. */
class ProvisionalTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static List<Result> cut(int from, int to, Function<Minimizer, Result> run) {
        List<Result> results = IntStream.rangeClosed(from, to)
                .mapToObj(budget ->
                        run.apply(Minimizer.builder().maxEvaluations(budget).build()))
                .filter(result -> result.status() == Status.BUDGET_EXHAUSTED)
                .toList();
        assertThat(results).isNotEmpty();
        return results;
    }

    @Test
    void aQuadraticsGainAndInfluenceAreKnown() {
        Objective hill = x -> 7 - 100 * Math.pow(x[0] - 10, 2) - Math.pow(x[1] - 20, 2);
        Problem problem = Problem.startingAt(new double[] {12, 23, 5})
                .withBounds(new double[] {-99, -99, 5}, new double[] {99, 99, 5});
        for (Result result : cut(5, 8, minimizer -> minimizer.maximize(hill, problem))) {
            Provisional provisional = result.provisional().orElseThrow();
            assertThat(provisional.expectedGain()).isCloseTo(7 - result.value(), within(0.01 * (8 - result.value())));
            if (result.value() > 7 - 1e-6) {
                assertThat(provisional.influence()).containsExactly(new double[] {100, 4, 0}, within(0.1));
            }
        }
        assertThat(Minimizer.create().maximize(hill, problem).provisional()).isEmpty();
    }

    @Test
    void aFitHasProvisionalErrorsAndNoOthers() throws IOException, ClassNotFoundException {
        Regression data = Regression.decay();
        for (Problem problem : List.of(
                data.problem(),
                data.problem().withLogScale(0, 1),
                data.problem().withIntegers(2))) {
            Result whole = Minimizer.create().fit(data, problem);
            double[] errors = whole.standardErrors().orElseThrow();
            for (Result result :
                    cut(15, Math.min(whole.evaluations(), 30), minimizer -> minimizer.fit(data, problem))) {
                assertThat(result.standardErrors()).isEmpty();
                Provisional provisional =
                        SerializationTest.copyOf(result).provisional().orElseThrow();
                double[] rough = provisional
                        .fitStatistics()
                        .orElseThrow()
                        .standardErrors()
                        .orElseThrow();
                for (int i = 0; i < 3 && result.value() < 1.01 * whole.value(); i++) {
                    assertThat(rough[i]).as("%s", result).isCloseTo(errors[i], withinPercentage(25));
                }
            }
        }
    }

    @Test
    void limitsHaveTheMultipliersOfTheMinimum() {
        VectorObjective function = x -> new double[] {x[0] + x[1] + 3 * x[2], x[0] * x[0] + x[1] * x[1], x[0]};
        Problem problem = Problem.startingAt(new double[] {0.5, 0.2, 2})
                .withBounds(new double[] {-9, -9, 1}, new double[] {9, 9, 9})
                .withConstraints(new double[] {-INFINITY, -INFINITY}, new double[] {2, 5})
                .withNames("a", "b", "c");
        Result whole = Minimizer.create().minimizeConstrained(function, problem);
        int searched = whole.evaluations() - whole.checkEvaluations();
        for (Result result :
                cut(searched - 1, searched + 2, minimizer -> minimizer.minimizeConstrained(function, problem))) {
            List<ActiveConstraint> near = result.provisional().orElseThrow().nearlyActive();
            assertThat(near.stream().mapToDouble(ActiveConstraint::multiplier).toArray())
                    .containsExactly(new double[] {3, -0.5}, within(0.01));
            assertThat(result.toString()).contains("provisional", "c at its lower limit");
            assertThat(result.toJson()).contains("\"provisional\": {\"expectedGain\"");
        }
    }

    @Test
    void aMuchBetterPointThatJustMissesIsNamed() {
        VectorObjective function = x -> new double[] {x[0] + x[1], Math.exp(x[0] * x[0] + x[1] * x[1])};
        Problem problem = Problem.startingAt(new double[] {0.5, 0.2})
                .withConstraints(new double[] {-INFINITY}, new double[] {Math.exp(2)});
        List<Result> named = cut(4, 30, minimizer -> minimizer.minimizeConstrained(function, problem)).stream()
                .filter(result ->
                        result.provisional().flatMap(Provisional::nearMiss).isPresent())
                .toList();
        assertThat(named).isNotEmpty().allSatisfy(result -> {
            Provisional provisional = result.provisional().orElseThrow();
            Sample miss = provisional.nearMiss().orElseThrow();
            assertThat(result.history()).contains(miss);
            assertThat(result.value()).isGreaterThan(-2 + 1e-3).isGreaterThan(miss.value());
            assertThat(provisional.nearMissViolation())
                    .isEqualTo(miss.output(1) - Math.exp(2))
                    .isBetween(0.0, 0.5);
        });
    }

    @Test
    void aBudgetThatTheFirstStencilTakesIsSaidToBe() {
        Objective chain = x -> IntStream.range(0, 15)
                .mapToDouble(i ->
                        Math.pow(x[i] - 0.3 - 0.02 * i, 2) + (i == 0 ? 0 : 5 * Math.pow(x[i] - x[i - 1] - 0.02, 2)))
                .sum();
        double[] start = new double[15];
        double[] ones = new double[15];
        Arrays.fill(start, 0.8);
        Arrays.fill(ones, 1);
        Problem problem = Problem.startingAt(start).withBounds(new double[15], ones);
        for (Result result : cut(29, 31, minimizer -> minimizer.minimize(chain, problem))) {
            assertThat(result.reason()).contains("The first stencil took all of the budget");
        }
        assertThat(cut(40, 40, minimizer -> minimizer.minimize(chain, problem))
                        .get(0)
                        .reason())
                .doesNotContain("stencil");
    }
}
