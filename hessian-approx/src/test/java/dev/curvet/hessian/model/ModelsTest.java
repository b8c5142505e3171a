package dev.curvet.hessian.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Directions;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.Stencil;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built-in models, driven by hand. */
class ModelsTest {
    private static final QuadraticModel BOWL = QuadraticModel.of(
            new double[3], 5, new double[] {1, -3, 2}, new double[][] {{4, 1, 0}, {1, 3, -1}, {0, -1, 2}});
    private static final QuadraticModel NOTHING = QuadraticModel.of(new double[3], 0, new double[3], new double[3][3]);
    private static final double[] ONES = {1, 1, 1};

    /** Gives a model what it is missing, and returns the points. */
    private static List<double[]> feed(LocalModel model, Region region, Objective f, int width) {
        List<double[]> all = new ArrayList<>();
        model.observe(region.center());
        for (List<double[]> points = model.missing(region, width);
                !points.isEmpty();
                points = model.missing(region, width)) {
            points.forEach(x -> model.observe(Sample.of(x, f.value(x))));
            all.addAll(points);
        }
        return all;
    }

    private static Region bentRegion(Bounds bounds) {
        double[][] axes = {{0.6, 0.8, 0}, {-0.8, 0.6, 0}, {0, 0, 1}};
        return Region.around(Sample.of(new double[3], 5), new double[] {1, 0.5, 2}, bounds)
                .bent(axes, new double[] {2, 0.5, 1});
    }

    @Test
    void aRegionMapsBothWays() {
        Region region = bentRegion(Bounds.none(3)).scaled(3).narrowed(2, 0.5);

        assertThat(region.toPoint(new double[] {1, 0, 1})).containsExactly(new double[] {3.6, 2.4, 3}, within(1e-12));
        assertThat(region.toLocal(new double[] {3.6, 2.4, 3})).containsExactly(new double[] {1, 0, 1}, within(1e-12));
        assertThat(region.toPoint(region.normal(0))[0]).isCloseTo(region.extent(0), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"false, 10, -9", "true, 13, -9", "false, 10, 0", "true, 13, 0"})
    void inAWideRoundStencilModelsAreExactOnAQuadraticInsideTheBox(boolean centered, int points, double lower) {
        Bounds box = Bounds.of(new double[] {lower, -9, lower}, new double[] {9, 9, 9});
        Region region = bentRegion(box);
        LocalModel model = (centered ? Models.gcsh() : Models.gsh()).create(region, NOTHING, Noise.NONE);

        assertThat(feed(model, region, BOWL::valueAt, points)).hasSize(points).allMatch(box::contains);

        double[] x = {0.3, -0.4, 0.5};
        assertThat(model.fit(region).valueAt(region.toLocal(x))).isCloseTo(BOWL.valueAt(x), within(1e-8));
    }

    @Test
    void aSecantPairIsTheRowOfAOneColumnGshAndReusesTheOldGradient() {
        Objective f = x -> BOWL.valueAt(x) + Math.pow(x[0], 4);
        Region region = Region.around(Sample.of(new double[3], 5), ONES, Bounds.none(3));
        LocalModel model = Models.secant().create(region, NOTHING, Noise.NONE);
        assertThat(feed(model, region, f, 1)).hasSize(3);
        double[] step = {-0.4, 0.9, -0.62};
        Region next = region.movedTo(Sample.of(step, f.value(step)));

        assertThat(feed(model, next, f, 1)).hasSize(3);

        double[][] gsh = Stencil.of(Directions.ofColumns(step), Directions.diagonal(1e-7, 1e-7, 1e-7))
                .estimate(f, new double[3])
                .hessian();
        assertThat(MatrixUtils.createRealMatrix(model.fit(next).hessian()).operate(step))
                .containsExactly(MatrixUtils.createRealMatrix(gsh).preMultiply(step), within(1e-5));
    }

    @Test
    void underNoiseTheCentreIsNotTheLuckiestDraw() {
        Random random = new Random(3);
        Objective bowl = x -> x[0] * x[0] + x[1] * x[1] + x[2] * x[2];
        Sample lucky = Sample.of(new double[] {0.2, 0, 0}, 0.04 - 0.15);
        Region region = Region.around(lucky, ONES, Bounds.none(3));
        LocalModel model = Models.reuse().create(region, NOTHING, new Noise(0.05, 0));
        model.observe(lucky);
        model.observe(Sample.of(new double[3], 0));
        for (int k = 0; k < 36; k++) {
            double[] x = random.doubles(3, -1, 1).toArray();
            model.observe(Sample.of(x, bowl.value(x) + 0.05 * random.nextGaussian()));
        }

        assertThat(bowl.value(model.center(lucky).point())).isLessThan(0.01);
    }
}
