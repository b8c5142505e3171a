package dev.curvet.hessian;

import java.util.Random;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** A random sum of ridge functions g(a'x + b), whose derivatives are known exactly. */
record Ridges(Profile profile, RealMatrix slopes, RealVector shifts) implements Objective {
    enum Profile {
        SQUARE,
        CUBE,
        SINE;

        double derivative(int order, double u) {
            return switch (this) {
                case SQUARE -> new double[] {u * u, 2 * u, 2}[order];
                case CUBE -> new double[] {u * u * u, 3 * u * u, 6 * u}[order];
                case SINE -> Math.sin(u + order * Math.PI / 2);
            };
        }
    }

    static Ridges random(Random random, Profile profile, int n) {
        return new Ridges(
                profile, Oracles.gaussian(random, n + 2, n), new ArrayRealVector(Oracles.vector(random, n + 2)));
    }

    @Override
    public double value(double[] x) {
        RealVector terms = derivatives(0, x);
        return terms.dotProduct(new ArrayRealVector(terms.getDimension(), 1));
    }

    RealVector gradient(double[] x) {
        return slopes.preMultiply(derivatives(1, x));
    }

    RealMatrix hessian(double[] x) {
        RealMatrix curvatures =
                MatrixUtils.createRealDiagonalMatrix(derivatives(2, x).toArray());
        return slopes.transpose().multiply(curvatures).multiply(slopes);
    }

    /** For sines, a Lipschitz constant of the derivative of a given order. */
    double lipschitz(int order) {
        double sum = 0;
        for (int i = 0; i < shifts.getDimension(); i++) {
            sum += Math.pow(slopes.getRowVector(i).getNorm(), order + 1);
        }
        return sum;
    }

    private RealVector derivatives(int order, double[] x) {
        return slopes.operate(new ArrayRealVector(x)).add(shifts).map(u -> profile.derivative(order, u));
    }
}
