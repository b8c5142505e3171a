package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Directions;
import dev.curvet.hessian.JacobianStencil;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.step.Regions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The simplex gradients of all terms at a site, over steps too short to cross a kink.
 *
 * @param stencil a region around the site, whose axes were the steps
 * @param gradients a row for each term
 * @param jacobian a row for each output
 * @param gaussNewton the curvature that a smooth loss has from its residuals' slopes
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record Tangent(Region stencil, double[][] gradients, double[][] jacobian, double @Nullable [][] gaussNewton) {
    /** Takes a sample at the end of each axis. Returns nothing if one has failed, or rounding has lost a direction. */
    static Optional<Tangent> of(SearchState state, MeritTerms terms, Region stencil, List<Sample> ends) {
        Sample site = stencil.center();
        int n = ends.size();
        if (ends.stream().anyMatch(Sample::failed)) {
            return Optional.empty();
        }
        double[][] table = IntStream.rangeClosed(0, n)
                .mapToObj(k -> row(terms, k == 0 ? site : ends.get(k - 1)))
                .toArray(double[][]::new);
        return (n > BundleSearch.MOST_DENSE ? alongVariables(stencil, ends, table) : alongAxes(stencil, ends, table))
                .flatMap(slopes -> withSlopes(state, terms, stencil, slopes));
    }

    private static Optional<double[][]> alongAxes(Region stencil, List<Sample> ends, double[][] table) {
        double[][] steps =
                ends.stream().map(end -> stencil.toLocal(end.point())).toArray(double[][]::new);
        int n = steps.length;
        if (!IntStream.range(0, n).allMatch(i -> Math.abs(steps[i][i]) > 0.5 && Vectors.norm(steps[i]) < 2)) {
            return Optional.empty();
        }
        return Optional.of(Matrices.dots(
                JacobianStencil.forward(Directions.ofColumns(steps)).fromOutputs(new double[n], table),
                Regions.variableAxes(stencil, Metric.filled(n, 1))));
    }

    /** With many variables no {@link Metric} is turned, so each step moves one variable and the slopes need no solve. */
    private static Optional<double[][]> alongVariables(Region stencil, List<Sample> ends, double[][] table) {
        double[] x = stencil.center().point();
        double[][] slopes = Matrices.zeros(table[0].length, x.length);
        for (int i = 0; i < x.length; i++) {
            double step = ends.get(i).point()[i] - x[i];
            if (!(Math.abs(step) > stencil.extent(i) / 2)) {
                return Optional.empty();
            }
            for (int k = 0; k < slopes.length; k++) {
                slopes[k][i] = (table[i + 1][k] - table[0][k]) / step;
            }
        }
        return Optional.of(slopes);
    }

    private static Optional<Tangent> withSlopes(
            SearchState state, MeritTerms terms, Region stencil, double[][] slopes) {
        Sample site = stencil.center();
        int n = stencil.dimension();
        double[][] gradients = Arrays.copyOf(slopes, terms.count());
        double[][] jacobian = Arrays.copyOfRange(slopes, terms.count(), slopes.length);
        double[][] gaussNewton = null;
        if (terms.isSmoothFit()) {
            Scalarization goal = state.merit().goal();
            gradients[0] = new double[n];
            gaussNewton = Matrices.zeros(n, n);
            for (int i = 0; i < state.merit().roles().goalCount(site); i++) {
                Vectors.addScaled(gradients[0], goal.slope(i, site.output(i)), jacobian[i]);
                Matrices.addOuter(gaussNewton, goal.curvature(i, site.output(i), true), jacobian[i]);
            }
        }
        boolean finite = Matrices.maxAbs(slopes) < 1e150 && Matrices.maxAbs(gradients) < 1e150;
        return finite ? Optional.of(new Tangent(stencil, gradients, jacobian, gaussNewton)) : Optional.empty();
    }

    private static double[] row(MeritTerms terms, Sample sample) {
        double[] row = new double[terms.count() + sample.outputCount()];
        Arrays.setAll(row, k -> k < terms.count() ? terms.value(k, sample) : sample.output(k - terms.count()));
        return row;
    }

    Sample site() {
        return stencil.center();
    }

    /** Returns how many times the error of one value a gradient is off over a move. */
    double amplification(double[] move) {
        double[] steps = stencil.toLocalOffset(move);
        return Math.hypot(Vectors.norm(steps), Arrays.stream(steps).sum());
    }
}
