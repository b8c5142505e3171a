package dev.curvet.optimizer.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.LinearConstraints;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** The nearest points in skewed metrics, against the enumeration of all. */
class ClosestPointsTest {
    private static final Map<Integer, Grid> GRIDS = Map.of(
            0, Grid.INTEGERS.within(-4, 4).orElseThrow(),
            1, Grid.ofStep(0.5).within(-2, 2).orElseThrow(),
            2, Grid.INTEGERS.within(-3, 3).orElseThrow(),
            3, Grid.ofValues(new double[] {-3, 0, 0.5, 4}));

    @Test
    void theyAreTheNearestThatKeepToARow() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            double[][] metric = Matrices.diagonal(new double[] {0.01, 0.01, 0.01, 0.01});
            for (int k = 0; k < 3; k++) {
                Matrices.addOuter(
                        metric, Math.pow(10, k), random.doubles(4, -1, 1).toArray());
            }
            double limit = random.nextInt(9) - 4;
            LinearConstraints row = new LinearConstraints(
                    new double[][] {random.ints(4, 1, 6).asDoubleStream().toArray()},
                    Bounds.of(new double[] {seed % 2 == 0 ? limit : Double.NEGATIVE_INFINITY}, new double[] {limit}));
            Lattice lattice = new Lattice(GRIDS, Bounds.none(4), row, List.of());
            double[] target = random.doubles(4, -5, 5).toArray();
            ToDoubleFunction<double[]> square = x -> Matrices.form(metric, Vectors.minus(x, target));
            double[] origin = new double[4];
            ClosestPoints search = new ClosestPoints(
                    new ReducedFrame(Chart.ofAll(lattice), origin, new double[] {1, 1, 1, 1}, metric),
                    target,
                    List.of());

            double[] found = search.find(3, any -> true, 1e9).stream()
                    .mapToDouble(square)
                    .toArray();

            double[] all = lattice.everyCell(origin).stream()
                    .mapToDouble(square)
                    .sorted()
                    .toArray();
            assertThat(found)
                    .as("seed " + seed)
                    .containsExactly(Arrays.copyOf(all, Math.min(all.length, 3)), within(1e-5));
            assertThat(search.isComplete()).isTrue();
        }
    }
}
