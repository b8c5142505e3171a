package dev.curvet.hessian;

import static dev.curvet.hessian.HessianSearchTest.assertRefused;
import static dev.curvet.hessian.Oracles.assertClose;
import static dev.curvet.hessian.Oracles.matrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.hessian.Ridges.Profile;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** The ready stencils, the ways to feed one, and what is refused. */
class StencilTest {
    private static final int N = 5;
    private static final double[] STEPS = {0.1, -0.2, 0.05, 0.3, 0.1};

    private final Random random = new Random(3);
    private final Ridges quadratic = Ridges.random(random, Profile.SQUARE, N);
    private final Ridges cubic = Ridges.random(random, Profile.CUBE, N);
    private final double[] x = Oracles.vector(random, N);
    private final Directions dense = Oracles.directions(random, N, Determinacy.DETERMINED, 0.1);

    @Test
    void theDiagonalTakesTwoPointsAVariable() {
        HessianEstimate estimate = Stencil.diagonal(Directions.diagonal(STEPS)).estimate(cubic, x);
        double[] diagonal = new double[N];
        Arrays.setAll(diagonal, i -> cubic.hessian(x).getEntry(i, i));
        assertClose(estimate.hessian(), MatrixUtils.createRealDiagonalMatrix(diagonal), 1e-10);
        assertThat(estimate.evaluations()).isEqualTo(2 * N + 1);
    }

    @Test
    void oneRowTakesTwoPointsAVariable() {
        Stencil row = Stencil.row(STEPS, 1);
        assertThat(row.estimate(quadratic, x).hessian()[1])
                .containsExactly(quadratic.hessian(x).getRow(1), within(1e-10));
        assertThat(row.centered().estimate(cubic, x).hessian()[1])
                .containsExactly(cubic.hessian(x).getRow(1), within(1e-10));
        assertThat(row.size()).isEqualTo(2 * N + 1);
        assertThat(row.centered().size()).isEqualTo(4 * N + 1);
    }

    @Test
    void aProductTakesTwoPointsAVariable() {
        double[] v = {100, 0, -30, 7, 2};
        Stencil product = Stencil.product(STEPS, v);
        assertThat(product.estimate(quadratic, x).times(v))
                .containsExactly(quadratic.hessian(x).operate(v), within(1e-8));
        assertThat(product.centered().estimate(cubic, x).times(v))
                .containsExactly(cubic.hessian(x).operate(v), within(1e-8));
        assertThat(product.size()).isEqualTo(2 * N + 2);
        assertThat(product.centered().size()).isEqualTo(4 * N + 3);
    }

    @Test
    void theFullGcshTakesNSquaredPlusNPlusOnePoints() {
        HessianEstimate estimate = Stencil.fullCentered(dense).estimate(cubic, x);
        assertClose(estimate.hessian(), cubic.hessian(x), 1e-10);
        assertThat(estimate.evaluations()).isEqualTo(N * N + N + 1);
        assertThat(Stencil.of(dense, dense.scaled(-1)).centered().size()).isEqualTo(N * N + N + 1);
    }

    @Test
    void theBoundsHaveThePapersConstants() {
        Directions s = Directions.diagonal(0.2, 0.1);
        Directions t = Directions.ofColumns(new double[][] {{0.05, 0}, {0, 0.05}, {0, 0}});
        // m = 2, k = 3, radii 0.2 and 0.05, and the scaled pseudo-inverses have norms 2 and 1.
        Stencil shared = Stencil.of(s, t);
        Stencil unequal = Stencil.of(s, List.of(t, t.scaled(-1)));
        assertBound(shared, 4 * Math.sqrt(6) * 4 * 2 * 0.2);
        assertBound(shared.centered(), 2 * Math.sqrt(6) * 4 * 2 * 0.04);
        assertBound(unequal, 4 * 2 * Math.sqrt(3) * 16 * 2 * 0.2);
        assertBound(unequal.centered(), 2 * 2 * Math.sqrt(3) * 16 * 2 * 0.04);
        assertThat(SimplexGradients.errorBound(s, 7)).isCloseTo(7 * Math.sqrt(2) / 2 * 2 * 0.2, withinPercentage(1e-9));
    }

    @Test
    void aFamilyIsClassifiedAsAWhole() {
        Directions basis = Directions.identity(2);
        Directions few = Directions.ofColumns(new double[] {1, 1});
        Directions many = Directions.ofColumns(new double[][] {{1, 0}, {0, 1}, {1, 1}});
        assertThat(Stencil.of(basis, List.of(basis, few)).determinacyOfT()).isEqualTo(Determinacy.UNDERDETERMINED);
        assertThat(Stencil.of(basis, List.of(basis, many)).determinacyOfT()).isEqualTo(Determinacy.OVERDETERMINED);
        assertThat(Stencil.of(basis, List.of(few, many)).determinacyOfT()).isEqualTo(Determinacy.NONDETERMINED);
    }

    @Test
    void variablesInVeryDifferentUnitsLoseNoRank() {
        double[] units = {1e-12, 1, 1e9, 1e-3, 1e12};
        RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(units);
        Objective f = z -> {
            Arrays.setAll(z, i -> z[i] / units[i]);
            return quadratic.value(z);
        };
        Directions square = Oracles.directions(scale.multiply(matrix(dense)));
        Directions wide = Oracles.directions(scale.multiply(Oracles.gaussian(random, N, N + 3)));
        for (Stencil stencil : List.of(Stencil.minimalPoised(square, 2), Stencil.of(wide, square))) {
            RealMatrix estimate = matrix(stencil.estimate(f, scale.operate(x)).hessian());
            assertClose(scale.multiply(estimate).multiply(scale).getData(), quadratic.hessian(x), 1e-9);
        }
    }

    @Test
    void valuesComputedElsewhereAndOnAnExecutorGiveTheSameBits() {
        Stencil stencil = Stencil.minimalPoised(dense, 3).centered();
        double[][] expected = stencil.estimate(cubic, x).hessian();
        double[] values = stencil.points(x).stream().mapToDouble(cubic::value).toArray();
        assertThat(stencil.fromValues(x, values).hessian()).isDeepEqualTo(expected);
        ExecutorService pool = Executors.newFixedThreadPool(3);
        try {
            assertThat(stencil.estimate(cubic, x, pool).hessian()).isDeepEqualTo(expected);
            assertThat(stencil.estimate(cubic, x, SampleStore.create(), pool).hessian())
                    .isDeepEqualTo(expected);
        } finally {
            pool.shutdownNow();
        }
    }

    @Test
    void aStoreServesAcrossCallsStencilsAndCentres() {
        SampleStore store = SampleStore.create();
        Stencil stencil = Stencil.minimalPoised(dense, 0);
        assertThat(stencil.estimate(quadratic, x, store).evaluations()).isEqualTo(stencil.size());
        assertThat(stencil.estimate(quadratic, x, store).evaluations()).isZero();
        assertThat(Stencil.diagonal(dense).estimate(quadratic, x, store).evaluations())
                .isEqualTo(N);
        HessianEstimate moved = stencil.estimate(quadratic, stencil.points(x).get(1), store);
        assertThat(moved.evaluations()).isEqualTo(stencil.size() - (N + 1));
        assertClose(moved.hessian(), quadratic.hessian(x), 1e-10);
    }

    @Test
    void aStoreNeverConfusesPointsOfATinyStencil() {
        Stencil tiny = Stencil.diagonal(Directions.diagonal(Math.ulp(1.0)));
        SampleStore store = SampleStore.create();
        store.add(Sample.of(new double[] {1}, 1));
        assertThat(tiny.estimate(z -> z[0], new double[] {1}, store).evaluations())
                .isEqualTo(2);
        assertThat(store.add(Sample.of(new double[] {0.0}, 1))).isTrue();
        assertThat(store.add(Sample.of(new double[] {-0.0}, 2))).isFalse();
    }

    @Test
    void anExceptionLosesNoStoredValue() {
        SampleStore store = SampleStore.create();
        AtomicInteger calls = new AtomicInteger();
        Objective crashing = z -> {
            if (calls.incrementAndGet() == 8) {
                throw new ArithmeticException();
            }
            return cubic.value(z);
        };
        Stencil stencil = Stencil.fullCentered(dense);
        assertThatThrownBy(() -> stencil.estimate(crashing, x, store)).isInstanceOf(ArithmeticException.class);
        assertThat(stencil.estimate(cubic, x, store).evaluations()).isEqualTo(stencil.size() - 7);
    }

    @Test
    void aFailedValueIsCountedAndShows() {
        HessianEstimate estimate = Stencil.diagonal(Directions.identity(2))
                .estimate(z -> z[0] > 0 ? Double.POSITIVE_INFINITY : z[1] * z[1], new double[2]);
        assertThat(estimate.failures()).isEqualTo(1);
        assertThat(estimate.isFinite()).isFalse();
        assertThat(estimate.hessian()[1][1]).isEqualTo(2);
    }

    @Test
    void badDirectionsAreRefusedByName() {
        assertRefused(() -> Directions.ofColumns(new double[0][]), "columns is empty");
        assertRefused(() -> Directions.ofColumns(new double[1][0]), "columns[0] is empty");
        assertRefused(() -> Directions.ofColumns(new double[2][2]), "all zero");
        assertRefused(() -> Directions.ofColumns(new double[][] {{1, 2}, {1}}), "columns[1] has 1 entries");
        assertRefused(() -> Directions.ofColumns(new double[][] {{1, 2}, {1, Double.NaN}}), "columns[1][1] is NaN");
        assertRefused(() -> Directions.diagonal(1, 0), "steps[1] is zero");
        assertRefused(() -> Stencil.of(dense, Directions.identity(2)), "t has 2 variables");
        assertRefused(() -> Stencil.of(dense, List.of(dense)), "t has 1 matrices");
        assertRefused(() -> Stencil.minimalPoised(dense, N + 1), "ell is 6");
        assertRefused(() -> Stencil.minimalPoised(Directions.ofColumns(STEPS), 0), "full rank");
        assertRefused(() -> Stencil.product(STEPS, new double[N]), "vector is all zero");
        assertRefused(() -> Stencil.fullCentered(dense).fromValues(x, STEPS), "values has 5 entries");
    }

    @Test
    void stepsThatCannotMoveThePointAreRefusedBeforeAnyCall() {
        Objective never = z -> {
            throw new AssertionError("evaluated");
        };
        Stencil stencil = Stencil.minimalPoised(Directions.diagonal(1, 1e-9), 1);
        assertRefused(() -> stencil.estimate(never, new double[] {0, 1e9}), "column 1 of s is too small to move x0[1]");
        assertRefused(() -> stencil.estimate(never, new double[] {0, Double.NaN}), "x0[1] is NaN");
        assertRefused(() -> stencil.estimate(never, new double[3]), "x0 has 3 entries");
        Stencil slanted = Stencil.minimalPoised(Directions.ofColumns(new double[][] {{2, 1}, {2, -1}}), 0);
        assertRefused(() -> slanted.estimate(never, new double[] {0, 1e20}), "too small to move x0[1]");
        Stencil lopsided = Stencil.of(Directions.diagonal(1), Directions.diagonal(1e-17));
        assertRefused(() -> lopsided.estimate(never, new double[1]), "column 0 of t is too small");
        assertRefused(
                () -> Stencil.diagonal(Directions.diagonal(1e308)).estimate(never, new double[] {1e308}), "overflow");
        assertRefused(() -> Stencil.diagonal(Directions.diagonal(1e-320)).estimate(never, new double[1]), "too small");
    }

    private static void assertBound(Stencil stencil, double perUnitConstant) {
        assertThat(stencil.errorBound(7).orElseThrow()).isCloseTo(7 * perUnitConstant, withinPercentage(1e-9));
    }
}
