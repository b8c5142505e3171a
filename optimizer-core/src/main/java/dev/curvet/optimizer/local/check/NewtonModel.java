package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.domain.FeasibleAxes;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.merit.Multipliers;
import dev.curvet.optimizer.merit.OutputQuadratics;
import dev.curvet.optimizer.merit.Subproblem;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The quadratic that a check measured, cleared of what is only error, and the regions that it suggests. */
final class NewtonModel {
    /** The Newton step may be this many times as long as the longest that one axis asks for. */
    private static final double REACH = 100;

    /** Along an axis without curvature, it goes up to this many steps. */
    private static final double FLAT_REACH = 4;

    /** A step that goes farther than this many steps of the stencil across a constraint has left what was measured. */
    private static final double VALID = 2;

    /** A step goes beyond an axis's parabola if the curvature changes by this share on the way. */
    private static final double BEYOND = 0.05;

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
                // Only a fall that was seen is believed. What else lies along such an axis is left to a walk.
                gradient[k] = axes.get(k).falls() ? gradient[k] : 0;
                for (int j = 0; j < n; j++) {
                    hessian[k][j] = Math.abs(hessian[k][j]) > errors[k] + errors[j]
                                    && axes.get(j).shape() != StencilAxis.Shape.CURVED
                            ? hessian[k][j]
                            : 0;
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
                        : Math.max(
                                FLAT_REACH * (1 + stepsToLimit(k)),
                                axes.get(k).role() == FeasibleAxes.Role.ACROSS ? 2 * validSteps(k) : 0))
                .toArray();
        this.newtonRegion = regionOf(center, reaches).orElse(null);
    }

    /** How many steps along an axis that is held stay near what was measured. */
    private double validSteps(int k) {
        return Math.max(
                VALID,
                accuracy.nearness()
                        / 10
                        / accuracy.relative(axes.get(k).reading().step()));
    }

    /** How many steps across a constraint it takes to meet it. */
    private double stepsToLimit(int k) {
        if (axes.get(k).role() != FeasibleAxes.Role.ACROSS) {
            return 0;
        }
        Limits constraints = state.merit().constraints();
        double[] changes = axes.get(k).reading().outputSlopes();
        int first = changes.length - constraints.count();
        IntPredicate binds = state.binding(center);
        double violation = 0;
        double rate = 0;
        for (int j = 0; j < constraints.count(); j++) {
            double value = constraints.of(j, center);
            double gap = Math.min(
                    Math.abs(value - constraints.sides().lower(j)),
                    Math.abs(value - constraints.sides().upper(j)));
            violation += binds.test(j) ? state.merit().penalty().weight(j) * gap : 0;
            rate += state.merit().penalty().weight(j) * Math.abs(changes[first + j]);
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

    /** Returns the step to the quadratic's minimum, within a share of the region that holds the Newton step. */
    Step newtonStep(double share) {
        Region region = Objects.requireNonNull(newtonRegion);
        if (!state.modelsKinks()) {
            return Step.of(
                    quadratic(reaches, center),
                    region,
                    share,
                    state.problem().domain().walls(region));
        }
        // The models bring the slopes and, in a smooth fit, the curvature of Gauss and Newton; the rest is shared.
        Merit merit = state.merit();
        QuadraticModel own = new Subproblem(merit, tangents(center, null), List.of(), 1, 0)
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

    /** Returns the point nearest a sample at which the constraints' tangents hold, or else are violated least. */
    double[] restoration(Sample sample) {
        Region region = Objects.requireNonNull(newtonRegion).movedTo(sample);
        List<HalfSpace> walls = Step.walls(region, 1, state.problem().domain().walls(region));
        double[] lengths = IntStream.range(0, reaches.length)
                .mapToDouble(k -> reaches[k] * axes.get(k).length)
                .toArray();
        return Step.at(region, state.stepper().nearestRestoration(tangents(sample, null), walls, lengths), 0)
                .point();
    }

    /** Returns some local coordinates as numbers of the stencil's steps. */
    private double[] steps(double[] point) {
        double[] z = Objects.requireNonNull(newtonRegion).toLocal(point);
        Arrays.setAll(z, k -> z[k] * reaches[k]);
        return z;
    }

    boolean isWithinStencil(Sample sample) {
        return Vectors.maxAbs(steps(sample.point())) <= VALID;
    }

    /** Returns whether a sample is so near that the outputs have the same errors there. */
    boolean isNearStencil(Sample sample) {
        double distance = accuracy.relative(Vectors.minus(sample.point(), center.point()));
        // A stencil may span the variables' whole size, and their rounding goes with that.
        return (isWithinStencil(sample) && (distance <= 0.5 || accuracy.isNoisy()))
                || (distance <= accuracy.nearness() && Math.abs(sample.value() - center.value()) <= accuracy.relief());
    }

    /** Returns how each output's tangent changes from one sample to another. */
    double[] changes(Sample from, Sample to) {
        double[] z = Objects.requireNonNull(newtonRegion).toLocalOffset(Vectors.minus(to.point(), from.point()));
        Arrays.setAll(z, k -> z[k] * reaches[k]);
        return Matrices.times(frame.jacobian(), z);
    }

    /** Returns whether an output's miss between two samples is more than it bends there, and slight beside its slope. */
    boolean exceedsCurvature(int output, double miss, Sample from, Sample to) {
        double length = Vectors.maxAbs(Vectors.minus(steps(to.point()), steps(from.point())));
        double bend = axes.stream()
                .mapToDouble(axis -> Math.abs(axis.reading().curvature(sample -> sample.output(output))))
                .sum();
        return miss > 10 * bend * length && miss < Vectors.maxAbs(frame.jacobian()[output]) / 30;
    }

    /** Returns whether the curvature, or a wall or constraint close by, is what ends a step. */
    private boolean isInterior(Step step) {
        double[] z = steps(step.point());

        return step.length() < 0.9
                && !isConcave()
                && IntStream.range(0, z.length)
                        .allMatch(k -> isConvex(k)
                                || Math.abs(z[k])
                                        <= (axes.get(k).shape() == StencilAxis.Shape.HELD ? validSteps(k) : 1e-3));
    }

    /**
     * Returns what a step that made some gain may have left.
     *
     * @param whole whether every entry of the Hessian was measured
     * @param forward whether the gradient is a forward difference that was corrected by the Hessian
     */
    Remainder remainder(Step step, double gain, boolean whole, boolean forward) {
        double[] z = steps(step.point());
        Arrays.setAll(z, k -> isConvex(k) ? z[k] : 0);
        int[] convex = IntStream.range(0, z.length).filter(this::isConvex).toArray();
        double curvatureError = Arrays.stream(convex)
                .mapToDouble(k -> errors[k] / hessian[k][k])
                .max()
                .orElse(0);
        double hidden = (forward ? 9 : 1)
                * Arrays.stream(convex)
                        .mapToDouble(k -> axes.get(k).hiddenGain(axes.get(k).reading()))
                        .sum();
        double promised = Math.max(step.decrease(), 0);
        return whole && isInterior(step)
                ? new Remainder(promised, Math.abs(Matrices.form(hessian, z)) / 2, gain, 2 * curvatureError, hidden)
                : new Remainder(promised, Math.max(promised, gain), gain, 1, hidden);
    }

    /** Returns how far from the minimum a gain reaches, as a share of the sizes and features; no step bounds a slope's. */
    double spread(Step step, double gain) {
        if (!isInterior(step)) {
            return Double.POSITIVE_INFINITY;
        }
        return IntStream.range(0, axes.size())
                .mapToDouble(k -> {
                    StencilAxis axis = axes.get(k);
                    return isConvex(k)
                            ? axis.spread(axis.reading(), gain)
                            : axis.shape() == StencilAxis.Shape.HELD ? heldSpread(axis, gain) : 0;
                })
                .max()
                .orElseThrow();
    }

    private double heldSpread(StencilAxis axis, double gain) {
        return axis.slope() == 0
                ? 0
                : gain
                        / Math.abs(axis.slope())
                        * accuracy.relative(axis.reading().step());
    }

    /** Returns the part of the way to a sample along the axes on which it goes beyond their parabolas, or else all of it. */
    double[] degeneratePart(Sample sample) {
        double[] z = steps(sample.point());
        double[] part = new double[z.length];
        for (int k = 0; k < z.length; k++) {
            // A rough stencil has not tested its parabolas.
            if (!isConvex(k)
                    || state.problem().isRough()
                    || Math.abs(z[k]) * axes.get(k).reading().error(axes.get(k).function()) > BEYOND * hessian[k][k]) {
                Vectors.addScaled(part, z[k], axes.get(k).reading().step());
            }
        }
        return Vectors.maxAbs(part) > 0 ? part : Vectors.minus(sample.point(), center.point());
    }

    /** The valley along the axis on which the way to a sample goes farthest. */
    private Valleys across(Sample next) {
        double[] z = steps(next.point());
        Arrays.setAll(
                z, k -> Math.abs(z[k]) * accuracy.relative(axes.get(k).reading().step()));
        return valleys(IntStream.of(Vectors.argMax(z)));
    }

    private boolean isLoose(int k) {
        return !isConvex(k)
                || !axes.get(k).isSmooth()
                || (frame.wasTurned(k) && (accuracy.isCoarse() || accuracy.isNoisy()))
                || Math.sqrt(2 * accuracy.significant() / hessian[k][k]) * axes.get(k).length >= Valleys.LOOSE;
    }

    private Valleys valleys(IntStream loose) {
        int[] curved = Arrays.stream(frame.freeAxes()).filter(this::isConvex).toArray();
        return new Valleys(
                loose.mapToObj(k -> axes.get(k).reading().step()).toList(),
                (int) axes.stream()
                        .filter(axis -> axis.shape() == StencilAxis.Shape.FLAT)
                        .count(),
                Arrays.stream(curved)
                        .mapToObj(k -> axes.get(k).reading().step())
                        .toList(),
                Valleys.select(hessian, curved));
    }

    /** Returns a finding whose region rises by about the last gain along each curved axis. */
    Finding finding(Finding.Verdict kind, Sample next, double gain, boolean vanished) {
        double[] sizes = new double[axes.size()];
        for (int k = 0; k < sizes.length; k++) {
            double longest = Math.max(1 / axes.get(k).length, 1);
            double rising = Math.sqrt(2 * Math.max(gain, 0) / Math.abs(hessian[k][k]));
            sizes[k] = Math.max(isConvex(k) ? rising : Math.min(rising, longest), 1);
        }
        Optional<Region> region = regionOf(next, sizes);
        double[] ones = new double[sizes.length];
        Arrays.fill(ones, 1);
        regionOf(center, ones).ifPresent(stencil -> state.scales().refine(stencil, accuracy.stepShare()));
        if (kind == Finding.Verdict.DESCENT) {
            axes.forEach(axis -> state.history().add(axis.reading().forward()));
        }
        state.history().add(next);
        return new Finding(
                kind,
                region.orElseGet(() -> Objects.requireNonNull(newtonRegion).movedTo(next)),
                quadratic(region.isPresent() ? sizes : reaches, next),
                accuracy.valueError(),
                accuracy.significant() + Math.min(accuracy.tolerable(next.value()), gain + accuracy.visible()),
                vanished
                        && (IntStream.range(0, axes.size())
                                        .anyMatch(k -> axes.get(k).shape() != StencilAxis.Shape.FLAT)
                                || accuracy.isErrorLimited(Math.abs(next.value()))),
                kind == Finding.Verdict.MINIMUM
                        ? valleys(Arrays.stream(frame.freeAxes()).filter(this::isLoose))
                        : across(next),
                kind == Finding.Verdict.MINIMUM && center.hasOutputs()
                        ? Sensitivities.of(state, accuracy, next, axes)
                        : null);
    }

    private Optional<Region> regionOf(Sample middle, double[] sizes) {
        double[][] spans = new double[sizes.length][];
        Arrays.setAll(spans, k -> Vectors.times(sizes[k], axes.get(k).reading().step()));
        return Region.spannedBy(middle, spans, state.problem().box());
    }

    private QuadraticModel quadratic(double[] sizes, Sample middle) {
        double[] scaled = new double[sizes.length];
        Arrays.setAll(scaled, k -> sizes[k] * gradient[k]);
        return QuadraticModel.of(
                new double[sizes.length], middle.value(), scaled, Matrices.scaled(sizes, hessian, sizes));
    }
}
