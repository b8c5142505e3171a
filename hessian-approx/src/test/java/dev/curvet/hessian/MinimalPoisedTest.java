package dev.curvet.hessian;

import static dev.curvet.hessian.Oracles.assertClose;
import static dev.curvet.hessian.Oracles.matrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Ridges.Profile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The paper's section 5, and its worked examples. */
class MinimalPoisedTest {
    private static final double[] ORIGIN = {0, 0};
    private static final double ROOT_HALF = Math.sqrt(0.5);

    private final Random random = new Random(5);

    static Stream<Arguments> everySet() {
        return IntStream.of(1, 2, 3, 6).boxed().flatMap(n -> IntStream.rangeClosed(0, n)
                .mapToObj(ell -> Arguments.of(n, ell)));
    }

    @ParameterizedTest
    @MethodSource("everySet")
    void theSetsAreMinimalAndPoisedForInterpolation(int n, int ell) {
        for (Directions s : List.of(Directions.identity(n), basis(n))) {
            Stencil stencil = Stencil.minimalPoised(s, ell);
            assertThat(stencil.size()).isEqualTo((n + 1) * (n + 2) / 2);
            assertThat(stencil.isMinimalPoised()).isTrue();
            assertThat(Poisedness.forQuadraticInterpolation(stencil.points(Oracles.vector(random, n))))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("everySet")
    void invertibleMapsAndPermutationsKeepASetMinimal(int n, int ell) {
        for (int trial = 0; trial < 20; trial++) {
            RealMatrix map = Oracles.gaussian(random, n, n);
            Directions s = trial % 2 == 0 ? Directions.identity(n) : basis(n);
            assertThat(Stencil.of(mapped(map, s), mapped(map, s.companion(ell))).isMinimalPoised())
                    .isTrue();
            assertThat(Stencil.of(mapped(map, s), mapped(map, basis(n))).isMinimalPoised())
                    .isFalse();
        }
    }

    @ParameterizedTest
    @MethodSource("everySet")
    void theModelInterpolatesEveryPointEvenFarFromTheOrigin(int n, int ell) {
        Ridges near = Ridges.random(random, Profile.SINE, n);
        Objective f = x -> near.value(Arrays.stream(x).map(entry -> entry - 1e5).toArray());
        double[] x0 = random.doubles(n, 1e5, 1e5 + 1).toArray();
        Stencil stencil = Stencil.minimalPoised(basis(n), ell);
        HessianEstimate estimate = stencil.estimate(f, x0);
        for (double[] point : stencil.points(x0)) {
            assertThat(estimate.model().valueAt(point)).isCloseTo(f.value(point), within(1e-8));
        }
        assertClose(estimate.hessian(), matrix(estimate.model().hessian()), 1e-10);
    }

    @ParameterizedTest
    @MethodSource("everySet")
    void theModelHasTheCoefficientsOfTheClosedFormulas(int n, int ell) {
        Ridges f = Ridges.random(random, Profile.SINE, n);
        RealVector x0 = new ArrayRealVector(Oracles.vector(random, n));
        RealMatrix s = matrix(basis(n));
        RealMatrix hat = MatrixUtils.createRealMatrix(n, n);
        RealVector slopes = new ArrayRealVector(n);
        RealVector base = ell == 0 ? x0 : x0.subtract(s.getColumnVector(ell - 1));
        for (int i = 0; i < n; i++) {
            RealVector a = s.getColumnVector(i);
            for (int j = 0; j < n; j++) {
                RealVector b = s.getColumnVector(j);
                hat.setEntry(i, j, at(f, base.add(a).add(b)) - at(f, base.add(a)) - at(f, base.add(b)) + at(f, base));
            }
            slopes.setEntry(i, at(f, x0.add(a)) - at(f, x0) - hat.getEntry(i, i) / 2);
        }
        RealMatrix inverse = MatrixUtils.inverse(s);
        QuadraticModel model = Stencil.minimalPoised(Oracles.directions(s), ell)
                .estimate(f, x0.toArray())
                .model();
        assertClose(model.hessian(), inverse.transpose().multiply(hat).multiply(inverse), 1e-10);
        assertThat(model.gradient()).containsExactly(inverse.preMultiply(slopes).toArray(), within(1e-10));
    }

    @Test
    void dependentDirectionsGiveNoMorePointsAndAreNotMinimal() {
        Directions s = Directions.ofColumns(new double[][] {{1, 0, 0}, {0, 1, 0}, {1, 1, 0}});
        for (int ell = 0; ell <= 3; ell++) {
            assertThat(Stencil.of(s, s.companion(ell)).size()).isLessThanOrEqualTo(10);
            assertThat(Stencil.of(s, s.companion(ell)).isMinimalPoised()).isFalse();
        }
    }

    @Test
    void theSecondCanonicalSetInThePlane() {
        Directions axes = Directions.identity(2);
        assertThat(axes.companion(2)).isEqualTo(Directions.ofColumns(new double[][] {{1, -1}, {0, -1}}));
        assertThat(Stencil.minimalPoised(axes, 2).points(ORIGIN))
                .containsExactlyInAnyOrder(new double[][] {{0, -1}, {0, 0}, {0, 1}, {1, -1}, {1, 0}, {2, -1}});
    }

    @Test
    void sixPointsOnACircleAreNotPoisedButFiveAndItsCentreAre() {
        double[][] circle = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {ROOT_HALF, ROOT_HALF}, {-ROOT_HALF, -ROOT_HALF}};
        double[][] wheel = {{0, 0}, {1, 0}, {0, 1}, {-1, 0}, {0, -1}, {ROOT_HALF, -ROOT_HALF}};
        for (double[] map : new double[][] {{1, 0}, {1e-9, 0}, {1e9, 0}, {1e-3, 1e3}}) {
            assertThat(Poisedness.forQuadraticInterpolation(stretched(circle, map[0], map[1])))
                    .isFalse();
            assertThat(Poisedness.forQuadraticInterpolation(stretched(wheel, map[0], map[1])))
                    .isTrue();
        }
        assertThat(Poisedness.forQuadraticInterpolation(List.of(wheel).subList(0, 5)))
                .isFalse();
        assertThat(Poisedness.forQuadraticInterpolation(stretched(wheel, 0, 1))).isFalse();
    }

    @Test
    void aSetCanBePoisedForInterpolationAndYetNotMinimal() {
        List<double[]> set = List.of(new double[][] {{0, 0}, {1, 0}, {0, 1}, {-1, 0}, {0, -1}, {-1, -1}});
        assertThat(Poisedness.forQuadraticInterpolation(set)).isTrue();
        assertThat(isSomeMinimalStencil(set)).isFalse();
        assertThat(isSomeMinimalStencil(
                        Stencil.minimalPoised(Directions.identity(2), 1).points(ORIGIN)))
                .isTrue();
    }

    private static boolean isSomeMinimalStencil(List<double[]> set) {
        List<Directions> pairs = new ArrayList<>();
        for (int i = 1; i < set.size(); i++) {
            for (int j = 1; j < i; j++) {
                pairs.add(Directions.ofColumns(set.get(i), set.get(j)));
            }
        }
        return pairs.stream()
                .flatMap(s -> pairs.stream().map(t -> Stencil.of(s, t)))
                .filter(Stencil::isMinimalPoised)
                .anyMatch(stencil -> stencil.points(ORIGIN).stream()
                        .allMatch(point -> set.stream().anyMatch(member -> Arrays.equals(member, point))));
    }

    private static List<double[]> stretched(double[][] points, double factor, double shift) {
        return Arrays.stream(points)
                .map(point -> new double[] {shift + factor * point[0], point[1]})
                .toList();
    }

    private static double at(Objective f, RealVector x) {
        return f.value(x.toArray());
    }

    private Directions basis(int n) {
        return Oracles.directions(Oracles.ofRank(random, n, n, n).scalarMultiply(0.3));
    }

    private Directions mapped(RealMatrix map, Directions directions) {
        List<double[]> columns =
                Arrays.asList(map.multiply(matrix(directions)).transpose().getData());
        Collections.shuffle(columns, random);
        return Directions.ofColumns(columns.toArray(double[][]::new));
    }
}
