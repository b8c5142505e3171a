package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.VectorObjective;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Models;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogScaleTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final Minimizer MINIMIZER = Minimizer.create();
    private static final Problem ONES = Problem.startingAt(new double[] {1, 1}).withLogScale(0, 1);

    /** Least at (1e-9, 1e6). */
    private static final Objective DECADES = x -> {
        double u = Math.log(x[0] / 1e-9);
        double v = Math.log(x[1] / 1e6);
        return u * u + u * v + v * v;
    };

    private static void assertPositiveAndDistinct(Result result) {
        List<Sample> history = result.history();
        assertTrue(history.stream().allMatch(sample -> sample.point()[0] > 0));
        assertEquals(
                history.size(),
                history.stream()
                        .map(sample -> Arrays.toString(sample.point()))
                        .distinct()
                        .count());
    }

    @Test
    void crossesDecadesInFewEvaluations() {
        Result result = MINIMIZER.minimize(DECADES, ONES);
        assertEquals(Status.CONVERGED, result.status());
        assertEquals(1e-9, result.point()[0], 1e-15);
        assertEquals(1e6, result.point()[1], 1);
        assertArrayEquals(new double[] {1, 1}, result.history().get(0).point());
        assertTrue(result.evaluations() < 70, result.evaluations() + " evaluations");
        assertPositiveAndDistinct(result);
    }

    @Test
    void aBoundIsMetExactlyAndItsMultiplierIsPerUnit() {
        Result result = MINIMIZER.minimizeConstrained(
                x -> new double[] {DECADES.value(x), x[1]},
                ONES.withBounds(new double[] {3e-7, -5}, new double[] {INF, INF})
                        .withConstraints(new double[] {-INF}, new double[] {1e9}));
        assertEquals(Status.CONVERGED, result.status());
        assertEquals(3e-7, result.point()[0]);
        // The least value over the other variable is 0.75 ln(x / 1e-9)^2.
        assertEquals(1, result.activeConstraints().get(0).multiplier() / (1.5 * Math.log(300) / 3e-7), 1e-3);
    }

    @Test
    void errorsAreThoseOfThePlainVariables() {
        double[] y = {5.02, 3.29, 2.29, 1.47, 1.04, 0.66, 0.46, 0.29};
        VectorObjective residuals = p -> IntStream.range(0, y.length)
                .mapToDouble(t -> y[t] - p[0] * Math.exp(-p[1] * t))
                .toArray();
        Result plain = MINIMIZER.fit(residuals, new double[] {1, 1});
        Result logs = MINIMIZER.fit(residuals, ONES);
        assertArrayEquals(plain.point(), logs.point(), 1e-6);
        assertArrayEquals(
                plain.standardErrors().orElseThrow(), logs.standardErrors().orElseThrow(), 1e-6);

        Result likelihood = Minimizer.builder()
                .curvature(true)
                .build()
                .maximize(x -> 100 * Math.log(x[0]) - 1e8 * x[0] - Math.pow(x[1] - 5, 2) / 2, ONES);
        double[] errors = likelihood.standardErrors().orElseThrow();
        assertEquals(1e-7, errors[0], 1e-11);
        assertEquals(1, errors[1], 1e-4);
    }

    @Test
    void aVariableInALinearConstraintStaysPositive() {
        Result result = MINIMIZER.minimize(
                x -> -Math.log(x[0]) - 3 * Math.log(x[1]) + Math.pow(Math.log(x[2] / 1e-8), 2),
                Problem.startingAt(new double[] {1, 1, 1})
                        .withLogScale(0, 1, 2)
                        .withLinearConstraints(new double[][] {{1, 1, 0}}, new double[] {2}, new double[] {2}));
        assertEquals(Status.CONVERGED, result.status());
        assertEquals(0.5, result.point()[0], 1e-5);
        assertEquals(1e-8, result.point()[2], 1e-13);
        assertPositiveAndDistinct(result);
    }

    @Test
    void noMinimumIsClaimedAtZeroOrInfinity() {
        Problem one = Problem.startingAt(new double[] {2}).withLogScale(0);
        for (Objective f : List.<Objective>of(
                x -> Math.log(x[0]), x -> -Math.log(x[0]), x -> -x[0], x -> 1 + 1 / x[0], x -> 1 + x[0])) {
            Result result = MINIMIZER.minimize(f, one);
            assertNotEquals(Status.CONVERGED, result.status(), result.toString());
            assertEquals(List.of(0), result.runawayVariables(), result.toString());
            assertPositiveAndDistinct(result);
        }
    }

    @Test
    void aJournalIsInPlainUnitsAndResumes(@TempDir Path folder) {
        Path journal = folder.resolve("journal.csv");
        Result whole = Minimizer.builder().batchSize(3).build().minimize(DECADES, ONES);
        Minimizer.builder()
                .batchSize(3)
                .journal(journal)
                .maxEvaluations(12)
                .build()
                .minimize(DECADES, ONES);
        Result resumed =
                Minimizer.builder().batchSize(3).journal(journal).build().minimize(DECADES, ONES);
        assertEquals(whole.history(), resumed.history());
        assertEquals(12, resumed.reusedEvaluations());
        assertTrue(whole.history().stream().allMatch(sample -> sample.value() == DECADES.value(sample.point())));
    }

    @Test
    void earlierEvaluationsServeUnlessTheyAreNotPositive() {
        List<Sample> earlier = List.of(Sample.of(new double[] {-1, 1}, -5), Sample.of(new double[] {1e-9, 1e6}, 0));
        Result result = MINIMIZER.minimize(DECADES, ONES.withEarlierEvaluations(earlier));
        assertArrayEquals(new double[] {1e-9, 1e6}, result.point());
    }

    /** These models know their differences by the bits of the points. The default takes the secant one for n = 20. */
    @Test
    void modelsOfDifferencesGetTheirPointsBack() {
        Objective chain = x -> IntStream.range(0, x.length)
                .mapToDouble(i -> Math.cosh(x[i] - 1 - (i > 0 ? x[i - 1] / 2 : 0)) - 1)
                .sum();
        Problem few = Problem.startingAt(new double[] {3, 0.2, 0.5, 4}).withLogScale(0, 1);
        Problem many = Problem.startingAt(
                        IntStream.range(0, 20).mapToDouble(i -> 1 + i % 3).toArray())
                .withLogScale(0, 1, 7);
        List<Result> results = new ArrayList<>(List.of(MINIMIZER.minimize(chain, many)));
        for (ModelFactory model : List.of(Models.secant(), Models.gsh(), Models.gcsh())) {
            for (int width : new int[] {1, 32}) {
                results.add(Minimizer.builder()
                        .model(model)
                        .batchSize(width)
                        .build()
                        .minimize(chain, few));
            }
        }

        assertThat(results).allSatisfy(result -> {
            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(result.value()).isLessThan(1e-12);
            assertThat(result.history().stream().map(sample -> Arrays.toString(sample.point())))
                    .doesNotHaveDuplicates();
        });
    }

    @Test
    void badArgumentsAreNamed() {
        Problem problem = Problem.startingAt(new double[] {1, 0});
        assertTrue(assertThrows(IllegalArgumentException.class, () -> problem.withLogScale(1))
                .getMessage()
                .startsWith("start[1]"));
        assertTrue(assertThrows(IllegalArgumentException.class, () -> problem.withLogScale(0, 2))
                .getMessage()
                .startsWith("indices[1]"));
        Problem negative = problem.withLogScale(0).withBounds(new double[] {-1, -1}, new double[] {0, 1});
        assertTrue(assertThrows(IllegalArgumentException.class, () -> MINIMIZER.minimize(DECADES, negative))
                .getMessage()
                .startsWith("upper[0]"));
    }
}
