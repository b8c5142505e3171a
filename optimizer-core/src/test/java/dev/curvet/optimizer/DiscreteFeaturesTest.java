package dev.curvet.optimizer;

import static dev.curvet.optimizer.DiscreteCasesTest.INF;
import static dev.curvet.optimizer.DiscreteCasesTest.points;
import static dev.curvet.optimizer.DiscreteCasesTest.square;
import static dev.curvet.optimizer.DiscreteCasesTest.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.VectorObjective;
import dev.curvet.hessian.model.Models;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Discrete variables where they meet the other features, and what is refused. */
class DiscreteFeaturesTest {
    private static final Minimizer DEFAULT = Minimizer.create();

    /** Least at (3, 65/11), with 10/11 + 0.16. */
    private static final Objective MIXED = x -> square(x[0] - 2.6) + 10 * square(x[1] - 2 * x[0]) + square(x[1] - 5);

    private static final Problem ONE_INTEGER = Problem.startingAt(vector(0, 0)).withIntegers(0);

    /** Least at (6, 4) among whole numbers. */
    private static final Objective VALLEY = x -> 20 * square(2 * x[0] - 3 * x[1]) + square(x[0] + x[1] - 9);

    private static final Problem TWO_INTEGERS = Problem.startingAt(vector(3, 2)).withIntegers(0, 1);

    private static void assertEndsAt(Result result, double tolerance, double... point) {
        assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
        assertThat(result.point()).containsExactly(point, within(tolerance));
        assertThat(points(result)).allMatch(x -> x[0] == Math.rint(x[0]));
    }

    @Test
    void roundsDoNotCrawlWhereTheRegionIsManyStepsWide() {
        Minimizer rounds = Minimizer.builder().batchSize(4).maxEvaluations(400).build();
        Problem problem = Problem.startingAt(vector(1, 1)).withIntegers(0).withLogScale(0, 1);
        Result result =
                rounds.minimize(x -> 1 + square(Math.log(x[0] / 5000)) + square(Math.log(x[1] / 1e-6)), problem);
        assertEndsAt(result, 1e-9, 5000, 1e-6);
    }

    @Test
    void cellsAreSettledAgainOnceAFitHasFoundAnotherBasin() {
        double[] y = {20, 120, 580, 1420, 1880, 1980};
        VectorObjective logistic = p -> IntStream.range(0, y.length)
                .mapToDouble(k -> p[0] / (1 + StrictMath.exp(-p[1] * (5 * k - p[2]))) - y[k])
                .toArray();
        Result result =
                DEFAULT.fit(logistic, Problem.startingAt(vector(1, 1, 1)).withIntegers(0));
        assertEndsAt(result, 1e-3, 2003, 0.3608, 12.5125);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 19, 30, 46, 72, 120, 186, 238})
    void aNeighbourIsSearchedInTheAnswersBasinThoughItHasSettledInAnother(int seed) {
        Random random = new Random(7919L * seed);
        double center = 10 * random.nextDouble();
        double frequency = 1 + 3 * random.nextDouble();
        double phase = 1.5 * random.nextDouble();
        double weight = 0.02 + 0.2 * random.nextDouble();
        double height = 1 + 3 * random.nextDouble();
        double tilt = random.nextGaussian() / 2;
        Objective waves = x -> 5
                + weight * square(x[0] - center)
                + 0.1 * square(x[1] - tilt * x[0])
                + height * StrictMath.sin(frequency * x[1] + phase * x[0]);
        Problem problem = Problem.startingAt(vector(random.nextInt(10), 3 * random.nextGaussian()));
        Result result =
                Minimizer.builder().batchSize(1 + 2 * (seed % 2)).build().minimize(waves, problem.withIntegers(0));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        for (int step : new int[] {-1, 1}) {
            for (double creep : new double[] {-1e-3, 1e-3}) {
                double k = result.point()[0] + step;
                double x = result.point()[1];
                while (waves.value(vector(k, x + creep)) < waves.value(vector(k, x))) {
                    x += creep;
                }
                assertThat(waves.value(vector(k, x))).isGreaterThan(result.value());
            }
        }
    }

    @Test
    void theCurvatureOfALikelihoodIsConditionalAndRepeatsNoPoint() {
        Result result = Minimizer.builder().curvature(true).build().maximize(x -> -MIXED.value(x), ONE_INTEGER);
        assertEndsAt(result, 1e-6, 3, 65.0 / 11);
        assertThat(result.standardErrors().orElseThrow()).containsExactly(vector(0, Math.sqrt(1 / 22.0)), within(1e-6));
        assertEndsAt(Minimizer.builder().curvature(true).build().minimize(VALLEY, TWO_INTEGERS), 0, 6, 4);
    }

    @Test
    void underLinearConstraintsTheCurvatureLiesAlongThem() {
        Result result = Minimizer.builder()
                .curvature(true)
                .build()
                .minimize(
                        x -> square(x[0] - 2.2) + square(x[1]) + square(x[2]),
                        Problem.startingAt(vector(0, 0, 5))
                                .withIntegers(0)
                                .withLinearConstraints(new double[][] {{1, 1, 1}}, vector(5), vector(5)));
        assertEndsAt(result, 1e-6, 3, 1, 1);
        assertThat(result.standardErrors().orElseThrow()).containsExactly(vector(0, 0.5, 0.5), within(1e-5));
    }

    @Test
    void intervalsHoldTheDiscreteValues() {
        Objective logLikelihood = x -> -MIXED.value(x);
        List<Interval> intervals = DEFAULT.profileLikelihood(
                logLikelihood, ONE_INTEGER, DEFAULT.maximize(logLikelihood, ONE_INTEGER), 0.95);
        assertThat(intervals.get(1).conditionalOn()).containsExactly(0);
        assertThat(intervals.get(1).upper()).isCloseTo(65.0 / 11 + 1.959964 / Math.sqrt(22), within(1e-2));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void noiseIsSmoothedAlongTheContinuousVariables(boolean declared) {
        Random random = new Random(1);
        Minimizer.Builder builder = Minimizer.builder();
        Result result = (declared ? builder.absoluteNoise(0.01) : builder)
                .build()
                .minimize(x -> MIXED.value(x) + 0.01 * random.nextGaussian(), ONE_INTEGER);
        assertEndsAt(result, 0.05, 3, 65.0 / 11);
        assertThat(result.noiseLevel().orElseThrow()).isBetween(0.003, 0.03);
        assertThat(result.evaluations()).isLessThan(1500);
    }

    @Test
    void withoutThemNoiseIsNeverProbed() {
        Random random = new Random(1);
        Result result = Minimizer.builder()
                .absoluteNoise(0.1)
                .build()
                .minimize(x -> VALLEY.value(x) + 0.1 * random.nextGaussian(), TWO_INTEGERS);
        assertEndsAt(result, 0, 6, 4);
    }

    @Test
    void roundedOutputsAndKinksDoNoHarm() {
        assertEndsAt(
                DEFAULT.minimize(x -> new BigDecimal(MIXED.value(x), new MathContext(6)).doubleValue(), ONE_INTEGER),
                2e-3,
                3,
                65.0 / 11);
        VectorObjective residuals = x -> IntStream.range(0, 7)
                .mapToDouble(t -> x[0] * t + x[1] - (4 * t + 0.5 + (t == 2 ? 30 : 0)))
                .toArray();
        assertEndsAt(DEFAULT.fit(residuals, ONE_INTEGER.withLoss(Loss.absolute())), 1e-6, 4, 0.5);
    }

    @Test
    void aStartThatFailsIsLeftAndASpaceThatFailsIsReported() {
        assertEndsAt(
                DEFAULT.minimize(x -> x[0] < 2 || x[1] < 1 ? Double.NaN : MIXED.value(x), ONE_INTEGER),
                1e-5,
                3,
                65.0 / 11);
        Result none = DEFAULT.minimize(x -> Double.NaN, TWO_INTEGERS.withBounds(vector(0, 0), vector(4, 4)));
        assertThat(none.status()).isEqualTo(Status.NO_FINITE_VALUE);
        assertThat(points(none)).hasSize(25);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anOutageIsNoConvergence(boolean mixed) {
        AtomicInteger calls = new AtomicInteger();
        Result result = DEFAULT.minimize(
                x -> calls.incrementAndGet() > 8 ? Double.NaN : VALLEY.value(x), mixed ? ONE_INTEGER : TWO_INTEGERS);
        assertThat(result.status()).isEqualTo(Status.STOPPED);
        assertThat(result.reason()).contains("outage");
    }

    @Test
    void aJournalGoesOnBitForBit(@TempDir Path folder) {
        for (int seed = 0; seed < 8; seed++) {
            DiscreteFamily family = new DiscreteFamily(seed);
            Minimizer.Builder builder = Minimizer.builder().batchSize(1 + seed % 3);
            Result whole = family.solve(builder.build(), family.problem());
            builder.journal(folder.resolve(seed + ".csv"));
            Result part = family.solve(
                    builder.maxEvaluations(1 + whole.evaluations() / 2).build(), family.problem());
            Result rest = family.solve(builder.maxEvaluations(100_000).build(), family.problem());
            assertThat(rest.history()).isEqualTo(whole.history());
            assertThat(rest.reusedEvaluations()).isEqualTo(part.evaluations());
        }
    }

    @Test
    void aWarmStartPaysForNoPointAgainAndIgnoresFractions() {
        Result first = Minimizer.builder().maxEvaluations(25).build().minimize(VALLEY, TWO_INTEGERS);
        List<Sample> earlier = new ArrayList<>(first.history());
        earlier.add(Sample.of(vector(5.4, 3.6), 0));
        Result second = DEFAULT.minimize(VALLEY, TWO_INTEGERS.withEarlierEvaluations(earlier));
        assertEndsAt(second, 0, 6, 4);
        assertThat(second.history()).doesNotContainAnyElementsOf(earlier);
    }

    @Test
    void resultsMayComeInAnyOrder() {
        int count = Integer.getInteger("curvet.discrete", 60) / 5;
        int unconfirmed = 0;
        for (int seed = 0; seed < count; seed++) {
            DiscreteFamily family = new DiscreteFamily(seed);
            Random random = new Random(seed);
            List<Ticket> out = new ArrayList<>();
            try (Search search = family.start(
                    Minimizer.builder().batchSize(4).asynchronous(true).build())) {
                while (!search.isDone()) {
                    Optional<Ticket> next = out.size() < 4 ? search.next() : Optional.empty();
                    if (next.isPresent()) {
                        out.add(next.get());
                    } else if (!search.isDone()) {
                        Ticket ticket = out.remove(random.nextInt(out.size()));
                        search.tellOutputs(ticket, family.outputs(ticket.point()));
                    }
                }
                if (search.result().status() == Status.STALLED) {
                    unconfirmed++;
                } else {
                    DiscretePropertiesTest.isTheBest(family, search.result());
                }
            }
        }
        assertThat(unconfirmed).isLessThanOrEqualTo(count / 100);
    }

    @Test
    void restartsFindAnotherBasin() {
        Objective twoWells =
                x -> Math.min(square(x[0] - 3) + square(x[1] - 1), square(x[0] - 80) / 20 + square(x[1] + 2) - 5);
        Problem problem = ONE_INTEGER.withBounds(vector(0, -5), vector(100, 5));
        assertEndsAt(Minimizer.builder().lookFar(false).build().minimize(twoWells, problem), 1e-5, 3, 1);
        assertEndsAt(Minimizer.builder().restarts(7).build().minimize(twoWells, problem), 1e-5, 80, -2);
    }

    @Test
    void bothKindsOfVariableMayBeOnALogScale() {
        Result result = DEFAULT.minimize(
                x -> square(Math.log(x[0] / 47_000)) + square(Math.log(x[0] * x[1] / 1e-3)),
                Problem.startingAt(vector(1, 1))
                        .withValues(
                                0,
                                IntStream.range(0, 21)
                                        .mapToDouble(k -> Math.pow(10, Math.floorDiv(k, 3)) * vector(10, 22, 47)[k % 3])
                                        .toArray())
                        .withLogScale(0, 1));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.point()[0]).isEqualTo(47_000);
        assertThat(result.point()[1]).isCloseTo(1e-3 / 47_000, withinPercentage(1e-3));
        assertThat(points(result)).hasSizeLessThan(400);
    }

    @Test
    void aNamedModelSearchesTheContinuousVariables() {
        Result result = Minimizer.builder().model(Models.gsh()).build().minimize(MIXED, ONE_INTEGER);
        assertEndsAt(result, 1e-6, 3, 65.0 / 11);
        assertThat(result.models()).contains(Models.gsh().name());
    }

    @Test
    void aVariableThatHasSettledAtZeroKeepsItsSize() {
        Objective f = x -> square(x[1] - (x[0] == 1 ? 1e-13 : 2)) + (x[0] == 2 ? 0 : 0.5 + square(x[0] - 1));
        assertEndsAt(
                Minimizer.builder()
                        .lookFar(false)
                        .build()
                        .minimize(f, Problem.startingAt(vector(1, 0)).withIntegers(0)),
                1e-5,
                2,
                2);
    }

    @Test
    void aFitFromOnesFindsItsMagnitudes() {
        VectorObjective residuals = x -> IntStream.rangeClosed(1, 30)
                .mapToDouble(k -> 2000.0 * k)
                .map(t -> x[1] * Math.exp(-Math.pow(x[2] * t, x[0]))
                        - 3e-6 * Math.exp(-square(t / 25_000))
                        - 1e-9 * Math.sin(t))
                .toArray();
        Result result = DEFAULT.fit(
                residuals,
                Problem.startingAt(vector(1, 1, 1))
                        .withBounds(vector(1, -INF, 0), vector(4, INF, INF))
                        .withIntegers(0));
        assertThat(result.point()[0]).isEqualTo(2);
        assertThat(result.point()[2]).isCloseTo(4e-5, withinPercentage(0.1));
    }

    @Test
    void distantIntegersTakeFewEvaluations() {
        Result result = DEFAULT.minimize(x -> square(x[0] - 1e9 - 0.3) + square(x[1] + 123_456), TWO_INTEGERS);
        assertEndsAt(result, 0, 1e9, -123_456);
        assertThat(result.evaluations()).isLessThan(500);
    }

    @Test
    void aVariableThatRunsOffIsNamed() {
        Result falling = DEFAULT.minimize(x -> square(x[1]) - x[0], TWO_INTEGERS);
        assertThat(falling.status()).isEqualTo(Status.UNBOUNDED);
        assertThat(falling.runawayVariables()).containsExactly(0);
        Result levelling = DEFAULT.minimize(
                x -> 1 / x[0],
                Problem.startingAt(vector(1)).withBounds(vector(1), vector(INF)).withIntegers(0));
        assertThat(levelling.status()).isEqualTo(Status.STALLED);
        assertThat(levelling.runawayVariables()).containsExactly(0);
        Result continuous = DEFAULT.minimize(x -> square(x[0]) - x[1], ONE_INTEGER);
        assertThat(continuous.status()).isEqualTo(Status.UNBOUNDED);
        assertThat(continuous.runawayVariables()).containsExactly(1);
    }

    @Test
    void blackBoxEqualitiesAreMetOnTheGridOrNotAtAll() {
        Problem tenths = Problem.startingAt(vector(1, 1))
                .withStep(0, 0.1)
                .withStep(1, 0.1)
                .withConstraints(vector(0), vector(0));
        Result met =
                DEFAULT.minimizeConstrained(x -> vector(square(x[0]) + 2 * square(x[1]), x[0] + x[1] - 0.3), tenths);
        assertThat(met.status()).isEqualTo(Status.CONVERGED);
        assertThat(met.point()).containsExactly(0.2, 0.1);
        Result missed = DEFAULT.minimizeConstrained(x -> vector(square(x[0]), x[0] + x[1] - 0.35), tenths);
        assertThat(missed.status()).isEqualTo(Status.STALLED);
        assertThat(missed.isFeasible()).isFalse();
    }

    @Test
    void aKnapsackIsPackedAsWellAsCanBe() {
        double[] worth = {92, 57, 49, 68, 60, 43, 67, 84, 87, 72};
        double[] weight = {23, 31, 29, 44, 53, 38, 63, 85, 89, 82};
        double[] ones = new double[10];
        Arrays.fill(ones, 1);
        Result result = DEFAULT.maximize(
                x -> IntStream.range(0, 10).mapToDouble(i -> worth[i] * x[i]).sum(),
                Problem.startingAt(ones)
                        .withBounds(new double[10], ones)
                        .withLinearConstraints(new double[][] {weight}, vector(-INF), vector(165))
                        .withIntegers(IntStream.range(0, 10).toArray()));
        assertEndsAt(result, 0, 1, 1, 1, 1, 0, 1, 0, 0, 0, 0);
    }

    @Test
    void aStartMovesToTheNearestSolutionOfAnEquality() {
        Problem problem = Problem.startingAt(vector(0, 0, 0))
                .withBounds(vector(0, 0, 0), vector(INF, INF, INF))
                .withIntegers(0, 1, 2);
        Minimizer once = Minimizer.builder().maxEvaluations(1).build();
        double[][] nuggets = {{6, 9, 20}};
        assertThat(once.minimize(VALLEY, problem.withLinearConstraints(nuggets, vector(44), vector(44)))
                        .point())
                .containsExactly(1, 2, 1);
        refused(
                () -> once.minimize(VALLEY, problem.withLinearConstraints(nuggets, vector(43), vector(43))),
                "no allowed values of the discrete variables satisfy");
        refused(
                () -> once.minimize(
                        VALLEY, TWO_INTEGERS.withLinearConstraints(new double[][] {{2, 4}}, vector(7), vector(7))),
                "no allowed values of the discrete variables satisfy");
    }

    @Test
    void aProblemKeepsItsGridsOnTheWay() throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(ONE_INTEGER.withStep(1, 0.1));
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            Result result = DEFAULT.minimize(MIXED, (Problem) in.readObject());
            assertEndsAt(result, 0, 3, 5.9);
            assertThat(result.toJson()).containsPattern("\"discreteVariables\": \\[0, ?1]");
        }
    }

    private static void refused(ThrowingCallable call, String words) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(words);
    }

    @Test
    void mistakesAreRefusedByName() {
        refused(() -> ONE_INTEGER.withIntegers(0, 2), "indices[1] is 2");
        refused(() -> ONE_INTEGER.withStep(-1, 1), "index is -1");
        refused(() -> ONE_INTEGER.withStep(1, 0), "step is 0.0");
        refused(() -> ONE_INTEGER.withStep(1, Double.NaN), "step is NaN");
        refused(() -> ONE_INTEGER.withValues(1, vector()), "values");
        refused(() -> ONE_INTEGER.withValues(1, vector(1, INF)), "values[1]");
        refused(() -> ONE_INTEGER.withValues(1, vector(2, 1, 2)), "2.0 twice");
        refused(() -> ONE_INTEGER.withCategories(1, 0), "count is 0");
        refused(
                () -> DEFAULT.minimize(
                        MIXED, Problem.startingAt(vector(1e16, 0)).withIntegers(0)),
                "1e15 steps");
        refused(
                () -> DEFAULT.minimize(
                        MIXED,
                        ONE_INTEGER
                                .withNames("k", "metal")
                                .withCategories(1, 3)
                                .withLinearConstraints(new double[][] {{1, 1}}, vector(0), vector(3))),
                "metal has categories");
        refused(() -> Minimizer.builder().bareLoop(true).build().minimize(MIXED, ONE_INTEGER), "bareLoop");
        refused(
                () -> DEFAULT.minimize(
                        MIXED, Problem.startingAt(new double[201]).withIntegers(0)),
                "at most 200");
    }
}
