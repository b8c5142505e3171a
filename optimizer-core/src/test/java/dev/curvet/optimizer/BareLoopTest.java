package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Directions;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.Stencil;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Models;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In the bare loop a run gets as far as its model takes it, and claims nothing. */
class BareLoopTest {
    private static final double[] START = {-1.2, 1};

    /** A model that is zero everywhere, and notes how many samples there were when it was first made. */
    private static final class Zero implements ModelFactory, LocalModel {
        private final AtomicInteger calls = new AtomicInteger();
        private int callsAtFirst;

        @Override
        public String name() {
            return "zero";
        }

        @Override
        public LocalModel create(Region region, QuadraticModel guess, Noise noise) {
            callsAtFirst = callsAtFirst == 0 ? calls.get() : callsAtFirst;
            return this;
        }

        @Override
        public void observe(Sample sample) {}

        @Override
        public List<double[]> missing(Region region, int width) {
            return List.of();
        }

        @Override
        public QuadraticModel fit(Region region) {
            int n = region.dimension();
            return QuadraticModel.of(new double[n], 0, new double[n], new double[n][n]);
        }

        double count(double[] x) {
            calls.incrementAndGet();
            return rosenbrock(x);
        }
    }

    private static double rosenbrock(double[] x) {
        return 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2);
    }

    private static double bowl(double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> (i + 1) * Math.pow(x[i] - 3, 2))
                .sum();
    }

    private static Minimizer.Builder bare() {
        return Minimizer.builder().bareLoop(true);
    }

    private static void assertEndsUnchecked(Result result, double tolerance, double... minimum) {
        assertThat(result.status()).isEqualTo(Status.STALLED);
        assertThat(result.reason()).contains("bare loop");
        assertThat(result.checkEvaluations()).isZero();
        assertThat(result.models()).hasSize(1);
        assertThat(result.isFeasible()).isTrue();
        assertThat(result.point()).containsExactly(minimum, within(tolerance));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 16})
    void aModelOfZerosGetsNowhere(int width) {
        for (double noise : new double[] {0, 1e-3}) {
            Zero zero = new Zero();
            Result result = bare().model(zero)
                    .batchSize(width)
                    .absoluteNoise(noise)
                    .build()
                    .minimize(zero::count, START);
            assertThat(result.status()).isEqualTo(Status.STALLED);
            assertThat(result.evaluations()).isEqualTo(zero.callsAtFirst);
            assertThat(result.value()).isGreaterThan(3);
        }
    }

    @Test
    void onlyTheFullLoopCarriesThatModelDownABowl() {
        Minimizer.Builder builder = Minimizer.builder().model(new Zero());
        assertThat(builder.build().minimize(BareLoopTest::bowl, START).value()).isLessThan(1e-9);
        assertThat(builder.bareLoop(true)
                        .build()
                        .minimize(BareLoopTest::bowl, START)
                        .value())
                .isGreaterThan(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 16})
    void realModelsReachTheMinimumFreeAndInABox(int width) {
        ModelFactory textbook = Models.stencil(n -> Stencil.minimalPoised(Directions.identity(n), 0), 1);
        Problem boxed = Problem.startingAt(START).withBounds(new double[] {-2, -2}, new double[] {0.5, 2});
        for (ModelFactory model : List.of(Models.reuse(), Models.secant(), Models.gsh(), Models.gcsh(), textbook)) {
            Minimizer minimizer = bare().model(model).batchSize(width).build();
            assertEndsUnchecked(minimizer.minimize(BareLoopTest::rosenbrock, START), 1e-3, 1, 1);
            assertEndsUnchecked(minimizer.minimize(BareLoopTest::rosenbrock, boxed), 1e-4, 0.5, 0.25);
        }
    }

    @Test
    void aFitEndsWithoutStandardErrors() {
        Result result = bare().build().fit(x -> new double[] {x[0] - 1, x[0] - 3, Math.exp(x[1]) - 1}, START);
        assertEndsUnchecked(result, 1e-5, 2, 0);
        assertThat(result.standardErrors()).isEmpty();
    }

    @Test
    void constraintsAreMet() {
        Minimizer minimizer = bare().build();
        for (double lower : new double[] {Double.NEGATIVE_INFINITY, 3}) {
            Problem disc = Problem.startingAt(START).withConstraints(new double[] {lower}, new double[] {3});
            assertEndsUnchecked(
                    minimizer.minimizeConstrained(x -> new double[] {x[0] + x[1], x[0] * x[0] + x[1] * x[1]}, disc),
                    1e-4,
                    -Math.sqrt(1.5),
                    -Math.sqrt(1.5));
        }
        Problem row = Problem.startingAt(START)
                .withLinearConstraints(new double[][] {{1, 1}}, new double[] {-10}, new double[] {3});
        assertEndsUnchecked(minimizer.minimize(BareLoopTest::bowl, row), 1e-5, 1, 2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-3})
    void noiseIsDetectedOrBelieved(double declared) {
        Random random = new Random(1);
        Result result =
                bare().absoluteNoise(declared).build().minimize(x -> bowl(x) + 1e-3 * random.nextGaussian(), START);
        assertEndsUnchecked(result, 0.05, 3, 3);
        assertThat(result.noiseLevel().orElseThrow()).isBetween(3e-4, 3e-3);
    }

    @Test
    void noiseDoesNotChangeTheModel() {
        Random random = new Random(1);
        Objective noisy = x -> bowl(x) + 1e-3 * random.nextGaussian();
        double[] start = new double[17];
        Arrays.fill(start, 1);
        Result full = Minimizer.builder().maxEvaluations(300).build().minimize(noisy, start);
        Result result = bare().maxEvaluations(300).build().minimize(noisy, start);
        assertThat(full.models()).containsExactly("secant", "reuse");
        assertThat(result.noiseLevel()).isPresent();
        assertThat(result.models()).containsExactly("secant");
    }

    @Test
    void itClaimsNeitherAMinimumNorThatThereIsNone() {
        Result falling = bare().build().minimize(x -> x[1] * x[1] - x[0], START);
        assertThat(falling.status()).isEqualTo(Status.STALLED);
        assertThat(falling.value()).isLessThan(-1e6);
        Problem fixed = Problem.startingAt(START).withBounds(START, START);
        assertThat(bare().build().minimize(BareLoopTest::bowl, fixed).status()).isEqualTo(Status.STALLED);
    }

    @Test
    void aFinishedRunsSamplesBringNoCheck() {
        List<Sample> earlier =
                Minimizer.create().minimize(BareLoopTest::rosenbrock, START).history();
        Problem warm = Problem.startingAt(START).withEarlierEvaluations(earlier);
        assertEndsUnchecked(bare().build().minimize(BareLoopTest::rosenbrock, warm), 1e-4, 1, 1);
    }

    @Test
    void aJournalResumesItAndTheFullLoopCanConfirmIt(@TempDir Path folder) {
        Path journal = folder.resolve("run.csv");
        Result whole = bare().build().minimize(BareLoopTest::rosenbrock, START);
        bare().journal(journal).maxEvaluations(30).build().minimize(BareLoopTest::rosenbrock, START);
        Result resumed = bare().journal(journal).build().minimize(BareLoopTest::rosenbrock, START);
        assertThat(resumed.reusedEvaluations()).isEqualTo(30);
        assertThat(resumed.evaluations()).isEqualTo(whole.evaluations());
        assertThat(resumed.point()).containsExactly(whole.point());
        Result full = Minimizer.builder().journal(journal).build().minimize(BareLoopTest::rosenbrock, START);
        assertThat(full.status()).isEqualTo(Status.CONVERGED);
    }

    @Test
    void optionsThatMoveTheSearchAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> bare().restarts(1).build())
                .withMessageContainingAll("bareLoop", "restarts");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> bare().lookFar(true).build())
                .withMessageContainingAll("bareLoop", "lookFar");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> bare().curvature(true).build())
                .withMessageContainingAll("bareLoop", "curvature");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStencilOfTheWrongDimensionIsRefusedBeforeAnyEvaluation(boolean bareLoop) {
        Zero counter = new Zero();
        Minimizer minimizer = Minimizer.builder()
                .bareLoop(bareLoop)
                .model(Models.stencil(n -> Stencil.diagonal(Directions.identity(n + 1)), 1))
                .build();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> minimizer.minimize(counter::count, START))
                .withMessageContaining("2 free variables");
        assertThat(counter.calls).hasValue(0);
    }
}
