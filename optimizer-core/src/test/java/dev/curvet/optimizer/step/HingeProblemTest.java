package dev.curvet.optimizer.step;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The active-set method for hinges, against the optimality conditions, on random problems of every kind. */
class HingeProblemTest {
    private static double[] gaussian(SplittableRandom random, int n) {
        return DoubleStream.generate(random::nextGaussian).limit(n).toArray();
    }

    /** Hinges are walls, one-sided penalties or absolute values. Some repeat a normal, and some meet in one point. */
    private static List<Hinge> hinges(SplittableRandom random, int n) {
        double[] corner = Vectors.times(random.nextBoolean() ? 0 : 0.2, gaussian(random, n));
        List<Hinge> hinges = new ArrayList<>();
        for (int k = random.nextInt(4 * n + 1); k > 0; k--) {
            double[] normal = hinges.isEmpty() || random.nextInt(5) > 0
                    ? gaussian(random, n)
                    : Vectors.times(random.nextBoolean() ? 1 : -1, hinges.get(0).normal());
            normal = Vectors.over(normal, Vectors.norm(normal));
            double offset = random.nextBoolean() ? -Vectors.dot(normal, corner) : 0.5 * random.nextGaussian();
            double slope = Math.pow(10, random.nextDouble(-1, 2));
            hinges.add(
                    switch (random.nextInt(3)) {
                        case 0 -> Hinge.of(new HalfSpace(normal, Math.max(-offset, 0)));
                        case 1 -> new Hinge(normal, offset, 0, slope);
                        default -> new Hinge(normal, offset, -slope, slope);
                    });
        }
        return hinges;
    }

    private static double[][] hessian(SplittableRandom random, int n, boolean convex) {
        double[][] h = Matrices.zeros(n, n);
        for (int k = random.nextInt(n + 2); k > 0; k--) {
            Matrices.addOuter(h, convex ? 1 : random.nextGaussian(), gaussian(random, n));
        }
        return h;
    }

    private static double value(double[] g, double[][] h, List<Hinge> hinges, double[] z) {
        return Vectors.dot(g, z)
                + Matrices.form(h, z) / 2
                + hinges.stream()
                        .filter(hinge -> Double.isFinite(hinge.above()))
                        .mapToDouble(hinge -> hinge.at(z) * (hinge.at(z) > 0 ? hinge.above() : hinge.below()))
                        .sum();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void endsFeasibleAndLowerAndOnAConvexProblemAtItsKktPoint(boolean convex) {
        for (int seed = 0; seed < 3000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int n = 1 + random.nextInt(8);
            double[] g = Vectors.times(3, gaussian(random, n));
            double[][] h = hessian(random, n, convex);
            List<Hinge> hinges = hinges(random, n);

            HingeProblem.HingeSolution solution = HingeProblem.solve(g, h, hinges, new double[n], new BitSet());

            double[] z = solution.z();
            assertThat(Vectors.norm(z)).as("seed %d", seed).isLessThan(1 + 1e-9);
            assertThat(hinges)
                    .as("seed %d", seed)
                    .allMatch(hinge -> Double.isFinite(hinge.above()) || hinge.at(z) < 1e-10);
            assertThat(value(g, h, hinges, z))
                    .as("seed %d", seed)
                    .isLessThan(value(g, h, hinges, new double[n]) + 1e-9);
            if (convex) {
                assertKkt(g, h, hinges, solution, seed);
            }
        }
    }

    private static void assertKkt(
            double[] g, double[][] h, List<Hinge> hinges, HingeProblem.HingeSolution solution, int seed) {
        double[] z = solution.z();
        double[] slope = Vectors.plus(g, 1, Matrices.times(h, z));
        for (int k = 0; k < hinges.size(); k++) {
            Hinge hinge = hinges.get(k);
            double t = hinge.at(z);
            assertThat(solution.multipliers()[k])
                    .as("seed %d", seed)
                    .isBetween(t > 1e-8 ? hinge.above() : hinge.below(), t < -1e-8 ? hinge.below() : hinge.above());
            Vectors.addScaled(slope, solution.multipliers()[k], hinge.normal());
        }
        double ball = Vectors.norm(z) > 1 - 1e-7 ? Math.max(-Vectors.dot(slope, z), 0) : 0;
        assertThat(Vectors.norm(Vectors.plus(slope, ball, z)))
                .as("seed %d", seed)
                .isLessThan(1e-5);
    }
}
