package dev.curvet.hessian.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Directions;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.Stencil;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReuseModelTest {
    private static final Objective SMOOTH =
            x -> Math.exp(x[0] + x[1] / 2) + Math.sin(x[1] * x[2]) + Math.pow(x[2] - x[3], 4) + x[0] * x[3];
    private static final double[] CENTER = {0.3, -0.2, 0.7, 0.1};
    private static final Directions S = Directions.ofColumns(
            new double[][] {{0.3, 0.1, 0, 0}, {0, 0.25, 0.05, 0.1}, {-0.1, 0, 0.3, 0}, {0.05, 0.05, 0.1, 0.2}});
    private static final QuadraticModel BOWL =
            QuadraticModel.of(new double[] {1e6, -2}, 7, new double[] {1, -3}, new double[][] {{4, 1}, {1, -2}});

    private static Sample sample(Objective f, double... x) {
        return Sample.of(x, f.value(x));
    }

    private static double distance(double[][] a, double[][] b) {
        return MatrixUtils.createRealMatrix(a)
                .subtract(MatrixUtils.createRealMatrix(b))
                .getFrobeniusNorm();
    }

    private static void assertTendsTo(Stencil stencil) {
        ReuseModel model = ReuseModel.of(
                stencil.points(CENTER).stream().map(x -> sample(SMOOTH, x)).toList());
        double[][] limit = stencil.estimate(SMOOTH, CENTER).hessian();

        double near = distance(model.withLength(10).fit(sample(SMOOTH, CENTER)).hessian(), limit);
        double far = distance(model.withLength(100).fit(sample(SMOOTH, CENTER)).hessian(), limit);

        assertThat(far).isLessThan(1e-2);
        assertThat(near / far).as("the gap falls as 1/length^2 or faster").isGreaterThan(80);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4})
    void tendsToTheGshOnAMinimalPoisedSet(int ell) {
        assertTendsTo(Stencil.minimalPoised(S, ell));
    }

    @Test
    void tendsToTheGcshOnItsStencil() {
        assertTendsTo(Stencil.fullCentered(S));
    }

    @Test
    void recoversAQuadraticFromScatteredSamplesFarFromTheOrigin() {
        Random random = new Random(2);
        List<Sample> samples = new ArrayList<>(
                Stream.generate(() -> sample(BOWL::valueAt, 1e6 + random.nextGaussian(), -2 + random.nextGaussian()))
                        .limit(20)
                        .toList());
        samples.add(Sample.of(new double[] {1e6, 0}, Double.NaN));
        samples.add(samples.get(0));

        QuadraticModel fit = ReuseModel.of(samples).fit(sample(BOWL::valueAt, BOWL.center()));

        assertThat(fit.gradient()).containsExactly(BOWL.gradient(), within(1e-5));
        assertThat(distance(fit.hessian(), BOWL.hessian())).isLessThan(1e-5);
    }

    @Test
    void keepsThePriorWhereTheSamplesSayNothingAgainstIt() {
        List<Sample> simplex = List.of(sample(BOWL::valueAt, 1e6 + 1, -2), sample(BOWL::valueAt, 1e6, -1));

        QuadraticModel fit = ReuseModel.of(simplex).withPrior(BOWL).fit(sample(BOWL::valueAt, BOWL.center()));

        assertThat(fit.gradient()).containsExactly(BOWL.gradient(), within(1e-9));
        assertThat(distance(fit.hessian(), BOWL.hessian())).isLessThan(1e-9);
    }

    @Test
    void namesWhatIsWrong() {
        ReuseModel model = ReuseModel.of(List.of(Sample.of(new double[3], 1)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.fit(Sample.of(new double[2], 0)))
                .withMessageContaining("samples[0]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.fit(Sample.of(new double[3], Double.NaN)))
                .withMessageContaining("center");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.withLength(0))
                .withMessageContaining("length");
    }
}
