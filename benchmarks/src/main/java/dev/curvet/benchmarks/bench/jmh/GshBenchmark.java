package dev.curvet.benchmarks.bench.jmh;

import dev.curvet.hessian.Directions;
import dev.curvet.hessian.Stencil;
import dev.curvet.hessian.linalg.Decompositions;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A Hessian from given values on a minimal poised set with dense S: by the GSH, and by solving the interpolation system
 * with the same library's LU. Both start from the bare directions or points, and neither calls an objective.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class GshBenchmark {
    private static final int ELL = 1;

    /** Random directions, and random values at their points. */
    @State(Scope.Benchmark)
    public static class GivenValues {
        @Param({"50", "100", "200", "400"})
        public int n;

        double[][] columns = new double[0][];
        double[] values = new double[0];

        @Setup
        public void draw() {
            columns = denseColumns(n);
            values = new Random(2).doubles((n + 1L) * (n + 2) / 2).toArray();
        }
    }

    /** The same with the points spelled out. The system's order is (n + 1)(n + 2)/2, so it is tried at one size. */
    @State(Scope.Benchmark)
    public static class Points {
        @Param("50")
        public int n;

        double[][] points = new double[0][];
        double[] values = new double[0];

        @Setup
        public void draw() {
            Stencil stencil = Stencil.minimalPoised(Directions.ofColumns(denseColumns(n)), ELL);
            points = stencil.points(new double[n]).toArray(double[][]::new);
            values = new Random(2).doubles(points.length).toArray();
        }
    }

    @Benchmark
    public double[][] gsh(GivenValues given) {
        return Stencil.minimalPoised(Directions.ofColumns(given.columns), ELL)
                .fromValues(new double[given.n], given.values)
                .hessian();
    }

    @Benchmark
    public double[] interpolation(Points given) {
        double[][] system = Stream.of(given.points).map(GshBenchmark::monomials).toArray(double[][]::new);
        return Decompositions.solve(system, given.values);
    }

    private static double[] monomials(double[] x) {
        double[] row = new double[(x.length + 1) * (x.length + 2) / 2];
        int column = 0;
        row[column++] = 1;
        for (int i = 0; i < x.length; i++) {
            row[column++] = x[i];
            for (int j = 0; j <= i; j++) {
                row[column++] = x[i] * x[j];
            }
        }
        return row;
    }

    private static double[][] denseColumns(int n) {
        Random random = new Random(1);
        return Stream.generate(() -> random.doubles(n, -1, 1).toArray())
                .limit(n)
                .toArray(double[][]::new);
    }
}
