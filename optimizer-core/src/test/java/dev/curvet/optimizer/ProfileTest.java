package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.VectorObjective;
import dev.curvet.optimizer.Interval.End;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ends are held against closed forms, or against a refit by Brent's method. */
class ProfileTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double Z = 1.959963984540054;
    private static final Minimizer MINIMIZER = Minimizer.create();

    /** The distance from (1, 1), whose region is the circle of radius Z. */
    private static final VectorObjective ROUND = p -> new double[] {p[0] - 1, p[1] - 1};

    private static final Problem UNIT_SIGMAS =
            Problem.startingAt(new double[] {1, 1}).withSigmas(new double[] {1, 1});

    private static List<Interval> profile(VectorObjective residuals, Problem problem) {
        return MINIMIZER.profileFit(residuals, problem, MINIMIZER.fit(residuals, problem), 0.95);
    }

    private static Regression saturation(long seed) {
        return new Regression(Regression.SATURATION, new double[] {10, 5}, 3, 10, 0.3, seed);
    }

    private static double squares(double[] residuals) {
        return Arrays.stream(residuals).map(r -> r * r).sum();
    }

    private static double least(DoubleUnaryOperator function, double from, double to) {
        return new BrentOptimizer(1e-12, 1e-14)
                .optimize(
                        new MaxEval(1000),
                        new UnivariateObjectiveFunction(function::applyAsDouble),
                        GoalType.MINIMIZE,
                        new SearchInterval(from, to))
                .getValue();
    }

    private static void assertEnds(Interval interval, double lower, End below, double upper, End above) {
        assertThat(List.of(interval.lowerEnd(), interval.upperEnd()))
                .as("%s", interval)
                .containsExactly(below, above);
        assertThat(new double[] {interval.lower(), interval.upper()})
                .containsExactly(new double[] {lower, upper}, within(0.005));
    }

    private static void assertAlike(List<Interval> actual, List<Interval> expected, double share) {
        for (int i = 0; i < expected.size(); i++) {
            Interval one = expected.get(i);
            assertThat(new double[] {actual.get(i).lower(), actual.get(i).upper()})
                    .as("%s", actual)
                    .containsExactly(
                            new double[] {one.lower(), one.upper()}, within(share * (one.upper() - one.lower())));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6827, 0.95, 0.999})
    void aLinearModelHasStudentsIntervals(double level) {
        Regression data = Regression.parabola();
        Result fit = MINIMIZER.fit(data, data.problem());
        List<Interval> intervals = MINIMIZER.profileFit(data, data.problem(), fit, level);
        double t = new TDistribution(9).inverseCumulativeProbability((1 + level) / 2);
        for (int i = 0; i < 3; i++) {
            double estimate = data.ordinary().estimateRegressionParameters()[i];
            double half = t * data.ordinary().estimateRegressionParametersStandardErrors()[i];
            assertThat(intervals.get(i).lower()).isCloseTo(estimate - half, within(1e-4 * half));
            assertThat(intervals.get(i).upper()).isCloseTo(estimate + half, within(1e-4 * half));
        }
        assertThat(intervals.get(0).evaluations()).isLessThanOrEqualTo(6 * 5);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void eachEndOfAWeakFitIsAtTheThresholdOrOpen(long seed) {
        Regression data = saturation(seed);
        Problem problem = data.problem().withBounds(new double[] {0, 0}, new double[] {INFINITY, INFINITY});
        Result fit = MINIMIZER.fit(data, problem);
        double t = new TDistribution(8).inverseCumulativeProbability(0.975);
        double rise = fit.value() * t * t / 8;
        double ofLine = least(slope -> squares(data.values(new double[] {slope * 1e12, 1e12})), 0, 10);
        for (Interval interval : MINIMIZER.profileFit(data, problem, fit, 0.95)) {
            assertThat(interval.upperEnd()).isEqualTo(ofLine < fit.value() + rise ? End.OPEN : End.THRESHOLD);
            assertThat(interval.upper() == INFINITY).isEqualTo(interval.upperEnd() == End.OPEN);
            DoubleStream.of(interval.lower(), interval.upper())
                    .filter(Double::isFinite)
                    .map(end -> least(
                            log -> squares(data.values(
                                    interval.variable() == 0
                                            ? new double[] {end, Math.exp(log)}
                                            : new double[] {Math.exp(log), end})),
                            -2,
                            10))
                    .forEach(refit -> assertThat(refit - fit.value()).isCloseTo(rise, withinPercentage(1)));
        }
    }

    @Test
    void aLogScaleGivesTheSameEndsAndIsOpenTowardZero() {
        Regression data = saturation(1);
        assertAlike(profile(data, data.problem().withLogScale(0, 1)), profile(data, data.problem()), 0.005);
        Regression weak = saturation(3);
        assertThat(profile(weak, weak.problem().withLogScale(0, 1)).get(1).upper())
                .isEqualTo(INFINITY);
        assertEnds(profile(ROUND, UNIT_SIGMAS.withLogScale(0)).get(0), 0, End.OPEN, 1 + Z, End.THRESHOLD);
    }

    @Test
    void aLogScaleMayHaveItsEstimateAtZero() {
        VectorObjective below = p -> new double[] {p[0] + 0.5, p[1] + p[0] - 1};
        Problem problem = UNIT_SIGMAS.withLogScale(0);
        List<Interval> bounded = profile(below, UNIT_SIGMAS.withBounds(new double[] {0, -9}, new double[] {9, 9}));
        assertEnds(profile(below, problem).get(0), 0, End.OPEN, Math.sqrt(0.25 + Z * Z) - 0.5, End.THRESHOLD);
        assertAlike(profile(below, problem), bounded, 0.005);
        Objective logLikelihood = p -> -squares(below.values(p)) / 2;
        Problem plain = Problem.startingAt(new double[] {1, 1}).withLogScale(0);
        assertAlike(
                MINIMIZER.profileLikelihood(logLikelihood, plain, MINIMIZER.maximize(logLikelihood, plain), 0.95),
                bounded,
                0.005);
    }

    @ParameterizedTest
    @ValueSource(strings = {"free", "bounded", "log"})
    void estimatesThatRanOffStillHaveTheirNearEnds(String form) {
        Regression data = new Regression((p, x) -> x + 0.02 * x * x, new double[0], 3, 10, 0.05, 1);
        VectorObjective residuals = p -> IntStream.range(0, 10)
                .mapToDouble(i -> data.y[i] - Regression.SATURATION.at(p, data.x[i]))
                .toArray();
        Problem start = Problem.startingAt(new double[] {10, 5});
        Problem problem = form.equals("log")
                ? start.withLogScale(0, 1)
                : form.equals("free") ? start : start.withBounds(new double[2], new double[] {INFINITY, INFINITY});
        Result fit = Minimizer.builder().lookFar(false).build().fit(residuals, problem);
        assertThat(fit.point()[1]).as("%s", fit).isGreaterThan(1e4);
        Interval km = MINIMIZER.profileFit(residuals, problem, fit, 0.95).get(1);
        assertThat(km.upper()).isEqualTo(INFINITY);
        assertThat(km.lower()).as("%s %s", fit, km).isBetween(1.0, 1e3);
        assertThat(least(top -> squares(residuals.values(new double[] {top, km.lower()})), 1, 1e4) - fit.value())
                .isCloseTo(km.threshold() - fit.value(), withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 300, 3000})
    void anIntervalDoesNotLeapOverAPole(double km) {
        Regression data = new Regression(Regression.SATURATION, new double[] {km, km}, 3, 10, 0, 1);
        Problem problem = data.problem()
                .withSigmas(DoubleStream.generate(() -> 0.1).limit(10).toArray());
        Interval interval = profile(data, problem).get(1);
        assertThat(interval.lower()).as("%s", interval).isBetween(1.0, km);
        assertThat(100 * least(top -> squares(data.values(new double[] {top, interval.lower()})), 1, 100))
                .isCloseTo(Z * Z, withinPercentage(1));
    }

    @Test
    void variablesThatOnlyMatterTogetherOrNotAtAllAreOpen() {
        Regression data = new Regression((p, x) -> p[0] + p[1] * p[2] * x, new double[] {1, 2, 3, 4}, 4, 12, 0.2, 1);
        List<Interval> intervals = profile(data, data.problem());
        assertThat(intervals.get(0).upperEnd()).isEqualTo(End.THRESHOLD);
        assertThat(intervals.subList(1, 4)).allMatch(interval -> interval.upper() == INFINITY);
        assertThat(intervals.get(3).toString()).contains("-infinity (open) to infinity (open)");
    }

    @Test
    void exactDataGiveNarrowIntervals() {
        Regression data = new Regression(Regression.DECAY, new double[] {3, 0.8, 1}, 5, 20, 0, 1);
        for (Interval interval : profile(data, Problem.startingAt(new double[] {2, 1, 2}))) {
            double truth = data.truth[interval.variable()];
            assertThat(new double[] {interval.lower(), interval.upper()})
                    .containsExactly(new double[] {truth, truth}, within(1e-6));
        }
    }

    @Test
    void boundsEndAnIntervalAndHoldTheOthers() {
        List<Interval> cut = profile(ROUND, UNIT_SIGMAS.withBounds(new double[] {0, -5}, new double[] {9, 0}));
        assertEnds(cut.get(0), 0, End.BOUND, 1 + Z, End.THRESHOLD);
        assertEnds(cut.get(1), 1 - Math.sqrt(1 + Z * Z), End.THRESHOLD, 0, End.BOUND);
        List<Interval> fixed = profile(ROUND, UNIT_SIGMAS.withBounds(new double[] {2, -5}, new double[] {2, 5}));
        assertEnds(fixed.get(0), 2, End.FIXED, 2, End.FIXED);
    }

    @Test
    void linearConstraintsHoldAtEveryEvaluation() {
        VectorObjective checked = p -> {
            assertThat(p[0] + p[1]).isLessThanOrEqualTo(2 + 1e-12);
            return ROUND.values(p);
        };
        double[][] sum = {{1, 1}};
        double along = Z / Math.sqrt(2);
        Problem below = UNIT_SIGMAS.withLinearConstraints(sum, new double[] {-INFINITY}, new double[] {2});
        for (Interval interval : profile(checked, below)) {
            assertEnds(interval, 1 - Z, End.THRESHOLD, 1 + along, End.THRESHOLD);
        }
        Problem equal = UNIT_SIGMAS.withLinearConstraints(sum, new double[] {2}, new double[] {2});
        for (Interval interval : profile(checked, equal)) {
            assertEnds(interval, 1 - along, End.THRESHOLD, 1 + along, End.THRESHOLD);
        }
        List<Interval> cornered = profile(checked, equal.withBounds(new double[] {0.5, -9}, new double[] {9, 9}));
        assertEnds(cornered.get(0), 0.5, End.BOUND, 1 + along, End.THRESHOLD);
        assertEnds(cornered.get(1), 1 - along, End.THRESHOLD, 1.5, End.CONSTRAINT);
    }

    @Test
    void aCurvedConstraintEndsAnInterval() {
        VectorObjective inDisc = p -> new double[] {p[0] - 1, p[1] - 1, p[0] * p[0] + p[1] * p[1]};
        Problem problem = UNIT_SIGMAS.withConstraints(new double[] {-INFINITY}, new double[] {4});
        for (Interval interval : profile(inDisc, problem)) {
            assertEnds(interval, 1 - Z, End.THRESHOLD, 2, End.CONSTRAINT);
        }
        // On the circle through (1, 1), the loss is 4 - 4 cos of the angle from there.
        double angle = Math.acos(1 - Z * Z / 4);
        for (Interval interval : profile(inDisc, UNIT_SIGMAS.withConstraints(new double[] {2}, new double[] {2}))) {
            assertEnds(
                    interval,
                    Math.sqrt(2) * Math.cos(Math.PI / 4 + angle),
                    End.THRESHOLD,
                    Math.sqrt(2),
                    End.CONSTRAINT);
        }
    }

    @Test
    void theEdgeOfFailuresIsCalledSo() {
        List<Interval> intervals = profile(p -> p[0] < 0.25 ? new double[] {Double.NaN} : ROUND.values(p), UNIT_SIGMAS);
        assertEnds(intervals.get(0), 0.25, End.EDGE, 1 + Z, End.THRESHOLD);
        assertEnds(intervals.get(1), 1 - Z, End.THRESHOLD, 1 + Z, End.THRESHOLD);
    }

    @Test
    void aLowerMinimumIsReported() {
        Objective twoHills = p -> -0.5 * Math.pow(p[0] * p[0] - 1, 2) + 0.3 * p[0];
        Problem problem = Problem.startingAt(new double[] {-1}).withBounds(new double[] {-2}, new double[] {2});
        Result lesser = MINIMIZER.maximize(twoHills, problem.withBounds(new double[] {-2}, new double[] {-0.5}));
        Interval interval =
                MINIMIZER.profileLikelihood(twoHills, problem, lesser, 0.95).get(0);
        assertThat(interval.betterPoint().orElseThrow().value())
                .isCloseTo(-least(x -> -twoHills.value(new double[] {x}), 0.5, 2), within(1e-8));
        assertThat(interval.toString()).contains("a better point");
        assertThat(profile(ROUND, UNIT_SIGMAS).get(0).betterPoint()).isEmpty();
    }

    @Test
    void roundedAndNoisyOutputsGiveTheSameEnds() {
        Regression data = Regression.decay();
        List<Interval> exact = profile(data, data.problem());
        VectorObjective rounded = p ->
                Arrays.stream(data.values(p)).map(r -> Math.rint(r * 1e5) / 1e5).toArray();
        List<Interval> coarse = profile(rounded, data.problem());
        assertAlike(coarse, exact, 0.005);
        assertThat(coarse.get(0).evaluations()).isLessThanOrEqualTo(6 * 4 * 4);
        Random random = new Random(1);
        VectorObjective noisy = p -> Arrays.stream(data.values(p))
                .map(r -> r + 1e-3 * random.nextGaussian())
                .toArray();
        assertAlike(profile(noisy, data.problem()), exact, 0.05);
    }

    @Test
    void aRobustLossAgreesWithItsStandardErrors() {
        Regression data = new Regression(Regression.PARABOLA, new double[] {1, 2, -0.5}, 4, 200, 0.2, 1);
        data.y[17] += 30;
        Problem problem = data.problem().withLoss(Loss.softL1(0.3));
        Result fit = MINIMIZER.fit(data, problem);
        for (Interval interval : MINIMIZER.profileFit(data, problem, fit, 0.95)) {
            assertThat((interval.upper() - interval.lower()) / 2)
                    .isCloseTo(1.972 * fit.standardErrors().orElseThrow()[interval.variable()], withinPercentage(10));
        }
    }

    @Test
    void discreteVariablesAreHeldAndSaidToBe() {
        Regression data = Regression.decay();
        Problem problem = data.problem().withIntegers(2).withNames("height", "rate", "floor");
        VectorObjective checked = p -> {
            assertThat(p[2]).isEqualTo(Math.rint(p[2]));
            return data.values(p);
        };
        List<Interval> intervals = profile(checked, problem);
        Problem fixed = data.problem().withBounds(new double[] {-9, -9, 1}, new double[] {9, 9, 1});
        assertAlike(intervals, profile(data, fixed), 0.002);
        assertThat(intervals.get(0).conditionalOn()).containsExactly(2);
        assertThat(intervals.get(0).toString()).startsWith("height = ").contains("conditional on the discrete floor");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aNormalSampleHasItsClosedForms(boolean maximized) {
        double[] sample = {4.1, 5.6, 4.9, 6.3, 3.8, 5.2, 5.5, 4.4};
        double mean = Arrays.stream(sample).average().orElseThrow();
        double variance =
                Arrays.stream(sample).map(y -> (y - mean) * (y - mean)).sum() / 8;
        Objective logLikelihood = p -> Arrays.stream(sample)
                .map(y -> -Math.log(p[1]) - Math.pow((y - p[0]) / p[1], 2) / 2)
                .sum();
        Objective function = maximized ? logLikelihood : p -> -logLikelihood.value(p);
        Problem problem = Problem.startingAt(new double[] {1, 1});
        Result best = maximized ? MINIMIZER.maximize(function, problem) : MINIMIZER.minimize(function, problem);
        List<Interval> intervals = MINIMIZER.profileLikelihood(function, problem, best, 0.95);
        double half = Math.sqrt(variance * Math.expm1(Z * Z / 8));
        assertEnds(intervals.get(0), mean - half, End.THRESHOLD, mean + half, End.THRESHOLD);
        for (double end :
                new double[] {intervals.get(1).lower(), intervals.get(1).upper()}) {
            assertThat(logLikelihood.value(best.point()) - logLikelihood.value(new double[] {mean, end}))
                    .isCloseTo(Z * Z / 2, withinPercentage(0.5));
        }
        assertThat(intervals.get(0).threshold()).isCloseTo(best.value() + (maximized ? -Z : Z) * Z / 2, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 6})
    void aLikelihoodMayBeIllConditioned(int count) {
        Regression data = new Regression(
                (p, x) -> Regression.PARABOLA.at(p, 100 + x)
                        + (p.length > 3 ? p[3] * Math.sin(x) + p[4] * Math.cos(2 * x) + p[5] * Math.sin(3 * x) : 0),
                DoubleStream.generate(() -> 0.01).limit(count).toArray(),
                10,
                30,
                1,
                1);
        Problem weighted = data.problem()
                .withSigmas(DoubleStream.generate(() -> 1).limit(30).toArray());
        Objective logLikelihood = p -> -squares(data.values(p)) / 2;
        Problem problem = Problem.startingAt(MINIMIZER.fit(data, weighted).point());
        Result best = Minimizer.builder().maxEvaluations(1).build().maximize(logLikelihood, problem);
        List<Interval> intervals = MINIMIZER.profileLikelihood(logLikelihood, problem, best, 0.95);
        assertAlike(intervals, profile(data, weighted), 0.005);
        assertThat(intervals.get(0).evaluations()).isLessThanOrEqualTo(2 * count * 10 * (count + 1));
    }

    @Test
    void aLikelihoodMayHaveConstraints() {
        VectorObjective function = p -> new double[] {-squares(ROUND.values(p)) / 2, p[0] + p[1]};
        Problem problem =
                Problem.startingAt(new double[] {0, 0}).withConstraints(new double[] {-INFINITY}, new double[] {2});
        Result best = MINIMIZER.maximizeConstrained(function, problem);
        for (Interval interval : MINIMIZER.profileConstrainedLikelihood(function, problem, best, 0.95)) {
            assertEnds(interval, 1 - Z, End.THRESHOLD, 1 + Z / Math.sqrt(2), End.THRESHOLD);
        }
    }

    @Test
    void theEndsShareRoundsAndTheBudget() {
        Regression data = Regression.decay();
        Result fit = MINIMIZER.fit(data, data.problem());
        List<Interval> serial = MINIMIZER.profileFit(data, data.problem(), fit, 0.95);
        ExecutorService pool = Executors.newFixedThreadPool(3);
        List<Progress> heard = new ArrayList<>();
        try {
            Minimizer wide = Minimizer.builder()
                    .batchSize(18)
                    .executor(pool)
                    .listener(heard::add)
                    .build();
            assertAlike(wide.profileFit(data, data.problem(), fit, 0.95), serial, 0);
        } finally {
            pool.shutdown();
        }
        assertThat(heard).hasSize(serial.get(0).evaluations());
        assertThat(heard.get(heard.size() - 1).round()).isLessThan(heard.size() / 3);
        List<Interval> cut = Minimizer.builder()
                .maxEvaluations(12)
                .targetValue(1e9)
                .build()
                .profileFit(data, data.problem(), fit, 0.95);
        assertThat(cut.get(0).evaluations()).isEqualTo(12);
        assertThat(cut.get(1).upper()).isNaN();
        assertThat(cut.get(1).whyUnknown().orElseThrow()).contains("budget");
    }

    @Test
    void aFitAndItsIntervalsShareAJournalAndAreEachReplayed(@TempDir Path folder) {
        Regression data = Regression.decay();
        AtomicInteger calls = new AtomicInteger();
        VectorObjective counted = p -> {
            calls.incrementAndGet();
            return data.values(p);
        };
        Path file = folder.resolve("run.csv");
        Minimizer minimizer = Minimizer.builder().journal(file).build();
        Result fit = minimizer.fit(counted, data.problem());
        Minimizer.builder().journal(file).maxEvaluations(15).build().profileFit(counted, data.problem(), fit, 0.95);
        List<Interval> resumed = minimizer.profileFit(counted, data.problem(), fit, 0.95);
        assertAlike(resumed, profile(data, data.problem()), 0);
        assertThat(calls).hasValue(fit.evaluations() + resumed.get(0).evaluations());
        minimizer.profileFit(counted, data.problem(), fit, 0.5);
        int paid = calls.get();
        Spy.assertSameRun(minimizer.fit(counted, data.problem()), fit);
        assertAlike(minimizer.profileFit(counted, data.problem(), fit, 0.95), resumed, 0);
        assertThat(calls).hasValue(paid);
        RecordedRun recorded = RecordedRun.read(file);
        assertThat(recorded.samples()).hasSize(paid);
        assertThat(recorded.searchEvaluations()).isEqualTo(fit.evaluations());
    }

    @Test
    void intervalsTravel() throws IOException, ClassNotFoundException {
        Interval interval = profile(ROUND, UNIT_SIGMAS.withNames("a", "b")).get(1);
        assertThat(SerializationTest.copyOf(interval)).hasToString("b = 1.0, 95% interval -0.96 to 3.0");
    }

    @Test
    void whatHasNoIntervalIsRefused() {
        Regression data = Regression.parabola();
        Problem problem = data.problem();
        Result fit = MINIMIZER.fit(data, problem);
        VectorObjective never = p -> {
            throw new AssertionError("no evaluation may be spent");
        };
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MINIMIZER.profileFit(never, problem, fit, 95))
                .withMessageContaining("level is 95");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MINIMIZER.profileFit(never, problem.withLoss(Loss.absolute()), fit, 0.95))
                .withMessageContaining("kinks");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MINIMIZER.profileFit(never, UNIT_SIGMAS, fit, 0.95))
                .withMessageContaining("3 entries");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MINIMIZER.profileLikelihood(p -> 0, problem, fit, 0.95))
                .withMessageContaining("use profileFit");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> profile(ROUND, Problem.startingAt(new double[] {0, 0})))
                .withMessageContaining("no degree of freedom");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MINIMIZER.profileFit(p -> Arrays.copyOf(data.y, 12), problem, fit, 0.95))
                .withMessageContaining("pass those that the result came from");
    }
}
