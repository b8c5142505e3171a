package dev.curvet.benchmarks.bench.accuracy;

import dev.curvet.hessian.Objective;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** A sum of plane waves sin(a'x + 1) with unit vectors a, whose Hessian and Lipschitz constants are known. */
final class Waves implements Objective {
    private final RealVector[] normals;

    Waves(int dimension, int count, Random random) {
        normals = Stream.generate(() ->
                        new ArrayRealVector(random.doubles(dimension, -1, 1).toArray()).unitVector())
                .limit(count)
                .toArray(RealVector[]::new);
    }

    @Override
    public double value(double[] x) {
        return Stream.of(normals).mapToDouble(normal -> wave(normal, x)).sum();
    }

    RealMatrix hessian(double[] x) {
        RealMatrix sum = MatrixUtils.createRealMatrix(x.length, x.length);
        for (RealVector normal : normals) {
            sum = sum.subtract(normal.outerProduct(normal).scalarMultiply(wave(normal, x)));
        }
        return sum;
    }

    /** Every derivative of each wave has Lipschitz constant 1, everywhere. */
    double lipschitz() {
        return normals.length;
    }

    private static double wave(RealVector normal, double[] x) {
        return StrictMath.sin(normal.dotProduct(new ArrayRealVector(x, false)) + 1);
    }
}
