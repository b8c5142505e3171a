package dev.curvet.optimizer.local.trustregion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.Fixtures;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeUpdateTest {
    private final Random random = new Random(1);

    private Region skewed(int n) {
        return Region.spannedBy(Sample.of(vector(n), 3), Fixtures.matrix(random, n, n), Bounds.none(n))
                .orElseThrow();
    }

    private double[] vector(int n) {
        return random.doubles(n, -1, 1).toArray();
    }

    private QuadraticModel model(double... curvatures) {
        int n = curvatures.length;
        return QuadraticModel.of(new double[n], 3, vector(n), Fixtures.withEigenvalues(random, curvatures));
    }

    private static double volume(Region region) {
        double[][] axes =
                MatrixUtils.createRealIdentityMatrix(region.dimension()).getData();
        Arrays.setAll(axes, k -> region.offset(axes[k]));
        return Math.abs(new LUDecomposition(MatrixUtils.createRealMatrix(axes)).getDeterminant());
    }

    private static double condition(QuadraticModel model) {
        double[] values = new EigenDecomposition(MatrixUtils.createRealMatrix(model.hessian())).getRealEigenvalues();
        return values[0] / values[values.length - 1];
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 12, 30, 60})
    void keepsTheVolumeAndTheModelAsAFunctionOfThePoint(int n) {
        for (int draw = 0; draw < 2; draw++) {
            Region region = skewed(n);
            QuadraticModel model = model(vector(n));

            ShapeUpdate update = ShapeUpdate.toward(model, region, ShapeUpdate.RATE);

            assertThat(volume(update.region()) / volume(region)).isCloseTo(1, within(1e-9));
            for (int k = 0; k < 20; k++) {
                double[] z = vector(n);
                z = Vectors.over(z, Vectors.norm(z));
                // Couplings below a thousandth of the curvature may be dropped.
                assertThat(update.model().valueAt(update.region().toLocal(region.toPoint(z))))
                        .isCloseTo(model.valueAt(z), within(1e-3));
            }
        }
    }

    @Test
    void bendsUntilTheModelIsRound() {
        ShapeUpdate update = new ShapeUpdate(skewed(4), model(1e-3, 1, 20, 1e3));

        for (int k = 0; k < 200; k++) {
            double before = condition(update.model());
            update = ShapeUpdate.toward(update.model(), update.region(), ShapeUpdate.RATE);
            assertThat(condition(update.model())).isLessThan(before * (1 + 1e-9));
        }

        assertThat(condition(update.model())).isCloseTo(1, within(1e-3));
    }

    @Test
    void aLinearModelBendsNothing() {
        Region region = skewed(2);

        assertThat(ShapeUpdate.toward(model(0, 0), region, ShapeUpdate.RATE).region())
                .isSameAs(region);
    }
}
