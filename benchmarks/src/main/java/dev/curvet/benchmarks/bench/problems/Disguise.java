package dev.curvet.benchmarks.bench.problems;

import dev.curvet.benchmarks.TestProblem;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import java.util.StringJoiner;

/**
 * Seeded changes to how a problem is posed, which keep its least value. Averaging over them takes out the luck that a
 * solver has with one start, one frame and one rounding. Each is off at 0. A variable's size is that of its start, or 1
 * if that is 0.
 *
 * @param perturbation how far each entry of the start may move, in sizes
 * @param condition the condition number of a random linear map of the variables
 * @param offset how far each variable's origin may move, in sizes
 * @param digits the significant digits to which the solver sees each output
 */
public record Disguise(double perturbation, double condition, double offset, int digits) {
    public static final Disguise NONE = new Disguise(0, 0, 0, 0);

    /** Enough to change every path, and mild enough to leave the problems what they are. */
    public static final Disguise USUAL = new Disguise(0.1, 10, 10, 12);

    /** How often a start is drawn, until the problem has a value there. */
    private static final int MAX_DRAWS = 100;

    /** In words, such as "the usual disguise" or "offset 10 and digits 12". */
    public String label() {
        if (equals(USUAL)) {
            return "the usual disguise";
        }
        StringJoiner parts = new StringJoiner(" and ");
        Disturbance.describe("perturbed start", perturbation, parts);
        Disturbance.describe("linear map", condition, parts);
        Disturbance.describe("offset", offset, parts);
        Disturbance.describe("digits", digits, parts);
        return parts.toString();
    }

    /** The problem as one seed poses it. Its values are exact, so that it can be judged; see {@link #round}. */
    public TestProblem pose(TestProblem problem, long seed) {
        if (perturbation == 0 && condition == 0 && offset == 0) {
            return problem;
        }
        // Each part has numbers of its own, so that it is the same with and without the others.
        Random seeds = new Random(seed);
        double[] start = perturbedStart(problem, new Random(seeds.nextLong()));
        Random forMap = new Random(seeds.nextLong());
        LinearMap map = condition > 0 ? LinearMap.random(problem, condition, forMap) : LinearMap.identity(start.length);
        double[] posedStart = moved(map.inverse(start), offset, new Random(seeds.nextLong()));
        for (int i : problem.integers()) {
            posedStart[i] = Math.rint(posedStart[i]);
        }
        return new ChangeOfVariables(problem, map, start, posedStart).problem();
    }

    private double[] perturbedStart(TestProblem problem, Random random) {
        for (int draw = 0; draw < MAX_DRAWS; draw++) {
            double[] start = problem.nearest(moved(problem.start(), perturbation, random));
            if (Arrays.stream(problem.outputs().values(start.clone())).allMatch(Double::isFinite)) {
                return start;
            }
        }
        return problem.start();
    }

    private static double[] moved(double[] x, double sizes, Random random) {
        return Arrays.stream(x)
                .map(entry -> entry + sizes * (entry == 0 ? 1 : Math.abs(entry)) * (2 * random.nextDouble() - 1))
                .toArray();
    }

    /** The outputs as a solver sees them. */
    public double[] round(double[] outputs) {
        if (digits == 0) {
            return outputs;
        }
        MathContext precision = new MathContext(digits);
        return Arrays.stream(outputs)
                .map(output -> Double.isFinite(output) ? new BigDecimal(output, precision).doubleValue() : output)
                .toArray();
    }
}
