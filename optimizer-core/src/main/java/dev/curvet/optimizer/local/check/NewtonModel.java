package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.domain.FeasibleAxes;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.merit.BlackBoxConstraints;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.merit.Multipliers;
import dev.curvet.optimizer.merit.OutputQuadratics;
import dev.curvet.optimizer.merit.Subproblem;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The quadratic that a check measured, cleared of what is only error, and the regions that it suggests. */
final class NewtonModel {
    /** The Newton step may be this many times as long as the longest that one axis asks for. */
    private static final double REACH = 100;

    /** Along an axis without curvature, it goes up to this many steps. */
    private static final double FLAT_REACH = 4;

    private final SearchState state;
    private final Accuracy accuracy;
    private final Sample center;
    private final List<StencilAxis> axes;
    private final CurvatureFrame frame;
    private final double[] slopes;
    private final double[] gradient;
    private final double[][] hessian;
    private final double[][] measured;
    private final double[] errors;

    /** For each axis, the steps to the surface of the region in which the Newton step is sought. */
    private final double[] reaches;

    private final @Nullable Region newtonRegion;

    NewtonModel(
            SearchState state,
            Accuracy accuracy,
            Sample center,
            CurvatureFrame frame,
            ToDoubleFunction<Sample> f,
            double[] slopes,
            double[][] measured) {
        this.frame = frame;
        this.axes = frame.axes();
        int n = axes.size();
        this.state = state;
        this.accuracy = accuracy;
        this.center = center;

        this.measured = measured;
        this.hessian = Matrices.copy(measured);
        this.errors = axes.stream()
                .mapToDouble(axis -> axis.reading().error(f) + accuracy.significant())
                .toArray();
        this.slopes = slopes;
        this.gradient = slopes.clone();
        for (int k = 0; k < n; k++) {
            if (axes.get(k).shape() == StencilAxis.Shape.FLAT) {
                gradient[k] = Math.abs(gradient[k]) > errors[k] / 2 ? gradient[k] : 0;
                for (int j = 0; j < n; j++) {
                    hessian[k][j] = Math.abs(hessian[k][j]) > errors[k] + errors[j] ? hessian[k][j] : 0;
                    hessian[j][k] = hessian[k][j];
                }
            }
            if (!isConvex(k) && hessian[k][k] > -errors[k]) {
                hessian[k][k] = Math.max(hessian[k][k], errors[k] / 100);
            }
        }
        double decrement = IntStream.range(0, n)
                .filter(this::isConvex)
                .mapToDouble(k -> Math.abs(gradient[k]) / Math.sqrt(hessian[k][k]))
                .max()
                .orElse(0);
        this.reaches = IntStream.range(0, n)
                .mapToDouble(k -> isConvex(k)
                        ? Math.max(REACH * decrement / Math.sqrt(hessian[k][k]), 2 * FLAT_REACH)
                        : FLAT_REACH * (1 + stepsToLimit(k)))
                .toArray();
        this.newtonRegion = regionOf(center, reaches).orElse(null);
    }

    /** How many steps across a constraint it takes to satisfy it. */
    private double stepsToLimit(int k) {
        if (axes.get(k).role() != FeasibleAxes.Role.ACROSS) {
            return 0;
        }
        BlackBoxConstraints constraints = state.setup().formulation().constraints();
        double[] changes = axes.get(k).reading().outputSlopes();
        int first = changes.length - constraints.count();
        double violation = 0;
        double rate = 0;
        for (int j = 0; j < constraints.count(); j++) {
            violation += constraints.weight(j) * Math.abs(constraints.excess(j, center.output(first + j)));
            rate += constraints.weight(j) * Math.abs(changes[first + j]);
        }
        return violation > 0 && rate > 0 ? Math.min(violation / rate, 1 / accuracy.stepShare()) : 0;
    }

    private boolean isConvex(int k) {
        return axes.get(k).shape() == StencilAxis.Shape.CURVED && hessian[k][k] > 0;
    }

    double[][] measured() {
        return measured;
    }

    boolean isUsable() {
        return newtonRegion != null && Quadratics.isUsable(quadratic(reaches, center));
    }

    /** Returns whether the function clearly curves down along some axis. */
    boolean isConcave() {
        return IntStream.range(0, axes.size())
                .anyMatch(k -> axes.get(k).shape() == StencilAxis.Shape.CURVED && hessian[k][k] < 0);
    }

    /** Returns whether some axis showed nothing but error. */
    boolean isHidden() {
        return axes.stream().anyMatch(axis -> axis.isLongestAndFlat());
    }

    /** Returns the departures from a parabola that the axes showed, added up. */
    double error() {
        return Arrays.stream(errors).sum();
    }

    /** Returns the step to the quadratic's minimum, within a share of the region that holds the Newton step. */
    Step newtonStep(double share) {
        Region region = Objects.requireNonNull(newtonRegion);
        if (!state.setup().modelsKinks()) {
            return Step.of(
                    quadratic(reaches, center),
                    region,
                    share,
                    state.setup().domain().walls(region));
        }
        // The models bring the slopes and, in a smooth fit, the curvature of Gauss and Newton; the rest is shared.
        Merit formulation = state.setup().formulation();
        QuadraticModel own = new Subproblem(formulation, tangents(center, null), List.of(), 1, 0)
                .quadratic(Multipliers.none(center.outputCount()), false);
        double[][] rest = Matrices.scaled(reaches, hessian, reaches);
        double[][] brought = own.hessian();
        double[] cleared = new double[reaches.length];
        for (int k = 0; k < reaches.length; k++) {
            Vectors.addScaled(rest[k], -1, brought[k]);
            cleared[k] = reaches[k] * (gradient[k] - slopes[k]);
        }
        return state.stepOn(
                tangents(center, QuadraticModel.of(new double[cleared.length], 0, cleared, rest)),
                region,
                share,
                List.of(),
                share == 1);
    }

    private OutputQuadratics tangents(Sample at, @Nullable QuadraticModel shared) {
        double[] ones = new double[at.outputCount()];
        Arrays.fill(ones, 1);
        return OutputQuadratics.linear(at.outputs(), Matrices.scaled(ones, frame.jacobian(), reaches), shared);
    }

    /** Returns the point near a sample at which the constraints' tangents are violated least. */
    double[] restoration(Sample sample) {
        Region region = Objects.requireNonNull(newtonRegion).movedTo(sample);
        List<HalfSpace> walls = Step.walls(region, 1, state.setup().domain().walls(region));
        return Step.at(region, state.stepper().restoration(tangents(sample, null), walls), 0)
                .point();
    }

    /** Returns how many steps of the stencil lead to a point, along the axis that needs most. */
    double stepsTo(double[] point) {
        double[] z = Objects.requireNonNull(newtonRegion).toLocal(point);
        return IntStream.range(0, z.length)
                .mapToDouble(k -> Math.abs(z[k])
                        * reaches[k]
                        * (isConvex(k) || axes.get(k).shape() == StencilAxis.Shape.HELD ? 1 : 1e3))
                .max()
                .orElseThrow();
    }

    /** Returns a finding whose region rises by about the last gain along each curved axis. */
    Finding finding(Finding.Kind kind, Sample next, double gain) {
        double[] x = center.point();
        double[] sizes = new double[axes.size()];
        for (int k = 0; k < sizes.length; k++) {
            double longest =
                    Math.max(1 / state.scales().length(x, axes.get(k).reading().step()), 1);
            double rising = Math.sqrt(2 * Math.max(gain, 0) / Math.abs(hessian[k][k]));
            sizes[k] = Math.max(isConvex(k) ? rising : Math.min(rising, longest), 1);
        }
        Optional<Region> region = regionOf(next, sizes);
        double[] ones = new double[sizes.length];
        Arrays.fill(ones, 1);
        regionOf(center, ones).ifPresent(stencil -> state.scales().refine(stencil, accuracy.stepShare()));
        if (kind == Finding.Kind.DESCENT) {
            axes.forEach(axis -> state.history().add(axis.reading().forward()));
        }
        state.history().add(next);
        boolean flat = axes.stream().anyMatch(axis -> axis.shape() == StencilAxis.Shape.FLAT);
        Sensitivities surface = kind == Finding.Kind.MINIMUM && center.hasOutputs()
                ? Sensitivities.of(
                        state, accuracy, center, axes, state.stepper().multipliers(center.outputCount()))
                : null;
        return region.isPresent()
                ? new Finding(kind, region.get(), quadratic(sizes, next), flat, frame.isSmooth(), surface)
                : new Finding(
                        kind,
                        Objects.requireNonNull(newtonRegion).movedTo(next),
                        quadratic(reaches, next),
                        flat,
                        frame.isSmooth(),
                        surface);
    }

    private Optional<Region> regionOf(Sample middle, double[] sizes) {
        double[][] spans = new double[sizes.length][];
        Arrays.setAll(spans, k -> Vectors.times(sizes[k], axes.get(k).reading().step()));
        return Region.spannedBy(middle, spans, state.setup().box());
    }

    private QuadraticModel quadratic(double[] sizes, Sample middle) {
        double[] scaled = new double[sizes.length];
        Arrays.setAll(scaled, k -> sizes[k] * gradient[k]);
        return QuadraticModel.of(
                new double[sizes.length], middle.value(), scaled, Matrices.scaled(sizes, hessian, sizes));
    }
}
