package dev.curvet.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.optimizer.Interval;
import dev.curvet.optimizer.Minimizer;
import dev.curvet.optimizer.Problem;
import dev.curvet.optimizer.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.junit.jupiter.api.Test;

/**
 * The bar of profile intervals, on the everyday fits: their cost, and each end against a refit by Commons Math's
 * Levenberg-Marquardt. It takes every ninth fit, or all with -Dcurvet.scale=true, and prints what it counted.
 */
class ProfileCostTest {
    private static final int STRIDE = Boolean.getBoolean("curvet.scale") ? 1 : 9;

    /** In evaluations an end over n + 1, and as a share of the rise to the threshold. */
    private static final double MOST_COST = 4;

    private static final double MOST_MISS = 0.02;

    @Test
    void anEndTakesAFewJacobiansAndLiesAtItsThreshold() {
        List<TestProblem> problems = StandardSuite.EVERYDAY.problems();
        Minimizer minimizer = Minimizer.create();
        List<Double> costs = new ArrayList<>();
        List<String> missed = new ArrayList<>();
        Map<Interval.End, Integer> ends = new TreeMap<>();
        double worst = 0;
        for (int k = 0; k < problems.size(); k += STRIDE) {
            TestProblem curve = problems.get(k);
            int n = curve.dimension();
            Problem problem = Problem.startingAt(curve.start());
            Result fit = minimizer.fit(curve.outputs(), problem);
            if (fit.standardErrors().isEmpty()) {
                continue;
            }
            AtomicInteger calls = new AtomicInteger();
            List<Interval> intervals = minimizer.profileFit(
                    x -> {
                        calls.incrementAndGet();
                        return curve.outputs().values(x);
                    },
                    problem,
                    fit,
                    0.95);
            costs.add(calls.get() / (2.0 * n * (n + 1)));
            int freedom = fit.outputs().length - n;
            double rise = fit.value() * new FDistribution(1, freedom).inverseCumulativeProbability(0.95) / freedom;
            for (Interval interval : intervals) {
                for (boolean upper : new boolean[] {false, true}) {
                    Interval.End end = upper ? interval.upperEnd() : interval.lowerEnd();
                    ends.merge(end, 1, Integer::sum);
                    double[] point = upper ? interval.upperPoint() : interval.lowerPoint();
                    double share = end == Interval.End.THRESHOLD
                            ? (refit(curve, point, interval.variable()) - fit.value()) / rise
                            : 1;
                    worst = Math.max(worst, Math.abs(share - 1));
                    if (!(Math.abs(share - 1) <= MOST_MISS)) {
                        missed.add(curve.name() + ": " + interval + " has " + share + " of the rise");
                    }
                }
            }
        }
        double cost = Math.exp(costs.stream().mapToDouble(Math::log).average().orElseThrow());
        System.out.printf(
                Locale.ROOT,
                "profiles of %d fits: %.2f (n + 1) evaluations an end, worst miss %.2f%% of the rise, ends %s%n",
                costs.size(),
                cost,
                100 * worst,
                ends);
        assertThat(costs.size() * STRIDE).isGreaterThanOrEqualTo(180);
        assertThat(cost).isLessThanOrEqualTo(MOST_COST);
        assertThat(missed).isEmpty();
        assertThat(ends.get(Interval.End.THRESHOLD)).isGreaterThan((int)
                (0.97 * ends.values().stream().mapToInt(count -> count).sum()));
    }

    /** The least sum of squares with one variable held. The others count in multiples of their starts. */
    private static double refit(TestProblem curve, double[] start, int held) {
        int count = curve.outputs().values(start).length;
        double[] ones = new double[start.length];
        Arrays.fill(ones, 1);
        double norm = new LevenbergMarquardtOptimizer()
                .optimize(new LeastSquaresBuilder()
                        .start(ones)
                        .target(new double[count])
                        .model(shares -> {
                            RealMatrix jacobian = new Array2DRowRealMatrix(count, start.length);
                            for (int i = 0; i < start.length; i++) {
                                RealVector step = new ArrayRealVector(start.length);
                                step.setEntry(i, 1e-7);
                                jacobian.setColumnVector(
                                        i,
                                        residuals(curve, start, held, shares.add(step))
                                                .subtract(residuals(curve, start, held, shares.subtract(step)))
                                                .mapDivide(2e-7));
                            }
                            return new Pair<>(residuals(curve, start, held, shares), jacobian);
                        })
                        .maxEvaluations(10_000)
                        .maxIterations(10_000)
                        .build())
                .getCost();
        return norm * norm;
    }

    private static RealVector residuals(TestProblem curve, double[] start, int held, RealVector shares) {
        double[] x = new double[start.length];
        Arrays.setAll(x, i -> i == held ? start[i] : start[i] * shares.getEntry(i));
        return new ArrayRealVector(curve.outputs().values(x));
    }
}
