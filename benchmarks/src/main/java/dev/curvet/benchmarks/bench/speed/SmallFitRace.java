package dev.curvet.benchmarks.bench.speed;

import com.sun.management.ThreadMXBean;
import dev.curvet.benchmarks.bench.solvers.CurvetSolver;
import dev.curvet.benchmarks.io.Table;
import dev.curvet.benchmarks.io.Table.Column;
import dev.curvet.hessian.VectorObjective;
import dev.curvet.optimizer.Minimizer;
import dev.curvet.optimizer.Problem;
import dev.curvet.optimizer.Result;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer.Optimum;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/**
 * Races whole small fits, with their standard errors, against Commons Math's Levenberg-Marquardt on forward differences.
 * Both are called as an application would call them, with their default tolerances, and the residuals' time counts.
 */
public final class SmallFitRace {
    private static final List<Integer> POINTS = List.of(30, 2000);
    private static final int DATA_SETS = 20;

    /** The amplitude, rate and offset of the decay, which is seen from t = 0 to its span, with noise. */
    private static final double[] TRUTH = {5, 0.7, 1};

    private static final double[] START = {3, 1, 0.5};
    private static final double SPAN = 6;
    private static final double NOISE = 0.05;

    /** Two fits agree if their estimates and their standard errors differ by this share of the latter or less. */
    private static final double AGREEMENT = 0.01;

    private static final double RELATIVE_STEP = Math.sqrt(Math.ulp(1.0));
    private static final int MOST_ITERATIONS = 1000;

    /** The compiler is quiet if it works for this share of a turn. A size has at most so many turns' time to warm up. */
    private static final double QUIET = 0.05;

    private static final int MOST_WARM_UPS = 10;

    private final ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    private final Minimizer minimizer;
    private final double seconds;

    /** Each size is timed for some seconds of processor time, after turns of the same length that warm the JVM. */
    public SmallFitRace(CurvetSolver solver, double seconds) {
        this.minimizer = solver.options().apply(Minimizer.builder()).build();
        this.seconds = seconds;
    }

    /** The residuals of a exp(-b t) + c, which count their calls. */
    private static final class Decay implements VectorObjective {
        private final double[] times;
        private final double[] observed;
        private long calls;

        Decay(int points, Random random) {
            times = IntStream.range(0, points)
                    .mapToDouble(i -> SPAN * i / (points - 1))
                    .toArray();
            observed = Arrays.stream(times)
                    .map(t -> curve(TRUTH, t) + NOISE * random.nextGaussian())
                    .toArray();
        }

        private static double curve(double[] p, double t) {
            return p[0] * Math.exp(-p[1] * t) + p[2];
        }

        @Override
        public double[] values(double[] p) {
            calls++;
            double[] residuals = new double[times.length];
            for (int i = 0; i < residuals.length; i++) {
                residuals[i] = curve(p, times[i]) - observed[i];
            }
            return residuals;
        }
    }

    /** A fit's estimates and their standard errors, which are NaN if it has none. */
    private record Answer(RealVector estimates, RealVector errors) {
        boolean agreesWith(Answer other) {
            return estimates.subtract(other.estimates).ebeDivide(other.errors).getNorm() <= AGREEMENT
                    && errors.subtract(other.errors).ebeDivide(other.errors).getNorm() <= AGREEMENT;
        }
    }

    /** One fit of each data set, and what a fit took on average. */
    private record Pass(double microseconds, double kilobytes, double calls, List<Answer> answers) {
        Pass fasterOf(Pass other) {
            return microseconds <= other.microseconds ? this : other;
        }
    }

    /** A row for each number of points, from each side's fastest warm pass. The two run by turns. */
    public Table measure() {
        Table table = new Table(
                Column.fixed("points", 0),
                Column.fixed("us/fit", 0),
                Column.fixed("commons-lm us/fit", 0),
                Column.fixed("ratio", 1),
                Column.fixed("kB/fit", 0),
                Column.fixed("commons-lm kB/fit", 0),
                Column.fixed("calls/fit", 1),
                Column.fixed("commons-lm calls/fit", 1),
                Column.fixed("agreeing of " + DATA_SETS, 0));
        for (int points : POINTS) {
            Random random = new Random(points);
            List<Decay> data = IntStream.range(0, DATA_SETS)
                    .mapToObj(k -> new Decay(points, random))
                    .toList();
            warmUp(data);
            Pair<Pass, Pass> fastest = race(data);
            Pass own = fastest.getFirst();
            Pass peer = fastest.getSecond();
            table.row(
                    points,
                    own.microseconds(),
                    peer.microseconds(),
                    own.microseconds() / peer.microseconds(),
                    own.kilobytes(),
                    peer.kilobytes(),
                    own.calls(),
                    peer.calls(),
                    IntStream.range(0, DATA_SETS)
                            .filter(k -> own.answers()
                                    .get(k)
                                    .agreesWith(peer.answers().get(k)))
                            .count());
        }
        return table;
    }

    /** Curvet has far more code to compile than the peer, so a JVM is warm only once its compiler has fallen quiet. */
    private void warmUp(List<Decay> data) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        boolean watched = compiler != null && compiler.isCompilationTimeMonitoringSupported();
        LongSupplier milliseconds = () -> watched ? compiler.getTotalCompilationTime() : 0;
        long began = threads.getCurrentThreadCpuTime();
        do {
            long before = milliseconds.getAsLong();
            race(data);
            if (milliseconds.getAsLong() - before <= QUIET * 1e3 * seconds) {
                return;
            }
        } while ((threads.getCurrentThreadCpuTime() - began) / 1e9 < MOST_WARM_UPS * seconds);
    }

    private Pair<Pass, Pass> race(List<Decay> data) {
        long began = threads.getCurrentThreadCpuTime();
        Pass own = pass(data, this::byCurvet);
        Pass peer = pass(data, SmallFitRace::byCommons);
        while ((threads.getCurrentThreadCpuTime() - began) / 1e9 < seconds) {
            own = own.fasterOf(pass(data, this::byCurvet));
            peer = peer.fasterOf(pass(data, SmallFitRace::byCommons));
        }
        return Pair.create(own, peer);
    }

    private Pass pass(List<Decay> data, Function<Decay, Answer> fit) {
        List<Answer> answers = new ArrayList<>(data.size());
        data.forEach(decay -> decay.calls = 0);
        long bytes = threads.getCurrentThreadAllocatedBytes();
        long nanos = threads.getCurrentThreadCpuTime();
        data.forEach(decay -> answers.add(fit.apply(decay)));
        return new Pass(
                (threads.getCurrentThreadCpuTime() - nanos) / 1e3 / data.size(),
                (threads.getCurrentThreadAllocatedBytes() - bytes) / 1e3 / data.size(),
                data.stream().mapToLong(decay -> decay.calls).average().orElseThrow(),
                answers);
    }

    private Answer byCurvet(Decay decay) {
        Result result = minimizer.fit(decay, Problem.startingAt(START));
        return new Answer(
                new ArrayRealVector(result.point()),
                result.standardErrors()
                        .map(ArrayRealVector::new)
                        .orElseGet(() -> new ArrayRealVector(START.length, Double.NaN)));
    }

    private static Answer byCommons(Decay decay) {
        int points = decay.times.length;
        Optimum optimum = new LevenbergMarquardtOptimizer()
                .optimize(new LeastSquaresBuilder()
                        .start(START)
                        .model(point -> withJacobian(decay, point.toArray()))
                        .target(new double[points])
                        .maxEvaluations(MOST_ITERATIONS)
                        .maxIterations(MOST_ITERATIONS)
                        .build());
        double deviation = optimum.getCost() / Math.sqrt(points - START.length);
        return new Answer(optimum.getPoint(), optimum.getSigma(0).mapMultiply(deviation));
    }

    private static Pair<RealVector, RealMatrix> withJacobian(Decay decay, double[] point) {
        double[] residuals = decay.values(point);
        double[][] jacobian = new double[residuals.length][point.length];
        for (int j = 0; j < point.length; j++) {
            double[] moved = point.clone();
            moved[j] += RELATIVE_STEP * Math.max(Math.abs(point[j]), 1);
            double[] there = decay.values(moved);
            for (int i = 0; i < residuals.length; i++) {
                jacobian[i][j] = (there[i] - residuals[i]) / (moved[j] - point[j]);
            }
        }
        return Pair.create(new ArrayRealVector(residuals, false), new Array2DRowRealMatrix(jacobian, false));
    }
}
