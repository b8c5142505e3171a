package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.square;
import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.VectorObjective;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Curves fitted from ones. Each must reach what a plain search finds from the values that made its data. */
class EverydayFitTest {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final int POINTS = 24;
    private static final Minimizer MINIMIZER = Minimizer.create();
    private static final Minimizer NEAR = Minimizer.builder().lookFar(false).build();

    private interface Formula {
        double of(double[] p, double x);
    }

    @SuppressWarnings("ImmutableEnumChecker") // never changed
    private enum Curve {
        PEAK_ON_A_SLOPE(
                0, 33, (p, x) -> p[0] * exp(-square((x - p[1]) / p[2]) / 2) + p[3] + p[4] * x, 1800, 18, 4, 230, 16),
        DOSE_RESPONSE(1, 90, (p, x) -> p[3] + (p[0] - p[3]) / (1 + Math.pow(x / p[2], p[1])), 3e-7, 2, 25, 4e-8),
        STEP(0, 60, (p, x) -> p[0] * Math.tanh((x - p[1]) / p[2]) + p[3], 4e4, 35, 8, 9e4),
        TWO_DECAYS(0, 50, (p, x) -> p[0] * exp(-x / p[1]) + p[2] * exp(-x / p[3]) + p[4], 900, 3, 700, 20, 150),
        INHIBITION(1, 80, (p, x) -> p[0] * x / (p[1] + x + x * x / p[2]), 2e-6, 9, 30),
        RINGING(
                0,
                20,
                (p, x) -> exp(-p[0] * x) * (p[1] * Math.sin(p[2] * x) + p[3] * Math.cos(p[2] * x)),
                0.1,
                500,
                0.45,
                800),
        GAMMA(1e-6, 5e-5, (p, x) -> p[0] * Math.pow(x, p[1]) * exp(-p[2] * x), 3e12, 2, 1.5e5),
        SORPTION(1e3, 6e4, (p, x) -> p[0] * p[1] * x / (1 + p[1] * x) + p[2] * x, 40, 2e-4, 3e-4),
        BLACK_BODY(4e2, 4e3, (p, x) -> p[0] / Math.pow(x, 5) / Math.expm1(p[1] / x), 1e19, 6e3),
        RESONANCE(5, 50, (p, x) -> p[0] / Math.hypot(p[1] * p[1] - x * x, p[2] * x), 7e5, 28, 6),
        PRODUCT(0, 40, (p, x) -> p[0] * (1 + p[1] * exp(-p[2] * x)), 5e-8, 2, 0.1),
        NO_AMPLITUDE(0, 900, (p, x) -> 1 / (1 + exp(-(x - p[0]) / p[1])), 500, 70),
        DECAY(0, 45, (p, x) -> p[0] * exp(-x / p[1]) + p[2], 3e4, 12, 4e3);

        private final double[] xs;
        private final Formula formula;
        private final double[] truth;
        private final double scatter;
        private final double[] ys;

        Curve(double from, double to, Formula formula, double... truth) {
            Random random = new Random(truth.length);
            this.formula = formula;
            this.truth = truth;
            this.xs = IntStream.range(0, POINTS)
                    .mapToDouble(k -> from + (to - from) * k / (POINTS - 1))
                    .toArray();
            double[] exact = Arrays.stream(xs).map(x -> formula.of(truth, x)).toArray();
            this.scatter = 0.004 * Arrays.stream(exact).map(Math::abs).max().orElseThrow();
            this.ys = Arrays.stream(exact)
                    .map(y -> y + scatter * random.nextGaussian())
                    .toArray();
        }

        VectorObjective residuals(DoubleUnaryOperator spoil) {
            return p -> IntStream.range(0, POINTS)
                    .mapToDouble(k -> ys[k] - spoil.applyAsDouble(formula.of(p, xs[k])))
                    .toArray();
        }

        VectorObjective residuals() {
            return residuals(y -> y);
        }

        Problem ones() {
            return Problem.startingAt(Arrays.stream(truth).map(any -> 1).toArray());
        }
    }

    private static Result assertSolved(Minimizer minimizer, Curve curve, UnaryOperator<Problem> dress) {
        return assertSolved(minimizer, curve, curve.residuals(), dress);
    }

    private static Result assertSolved(
            Minimizer minimizer, Curve curve, VectorObjective residuals, UnaryOperator<Problem> dress) {
        Result expected = NEAR.fit(residuals, dress.apply(Problem.startingAt(curve.truth)));
        Result result = minimizer.fit(residuals, dress.apply(curve.ones()));
        assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
        assertThat(result.value()).as(result.toString()).isCloseTo(expected.value(), withinPercentage(1e-4));
        assertThat(result.evaluations()).isLessThan(90 * (curve.truth.length + 1));
        assertThat(result.history().stream().map(sample -> Arrays.toString(sample.point())))
                .doesNotHaveDuplicates();
        return result;
    }

    private static VectorObjective residuals(Formula formula, double[] xs, double... ys) {
        return p -> IntStream.range(0, xs.length)
                .mapToDouble(k -> ys[k] - formula.of(p, xs[k]))
                .toArray();
    }

    @ParameterizedTest
    @EnumSource
    void isFittedFromOnes(Curve curve) {
        Result result = assertSolved(MINIMIZER, curve, problem -> problem);
        assertThat(result.standardErrors()).isPresent();
    }

    @ParameterizedTest
    @EnumSource(names = {"TWO_DECAYS", "DOSE_RESPONSE", "DECAY"})
    void withSigmasAndLosses(Curve curve) {
        double[] sigmas = IntStream.range(0, POINTS)
                .mapToDouble(k -> k == 5 ? NONE : curve.scatter * (1 + k / 8.0))
                .toArray();
        assertSolved(MINIMIZER, curve, problem -> problem.withSigmas(sigmas));
        VectorObjective withOutlier = p -> {
            double[] residuals = curve.residuals().values(p);
            residuals[7] += 30 * curve.scatter;
            return residuals;
        };
        assertSolved(MINIMIZER, curve, withOutlier, problem -> problem.withLoss(Loss.huber(2 * curve.scatter)));
    }

    @ParameterizedTest
    @EnumSource(names = {"STEP", "INHIBITION", "DECAY"})
    void onALogScaleAndInRounds(Curve curve) {
        int[] all = IntStream.range(0, curve.truth.length).toArray();
        assertSolved(MINIMIZER, curve, problem -> problem.withLogScale(all));
        Result wide = assertSolved(Minimizer.builder().batchSize(4).build(), curve, problem -> problem);
        assertThat(wide.rounds()).isLessThan(wide.evaluations() / 2);
    }

    @Test
    void noCallLeavesTheBoundsOrTheRows() {
        Result boxed = assertSolved(
                MINIMIZER, Curve.DECAY, problem -> problem.withBounds(at(0.5, 0.1, 0.5), at(1e6, 1e3, 3e3)));
        assertThat(boxed.fitStatistics().orElseThrow().variablesAtBound()).containsExactly(2);
        assertThat(boxed.history()).allMatch(sample -> sample.point()[0] >= 0.5 && sample.point()[2] >= 0.5);
        assertThat(boxed.evaluations()).isLessThan(170);

        Result cut = assertSolved(
                MINIMIZER,
                Curve.DECAY,
                problem -> problem.withLinearConstraints(new double[][] {{1, 0, 1}}, at(-NONE), at(3.3e4)));
        assertThat(cut.point()[0] + cut.point()[2]).isCloseTo(3.3e4, within(1e-6));
        assertThat(cut.history()).allMatch(sample -> sample.point()[0] + sample.point()[2] <= 3.3e4 + 1e-6);
        assertThat(cut.evaluations()).isLessThan(170);
    }

    @Test
    void aBlackBoxConstraintHoldsInTheEnd() {
        VectorObjective outputs = p -> {
            double[] all = Arrays.copyOf(Curve.DECAY.residuals().values(p), POINTS + 1);
            all[POINTS] = p[0] * p[1];
            return all;
        };
        Result result =
                assertSolved(MINIMIZER, Curve.DECAY, outputs, problem -> problem.withConstraints(at(-NONE), at(3e5)));
        assertThat(result.point()[0] * result.point()[1]).isCloseTo(3e5, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @EnumSource(names = {"STEP", "INHIBITION", "DECAY"})
    void withAModelThatPrintsSixDigitsOrIsNoisy(Curve curve) {
        double least = NEAR.fit(curve.residuals(), curve.truth).value();
        Random random = new Random(1);
        for (DoubleUnaryOperator spoil : Arrays.<DoubleUnaryOperator>asList(
                y -> Double.isFinite(y) ? Precision.printed(y, 6) : y, y -> y * (1 + 1e-5 * random.nextGaussian()))) {
            Result result = MINIMIZER.fit(curve.residuals(spoil), curve.ones());
            assertThat(Polish.sumOfSquares(curve.residuals().values(result.point())))
                    .as(result.toString())
                    .isCloseTo(least, withinPercentage(1));
        }
    }

    @Test
    void aJournalResumesAmidTheProjection(@TempDir Path folder) {
        Curve curve = Curve.PEAK_ON_A_SLOPE;
        Result whole = MINIMIZER.fit(curve.residuals(), curve.ones());
        Minimizer.Builder journaled = Minimizer.builder().journal(folder.resolve("fit.csv"));
        journaled.maxEvaluations(55).build().fit(curve.residuals(), curve.ones());
        Result resumed = journaled.maxEvaluations(6000).build().fit(curve.residuals(), curve.ones());
        assertThat(resumed.reusedEvaluations()).isEqualTo(55);
        assertThat(resumed.history()).isEqualTo(whole.history());
        assertThat(whole.history())
                .allMatch(sample -> sample.failed()
                        || Arrays.equals(sample.outputs(), curve.residuals().values(sample.point())));
    }

    @Test
    void aModelThatMissesItsDataCostsABoundedNumberOfRetries() {
        double[] xs = IntStream.range(0, 30).mapToDouble(k -> 0.2 * k).toArray();
        VectorObjective wrong = residuals(
                (p, x) -> p[0] * exp(-p[1] * x),
                xs,
                Arrays.stream(xs).map(x -> 3 * exp(-x / 2) + Math.sin(2 * x)).toArray());
        Result near = NEAR.fit(wrong, at(3, 0.5));
        Result far = MINIMIZER.fit(wrong, at(3, 0.5));
        assertThat(far.status()).isEqualTo(Status.CONVERGED);
        assertThat(far.point()).containsExactly(near.point(), within(1e-5));
        assertThat(far.evaluations() - near.evaluations()).isBetween(20, 80 * 3);
        assertThat(near.history().stream().map(Sample::point)).allMatch(p -> p[1] > 0.1 && p[1] < 2.5);

        Result cut = Minimizer.builder()
                .maxEvaluations(far.evaluations() - 5)
                .build()
                .fit(wrong, at(3, 0.5));
        assertThat(cut.standardErrors().orElseThrow())
                .containsExactly(far.standardErrors().orElseThrow(), within(1e-6));
    }

    @Test
    void aCircleIsFoundFromTheWrongSideOfItsArc() {
        Result result = MINIMIZER.fit(
                p -> Stream.of(at(50, 0), at(48, 14), at(48, -14))
                        .mapToDouble(on -> Math.hypot(on[0] - p[0], on[1] - p[1]) - p[2])
                        .toArray(),
                at(48.7, 0, 10));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.point()).containsExactly(at(0, 0, 50), within(1e-6));
    }

    @Test
    void aPlateauIsFoundBesideAValleyThatLeadsOutward() {
        Result result = MINIMIZER.fit(
                residuals(
                        (p, t) -> p[0] - p[1] * exp(-p[2] * t),
                        at(0, 0.1, 0.2, 0.3, 1, 3),
                        at(992, 996, 998, 999, 1000, 1000)),
                at(1, 1, 1));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.value()).isCloseTo(3.317909e-5, within(1e-11));
    }

    @Test
    void aLogisticCurveIsNoStep() {
        Result result = MINIMIZER.fit(
                residuals(
                        (p, t) -> p[0] / (1 + exp(-p[1] * (t - p[2]))),
                        at(0, 5, 10, 15, 20, 25),
                        at(20, 120, 580, 1420, 1880, 1980)),
                at(1, 1, 1));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.point()[0]).isCloseTo(2003.2, within(0.05));
        assertThat(result.point()[1]).isCloseTo(0.36077, within(1e-5));
        assertThat(result.point()[2]).isCloseTo(12.5133, within(1e-4));
    }

    /** Levenberg and Marquardt's method on differences takes 32.5 calls on these, on average. */
    @Test
    void narrowLinesFarFromZeroTakeFewCalls() {
        Formula lines =
                (p, x) -> p[0] * exp(-square((x - p[1]) / p[2]) / 2) + p[3] * exp(-square((x - p[4]) / p[5]) / 2);
        double[] truth = {10, 6558, 1, 6, 6562.5, 1};
        double[] xs = IntStream.range(0, 61).mapToDouble(k -> 6552 + 0.27 * k).toArray();
        int calls = 0;
        for (int seed = 0; seed < 8; seed++) {
            Random random = new Random(seed);
            double[] ys = Arrays.stream(xs)
                    .map(x -> lines.of(truth, x) + 0.1 * random.nextGaussian())
                    .toArray();
            double[] start = IntStream.range(0, 6)
                    .mapToDouble(i -> truth[i] + (i % 3 == 1 ? 1 : 0.6 * truth[i]) * (random.nextDouble() - 0.5))
                    .toArray();
            Result result = MINIMIZER.fit(residuals(lines, xs, ys), start);
            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(result.point()).containsExactly(truth, within(0.2));
            calls += result.evaluations();
        }
        assertThat(calls / 8.0).isLessThanOrEqualTo(2 * 32.5);
    }
}
