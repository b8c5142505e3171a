package dev.curvet.optimizer.local.outputs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Packed;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.interpolation.InterpolationSet;
import dev.curvet.hessian.interpolation.KernelSystem;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.merit.OutputQuadratics;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Work on all residuals at once must give what work on each one gives. */
class ResidualColumnsTest {
    private static final int RESIDUALS = 37;

    private final Random random = new Random(1);

    private double[] vector(int length) {
        return random.doubles(length, -1, 1).toArray();
    }

    private double[][] matrix(int rows, int columns) {
        return IntStream.range(0, rows).mapToObj(k -> vector(columns)).toArray(double[][]::new);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 5})
    void compressionKeepsTheSumOfSquares(int n) {
        double[][] curvatures = matrix(Packed.length(n), RESIDUALS);
        curvatures[0] = new double[RESIDUALS];
        ResidualColumns columns = new ResidualColumns(vector(RESIDUALS), matrix(n, RESIDUALS), curvatures);
        OutputQuadratics each = new OutputQuadratics(
                columns.values(), Matrices.transpose(columns.slopes()), Matrices.transpose(curvatures), null);
        for (double[] z : matrix(5, n)) {
            assertThat(Vectors.norm(columns.compressed().valuesAt(z)))
                    .isCloseTo(Vectors.norm(each.valuesAt(z)), within(1e-12));
        }
        double[][] axes = matrix(n, n);
        assertThat(Matrices.transpose(columns.curvaturesAlong(axes))[4])
                .containsExactly(each.along(axes).hessians()[4], within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 6, 11})
    void aFitOfColumnsIsThatOfEachOutput(int samples) {
        int n = 3;
        Sample center = Sample.ofOutputs(new double[n], vector(RESIDUALS));
        InterpolationSet set = new InterpolationSet(samples, false);
        IntStream.range(0, samples).forEach(k -> set.add(Sample.ofOutputs(vector(n), vector(RESIDUALS))));
        Region region = Region.around(center, new double[] {1, 1, 1}, Bounds.none(n));
        SharedFit fit = new SharedFit(
                center, set.around(center, new DomainGeometry(region, new Domain(Bounds.none(n))), any -> 1), n);
        KernelSystem system = new KernelSystem(fit.kernel());
        double[][] priors = matrix(RESIDUALS, Packed.length(n));
        priors[1] = new double[Packed.length(n)];
        priors[2] = Vectors.times(1e7, priors[2]);

        double[][] hessians = Matrices.transpose(priors);
        double[][] rises = Matrices.transpose(
                IntStream.range(0, RESIDUALS).mapToObj(fit::rises).toArray(double[][]::new));
        double[][] gradients = fit.fitColumns(system, rises, hessians);

        OutputQuadratics each = new OutputQuadratics(center.outputs(), new double[RESIDUALS][], priors, null);
        for (int i = 0; i < RESIDUALS; i++) {
            fit.store(fit.fit(system, i, priors[i]), i, each);
            assertThat(Matrices.transpose(gradients)[i]).containsExactly(each.jacobian()[i], within(1e-7));
            assertThat(Matrices.transpose(hessians)[i]).containsExactly(each.hessians()[i], within(1e-7));
        }
    }
}
