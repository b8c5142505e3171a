package dev.curvet.hessian;

import static dev.curvet.hessian.Oracles.assertClose;
import static dev.curvet.hessian.Oracles.matrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Ridges.Profile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** The paper's sections 2 to 4, on random directions from all 16 cases, with the T_i equal and unequal. */
@PropertyDefaults(tries = 200, edgeCases = EdgeCasesMode.NONE)
class DefinitionsTest {
    private static final double RADIUS = 0.1;

    record Case(long seed, int n, Determinacy ofS, Determinacy ofT, boolean shared) {
        Directions s() {
            return Oracles.directions(new Random(seed), n, ofS, RADIUS);
        }

        List<Directions> t() {
            List<Directions> family = Oracles.family(new Random(~seed), s().count(), n, ofT, RADIUS);
            return shared ? Collections.nCopies(family.size(), family.get(0)) : family;
        }

        Stencil stencil() {
            return Stencil.of(s(), t());
        }

        Ridges f(Profile profile) {
            return Ridges.random(new Random(31 * seed + 7), profile, n);
        }

        double[] x() {
            return Oracles.vector(new Random(17 * seed + 3), n);
        }

        boolean open() {
            return !shared
                    && (ofS == Determinacy.OVERDETERMINED || ofS == Determinacy.NONDETERMINED)
                    && (ofT == Determinacy.UNDERDETERMINED || ofT == Determinacy.NONDETERMINED);
        }
    }

    @Provide
    Arbitrary<Case> cases() {
        Arbitrary<Determinacy> kinds = Arbitraries.of(Determinacy.class);
        return Combinators.combine(
                        Arbitraries.longs(),
                        Arbitraries.integers().between(2, 5),
                        kinds,
                        kinds,
                        Arbitraries.of(true, false))
                .as(Case::new);
    }

    @Property(seed = "1")
    void theCasesAreClassified(@ForAll("cases") Case c) {
        assertThat(c.stencil().determinacyOfS()).isEqualTo(c.ofS());
        assertThat(c.stencil().determinacyOfT()).isEqualTo(c.ofT());
    }

    @Property(seed = "2")
    void theGshAndGcshFollowTheirDefinitions(@ForAll("cases") Case c) {
        Ridges f = c.f(Profile.SINE);
        RealMatrix ahead = Oracles.gsh(f, c.x(), c.s(), c.t(), 1);
        RealMatrix behind = Oracles.gsh(f, c.x(), c.s(), c.t(), -1);
        assertClose(c.stencil().estimate(f, c.x()).hessian(), ahead, 1e-10);
        assertClose(
                c.stencil().centered().estimate(f, c.x()).hessian(),
                ahead.add(behind).scalarMultiply(0.5),
                1e-10);
    }

    @Property(seed = "3")
    void theGradientsFollowTheirDefinitions(@ForAll("cases") Case c) {
        Ridges f = c.f(Profile.SINE);
        RealVector x = new ArrayRealVector(c.x());
        double[] forward = Oracles.simplexGradient(f, x, matrix(c.s())).toArray();
        double[] centered =
                Oracles.simplexGradient(f, x, matrix(bothWays(c.s()))).toArray();
        assertThat(SimplexGradients.forward(f, c.x(), c.s())).containsExactly(forward, within(1e-10));
        assertThat(SimplexGradients.centered(f, c.x(), c.s())).containsExactly(centered, within(1e-10));
        assertThat(c.stencil().estimate(f, c.x()).gradient()).containsExactly(forward, within(1e-10));
        assertThat(c.stencil().centered().estimate(f, c.x()).gradient()).containsExactly(centered, within(1e-10));
    }

    @Property(seed = "4")
    void theProjectionFollowsItsDefinition(@ForAll("cases") Case c) {
        RealMatrix h = Oracles.gaussian(new Random(c.seed()), c.n(), c.n());
        assertClose(c.stencil().project(h.getData()), Oracles.projection(h, c.s(), c.t()), 1e-11);
    }

    @Property(seed = "5")
    void theGshIsExactOnQuadraticsAndTheGcshOnCubics(@ForAll("cases") Case c) {
        Ridges quadratic = c.f(Profile.SQUARE);
        Ridges cubic = c.f(Profile.CUBE);
        assertClose(
                c.stencil().estimate(quadratic, c.x()).hessian(),
                Oracles.projection(quadratic.hessian(c.x()), c.s(), c.t()),
                1e-9);
        assertClose(
                c.stencil().centered().estimate(cubic, c.x()).hessian(),
                Oracles.projection(cubic.hessian(c.x()), c.s(), c.t()),
                1e-9);
    }

    @Property(seed = "6")
    void theGcshIsAGshOverBothSigns(@ForAll("cases") Case c) {
        List<Directions> both = new ArrayList<>(c.t());
        c.t().forEach(t -> both.add(t.scaled(-1)));
        Ridges f = c.f(Profile.SINE);
        HessianEstimate gsh = Stencil.of(bothWays(c.s()), both).estimate(f, c.x());
        HessianEstimate gcsh = c.stencil().centered().estimate(f, c.x());
        assertClose(gsh.hessian(), matrix(gcsh.hessian()), 1e-10);
        assertThat(gsh.evaluations()).isEqualTo(gcsh.evaluations());
    }

    @Property(seed = "7")
    void thePseudoinverseOfBothSignsIsHalfOfEach(@ForAll("cases") Case c) {
        RealMatrix half = Oracles.pseudoinverse(matrix(c.s())).scalarMultiply(0.5);
        RealMatrix stacked = half.createMatrix(2 * half.getRowDimension(), c.n());
        stacked.setSubMatrix(half.getData(), 0, 0);
        stacked.setSubMatrix(half.scalarMultiply(-1).getData(), half.getRowDimension(), 0);
        assertClose(bothWays(c.s()).duals(), stacked, 1e-11);
    }

    @Property(seed = "8")
    void projectingAnEstimateChangesNothing(@ForAll("cases") Case c) {
        Assume.that(!c.open());
        for (Stencil stencil : List.of(c.stencil(), c.stencil().centered())) {
            double[][] estimate = stencil.estimate(c.f(Profile.SINE), c.x()).hessian();
            assertClose(stencil.project(estimate), matrix(estimate), 1e-10);
        }
    }

    @Property(seed = "9")
    void exchangingSAndTTransposes(@ForAll("cases") Case c) {
        Ridges f = c.f(Profile.SINE);
        Stencil straight = Stencil.of(c.s(), c.t().get(0));
        Stencil exchanged = Stencil.of(c.t().get(0), c.s());
        assertClose(
                straight.estimate(f, c.x()).hessian(),
                matrix(exchanged.estimate(f, c.x()).hessian()).transpose(),
                1e-10);
        assertClose(
                straight.centered().estimate(f, c.x()).hessian(),
                matrix(exchanged.centered().estimate(f, c.x()).hessian()).transpose(),
                1e-10);
    }

    @Property(seed = "10")
    void theHessianBoundsHoldWhereTheyAreKnown(@ForAll("cases") Case c) {
        Ridges f = c.f(Profile.SINE);
        for (Stencil stencil : List.of(c.stencil(), c.stencil().centered())) {
            var bound = stencil.errorBound(f.lipschitz(stencil.isCentered() ? 3 : 2));
            assertThat(bound.isEmpty()).isEqualTo(c.open());
            bound.ifPresent(most -> assertThat(error(stencil, f, c.x())).isLessThanOrEqualTo(most));
        }
    }

    @Property(seed = "11")
    void theGradientBoundHolds(@ForAll("cases") Case c) {
        Ridges f = c.f(Profile.SINE);
        double[] seen = SimplexGradients.project(c.s(), f.gradient(c.x()).toArray());
        double error =
                new ArrayRealVector(SimplexGradients.forward(f, c.x(), c.s())).getDistance(new ArrayRealVector(seen));
        assertThat(error).isLessThanOrEqualTo(SimplexGradients.errorBound(c.s(), f.lipschitz(1)));
    }

    @Property(seed = "12", tries = 60)
    void theObservedOrdersAreOneAndTwo(@ForAll("cases") Case c) {
        Ridges f = c.f(Profile.SINE);
        assertThat(Math.log10(error(scaled(c, 1e-2), f, c.x()) / error(scaled(c, 1e-3), f, c.x())))
                .isCloseTo(1, within(0.1));
        assertThat(Math.log10(error(scaled(c, 0.5).centered(), f, c.x())
                        / error(scaled(c, 0.05).centered(), f, c.x())))
                .isCloseTo(2, within(0.1));
    }

    private static Stencil scaled(Case c, double factor) {
        return Stencil.of(
                c.s().scaled(factor), c.t().stream().map(t -> t.scaled(factor)).toList());
    }

    private static double error(Stencil stencil, Ridges f, double[] x) {
        RealMatrix seen = matrix(stencil.project(f.hessian(x).getData()));
        return Oracles.spectralNorm(matrix(stencil.estimate(f, x).hessian()).subtract(seen));
    }

    private static Directions bothWays(Directions s) {
        List<double[]> columns = new ArrayList<>(List.of(s.columns()));
        columns.addAll(List.of(s.scaled(-1).columns()));
        return Directions.ofColumns(columns.toArray(double[][]::new));
    }
}
