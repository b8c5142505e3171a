package dev.curvet.optimizer.local.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.optimizer.local.state.Fixtures;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LanczosHessianTest {
    private static final int N = 60;

    private final Random random = new Random(1);
    private int calls;

    private RealMatrix estimate(double[] gradient, double[][] hessian, Bounds box) {
        QuadraticModel quadratic = QuadraticModel.of(new double[gradient.length], 0, gradient, hessian);
        return Frames.measure(quadratic::valueAt, box).lanczos(x -> {
            calls++;
            assertThat(box.contains(x)).isTrue();
            return quadratic.valueAt(x);
        });
    }

    /** The identity, but for some eigenvalues that stand apart. */
    private double[][] withOutliers(double... outliers) {
        return Fixtures.withEigenvalues(
                random,
                IntStream.range(0, N)
                        .mapToDouble(k -> k < outliers.length ? outliers[k] : 1)
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 0})
    void findsAllOfASmallHessianAlsoFromACorner(double lower) {
        double[][] hessian = Fixtures.withEigenvalues(random, -1, 2, 3, 8);
        Bounds box = Bounds.of(new double[] {lower, lower, lower, lower}, new double[] {1, 1, 1, 1});

        RealMatrix found = estimate(new double[] {-1, -2, -1, -3}, hessian, box);

        assertThat(found.subtract(MatrixUtils.createRealMatrix(hessian)).getFrobeniusNorm())
                .isLessThan(1e-6);
    }

    @Test
    void gainsNearlyAllOfTheNewtonStepForLessThanAWholeHessian() {
        double[][] hessian = withOutliers(0.2, 6);
        RealVector gradient = new ArrayRealVector(random.doubles(N, -1, 1).toArray());

        RealMatrix found = estimate(gradient.toArray(), hessian, Bounds.none(N));

        QuadraticModel truth = QuadraticModel.of(new double[N], 0, gradient.toArray(), hessian);
        ToDoubleFunction<RealMatrix> gain = h -> -truth.valueAt(
                MatrixUtils.inverse(h).operate(gradient).mapMultiply(-1).toArray());
        assertThat(gain.applyAsDouble(found))
                .isCloseTo(gain.applyAsDouble(MatrixUtils.createRealMatrix(hessian)), withinPercentage(5));
        assertThat(calls).isLessThan(N * N / 4);
    }

    @Test
    void findsTheWayDownFromASaddleWhereTheGradientVanishes() {
        double[][] hessian = withOutliers(-0.5);

        RealMatrix found = estimate(new double[N], hessian, Bounds.none(N));

        double[] way = new EigenDecomposition(found.add(found.transpose()))
                .getEigenvector(N - 1)
                .toArray();
        assertThat(Matrices.form(hessian, way)).isCloseTo(-0.5, within(0.01));
    }
}
