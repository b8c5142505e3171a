package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.filled;
import static dev.curvet.optimizer.Functions.inCube;
import static dev.curvet.optimizer.Functions.square;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.VectorObjective;
import dev.curvet.hessian.model.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Varied runs, whose every evaluation is pinned by a fingerprint, so that a change which only moves code can be seen to
 * keep every bit. It says nothing of whether a path is good. A change that means to alter paths pins them again, with
 * -Dcurvet.pin=true.
 */
class PinnedHistoriesTest {
    private static final Path PINS = Path.of("src/test/resources/dev/curvet/optimizer/pinned-histories.txt");
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final Objective VALLEY = Functions::rosenbrock;
    private static final Problem FROM = Problem.startingAt(at(-1.2, 1));
    private static final double[] DECAY = {5.02, 3.29, 2.29, 1.47, 1.04, 0.66, 0.46, 0.29};
    private static final VectorObjective RESIDUALS = p -> IntStream.range(0, DECAY.length)
            .mapToDouble(t -> DECAY[t] - p[0] * StrictMath.exp(-p[1] * t))
            .toArray();
    private static final VectorObjective DISC = x -> at(x[0] + 2 * x[1], square(x[0]) + square(x[1]));

    private final Map<String, Result> runs = new TreeMap<>();

    private static Minimizer with(UnaryOperator<Minimizer.Builder> options) {
        return options.apply(Minimizer.builder().maxEvaluations(400)).build();
    }

    private static Objective noisy(Objective f) {
        Random random = new Random(1);
        return x -> f.value(x) + 1e-3 * random.nextGaussian();
    }

    private static VectorObjective noisyOutputs(VectorObjective g) {
        Random random = new Random(1);
        return x -> Arrays.stream(g.values(x))
                .map(y -> y + 1e-3 * random.nextGaussian())
                .toArray();
    }

    private void runScalars(Minimizer plain) {
        runs.put("valley", plain.minimize(VALLEY, FROM));
        runs.put("valley-box", plain.minimize(VALLEY, inCube(at(-1.2, 0.3), -2, 0.5)));
        runs.put("valley-20", with(b -> b.maxEvaluations(1500)).minimize(VALLEY, new double[20]));
        runs.put("bowl-45", with(b -> b.maxEvaluations(2000)).minimize(Functions::bowl, new double[45]));
        runs.put("valley-rounds", with(b -> b.batchSize(8)).minimize(VALLEY, FROM));
        runs.put("valley-secant", with(b -> b.model(Models.secant())).minimize(VALLEY, FROM));
        runs.put("valley-gsh", with(b -> b.model(Models.gsh())).minimize(VALLEY, FROM));
        runs.put("valley-gcsh", with(b -> b.model(Models.gcsh())).minimize(VALLEY, FROM));
        runs.put("valley-float", plain.minimize(x -> (float) (1 + VALLEY.value(x)), FROM));
        runs.put(
                "valley-warm",
                plain.minimize(
                        VALLEY,
                        FROM.withEarlierEvaluations(with(b -> b.maxEvaluations(30))
                                .minimize(VALLEY, FROM)
                                .history())));
        runs.put("curvature", with(b -> b.curvature(true)).maximize(x -> -VALLEY.value(x), FROM));
        runs.put("noise", plain.minimize(noisy(Functions::bowl), FROM));
        runs.put("noise-declared", with(b -> b.absoluteNoise(1e-3)).minimize(noisy(VALLEY), FROM));
        runs.put("edge", plain.minimize(x -> x[0] + x[1] > 2 ? Double.NaN : Functions.bowl(x), FROM));
        runs.put("failed-start", plain.minimize(x -> x[0] - StrictMath.log(x[0]) + square(x[1]), FROM));
        runs.put("kink", plain.minimize(x -> Math.abs(x[0] - 2 * x[1]) + square(x[0] - 1), FROM));
        runs.put("unbounded", plain.minimize(Functions::sum, FROM));
        runs.put("runaway", plain.minimize(x -> StrictMath.exp(-x[0]) + square(x[1]), FROM));
        runs.put("idle", plain.minimize(x -> StrictMath.cosh(x[0] - 1), FROM));
        runs.put(
                "restarts",
                with(b -> b.restarts(1))
                        .minimize(x -> square(square(x[0]) - 1) + 0.3 * x[0] + square(x[1]), inCube(at(1, 1), -2, 2)));
    }

    private void runOutputs(Minimizer plain) {
        Problem ones = Problem.startingAt(at(1, 1));
        Problem circle = ones.withConstraints(at(5), at(5));
        runs.put("fit", plain.fit(RESIDUALS, ones));
        runs.put("fit-rounds", with(b -> b.batchSize(4)).fit(RESIDUALS, ones));
        runs.put("fit-huber", plain.fit(RESIDUALS, ones.withLoss(Loss.huber(0.02))));
        runs.put("fit-absolute", plain.fit(RESIDUALS, ones.withLoss(Loss.absolute())));
        runs.put("fit-maximum", plain.fit(RESIDUALS, ones.withLoss(Loss.maximum())));
        runs.put("fit-noise", plain.fit(noisyOutputs(RESIDUALS), ones));
        runs.put("fit-42", plain.fit(x -> Arrays.stream(x).map(t -> t * t - 2).toArray(), filled(42, 1)));
        runs.put("row", plain.minimize(VALLEY, FROM.withLinearConstraints(new double[][] {{1, 1}}, at(-NONE), at(1))));
        runs.put("circle", plain.minimizeConstrained(DISC, circle));
        runs.put("circle-noise", plain.minimizeConstrained(noisyOutputs(DISC), circle));
        runs.put(
                "disc-restarts",
                with(b -> b.restarts(1)).minimizeConstrained(DISC, ones.withConstraints(at(-NONE), at(5))));
        runs.put("infeasible", plain.minimizeConstrained(DISC, ones.withConstraints(at(-NONE), at(-1))));
    }

    @Test
    void everyBitIsKept() throws IOException {
        runScalars(with(builder -> builder));
        runOutputs(with(builder -> builder));
        List<String> lines = runs.entrySet().stream()
                .map(run -> run.getKey() + " " + run.getValue().status() + " "
                        + run.getValue().evaluations() + " "
                        + run.getValue().history().hashCode())
                .toList();
        if (Boolean.getBoolean("curvet.pin")) {
            Files.write(PINS, lines);
        }
        assertThat(lines).containsExactlyElementsOf(Files.readAllLines(PINS));
    }
}
