package dev.curvet.optimizer.statistics;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Packed;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.domain.Inequality;
import dev.curvet.optimizer.domain.Limit;
import dev.curvet.optimizer.local.check.Sensitivities;
import dev.curvet.optimizer.local.state.LastModel;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.merit.OutputQuadratics;
import dev.curvet.optimizer.problem.OutputRoles;
import dev.curvet.optimizer.statistics.ForwardJacobian.Column;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Projection;
import dev.curvet.optimizer.step.Regions;
import dev.curvet.optimizer.step.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a search's last model, in the engine's variables and sign. It evaluates nothing, and changes nothing. */
public final class Forecast {
    /** The model is believed this many radii from its centre. */
    private static final double REACH = 4;

    /** A variable's influence is that of a move by this share of its size. */
    private static final double NUDGE = 0.1;

    /** A limit is near if a move by this share of the variables' sizes would reach it. */
    private static final double NEAR = 0.01;

    /** A bound or a row that holds the step is not nearly active from beyond this share, where the model only guesses. */
    private static final double APPROACHING = 0.1;

    /** It holds the model's step if that ends within this many radii of it. */
    private static final double BINDING = 1e-4;

    /** A near miss is much better if it gains this share of the value, besides this many times what its violation buys. */
    private static final double MUCH = 1e-3;

    private static final double UNEARNED = 2;

    /** Its violation is at most this share of the constraint's range. */
    private static final double SLIGHT = 0.05;

    /** A fit's errors take about m n^2 multiplications, of which a run whose time is up can spare this many. */
    private static final double MOST_WORK = 5e8;

    private final LastModel.Snapshot fit;
    private final SearchState state;
    private final Region region;
    private final OutputRoles roles;
    private final @Nullable OutputQuadratics outputs;
    private final Sample best;

    private final double[] sizes;

    /** The local coordinates of a move of each variable by its size. */
    private final double[][] axes;

    /** The end of the model's step, as a point and in local coordinates. */
    private final double[] target;

    private final double[] z;

    /**
     * A limit, with its slack at the best point and after the step.
     *
     * @param normal the change of its function as each variable moves by its size
     * @param perRadius the most that this changes within the region
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Wall(Limit limit, double[] normal, double perRadius, double slackNow, double slackThen) {}

    /** Takes the best sample, which may have come after the fit. */
    public Forecast(LastModel.Snapshot fit, Sample best) {
        this.fit = fit;
        this.state = fit.state();
        this.region = fit.region();
        this.roles = state.problem().roles();
        this.outputs = fit.outputs();
        this.best = best;
        this.sizes = state.scales().scales(region.center().point());
        IntStream.range(0, sizes.length)
                .filter(state.problem().domain()::isLogarithm)
                .forEach(i -> sizes[i] = 1);
        this.axes = Regions.variableAxes(region, sizes);
        List<HalfSpace> walls = state.problem().domain().walls(region);
        this.target = (outputs == null
                        ? Step.of(fit.quadratic(), region, REACH, walls)
                        : state.stepper().copy().step(outputs, region, REACH, walls, false))
                .point();
        this.z = region.toLocal(target);
    }

    /**
     * Returns whether a model lies near the best sample. Under constraints it may have left that behind.
     *
     * @param current whether the loop has only just fitted it
     */
    public static boolean describes(LastModel.Snapshot fit, Sample best, boolean current) {
        Region region = fit.region();
        return fit.state().scales().distance(region.center().point(), best.point()) <= NEAR
                || (current
                        && (fit.state().problem().roles().isConstrained()
                                || Vectors.norm(region.toLocal(best.point())) <= REACH));
    }

    /** Returns a model for a sample that a line search has carried on to. One of the value alone moves there. */
    public static Optional<LastModel.Snapshot> carried(LastModel.Snapshot fit, Sample best) {
        if (fit.outputs() != null) {
            return Optional.of(fit).filter(model -> describes(model, best, true));
        }
        QuadraticModel model = fit.quadratic();
        double[] place = fit.region().toLocal(best.point());
        double[] gradient = Vectors.plus(model.gradient(), 1, Matrices.times(model.hessian(), place));
        return Optional.of(gradient)
                .filter(slopes -> Vectors.maxAbs(slopes) < 1e150)
                .map(slopes -> new LastModel.Snapshot(
                        fit.state(),
                        fit.region().movedTo(best),
                        QuadraticModel.of(model.center(), best.value(), slopes, model.hessian()),
                        null));
    }

    private double goalAt(double[] place) {
        return outputs == null ? fit.quadratic().valueAt(place) : roles.goalOf(outputs.valuesAt(place));
    }

    private double goalOf(Sample sample) {
        return roles.isConstrained() ? roles.goalOf(sample.outputs()) : sample.value();
    }

    /** Returns by how much the model's minimum lies below the best sample. */
    public double gain() {
        double gain = goalOf(best) - goalAt(z);
        return state.isFeasible(best) ? Math.max(gain, 0) : gain;
    }

    /** Returns, for each variable, the larger change of the goal as it alone moves a tenth of its size either way. */
    public double[] influence() {
        double[][] nudges = Matrices.times(NUDGE, axes);
        if (outputs != null && state.merit().hasKinks()) {
            double here = goalAt(new double[z.length]);
            return IntStream.range(0, z.length)
                    .mapToDouble(i -> Math.max(
                            Math.abs(goalAt(nudges[i]) - here), Math.abs(goalAt(Vectors.times(-1, nudges[i])) - here)))
                    .toArray();
        }
        double[] gradient = fit.quadratic().gradient();
        double[][] bent = Matrices.times(nudges, fit.quadratic().hessian());
        return IntStream.range(0, z.length)
                .mapToDouble(
                        i -> Math.abs(Vectors.dot(gradient, nudges[i])) + Math.abs(Vectors.dot(bent[i], nudges[i])) / 2)
                .toArray();
    }

    private static double[] slopes(OutputQuadratics models, int output, double[] place) {
        double[] hessian = models.hessians()[output];
        return hessian == null
                ? models.jacobian()[output]
                : Packed.timesPlus(hessian, place, models.jacobian()[output]);
    }

    private List<Wall> walls() {
        List<Wall> walls = new ArrayList<>();
        double[][] frame = Regions.frame(region);
        double[] x = best.point();
        for (Inequality side : state.problem().domain().sides()) {
            double[] normal = IntStream.range(0, x.length)
                    .mapToDouble(i -> side.row()[i] * sizes[i])
                    .toArray();
            walls.add(new Wall(
                    side.origin(),
                    normal,
                    Vectors.norm(Matrices.times(side.row(), frame)),
                    side.slack(x),
                    side.slack(target)));
        }
        Bounds limits = roles.constraints().sides();
        double[] then = outputs == null ? new double[0] : outputs.valuesAt(z);
        for (int j = 0; j < limits.dimension() && outputs != null; j++) {
            int output = roles.goalCount(best) + j;
            double[] local = slopes(outputs, output, z);
            double[] normal = Matrices.times(axes, local);
            double now = best.output(output);
            walls.add(new Wall(
                    blackBox(j, true),
                    normal,
                    Vectors.norm(local),
                    limits.upper(j) - now,
                    limits.upper(j) - then[output]));
            walls.add(new Wall(
                    blackBox(j, false),
                    Vectors.times(-1, normal),
                    Vectors.norm(local),
                    now - limits.lower(j),
                    then[output] - limits.lower(j)));
        }
        return walls;
    }

    private static Limit blackBox(int index, boolean upper) {
        return new Limit(Limit.LimitKind.BLACK_BOX, index, upper);
    }

    /** Returns the limits that are near or hold the step, each with how fast the minimum falls as it is relaxed. */
    public Map<Limit, Double> multipliers() {
        Map<Limit, Double> multipliers = new LinkedHashMap<>();
        List<Wall> binding = new ArrayList<>();
        for (Wall wall : walls()) {
            double length = Vectors.norm(wall.normal);
            boolean binds = length > 0 && wall.slackThen <= BINDING * wall.perRadius;
            if (binds || (wall.slackNow < Double.POSITIVE_INFINITY && wall.slackNow <= NEAR * length)) {
                multipliers.put(wall.limit, 0.0);
            }
            if (binds) {
                binding.add(wall);
            }
        }
        // The variables' sizes weigh the gradient's entries, since the region may be flat across a limit.
        double[] gradient = Matrices.times(axes, gradientAfterStep());
        List<HalfSpace> cone = binding.stream()
                .map(wall -> Vectors.over(wall.normal, Vectors.norm(wall.normal)))
                .map(unit -> new HalfSpace(unit, Vectors.dot(unit, gradient)))
                .toList();
        // Bounds alone are at right angles, and there may be thousands.
        double[] weights = state.problem().isConstrained()
                ? Projection.of(cone, new double[cone.size()], z.length).multipliers()
                : cone.stream().mapToDouble(side -> Math.max(-side.room(), 0)).toArray();
        for (int k = 0; k < weights.length; k++) {
            multipliers.put(binding.get(k).limit, weights[k] / Vectors.norm(binding.get(k).normal));
        }
        binding.stream()
                .filter(wall -> wall.limit.kind() != Limit.LimitKind.BLACK_BOX
                        && wall.slackNow > APPROACHING * Vectors.norm(wall.normal))
                .forEach(wall -> multipliers.remove(wall.limit));
        for (int j = 0; j < roles.constraints().count(); j++) {
            Double below = roles.constraints().isEquality(j) ? multipliers.remove(blackBox(j, false)) : null;
            if (below != null) {
                multipliers.merge(blackBox(j, true), -below, Double::sum);
            }
        }
        return multipliers;
    }

    private double[] gradientAfterStep() {
        if (outputs == null) {
            return Vectors.plus(
                    fit.quadratic().gradient(),
                    1,
                    Matrices.times(fit.quadratic().hessian(), z));
        }
        double[] y = outputs.valuesAt(z);
        double[] atKinks = state.stepper().multipliers(y.length).values();
        double[] gradient = new double[z.length];
        for (int i = 0; i < roles.goalCount(best); i++) {
            Vectors.addScaled(gradient, roles.goal().slope(i, y[i]) + atKinks[i], slopes(outputs, i, z));
        }
        return gradient;
    }

    /** Returns the slopes of a fit's outputs at the best sample, if each has a model and they are not too many. */
    public Optional<Sensitivities> surface(Map<Limit, Double> multipliers) {
        OutputQuadratics models = outputs;
        if (models == null || (double) best.outputCount() * z.length * z.length > MOST_WORK) {
            return Optional.empty();
        }
        double[] here = region.toLocal(best.point());
        double[] place = Vectors.norm(here) <= REACH ? here : new double[here.length];
        double[][] changes = Matrices.transpose(IntStream.range(0, best.outputCount())
                .mapToObj(i -> slopes(models, i, place))
                .toArray(double[][]::new));
        double[][] moves = Matrices.transpose(Regions.frame(region));
        return Optional.of(FitSurface.of(
                state.problem(),
                state.run().errors(),
                best,
                IntStream.range(0, moves.length)
                        .mapToObj(k -> new Column(moves[k], changes[k], 0, 0))
                        .toList(),
                j -> multipliers.getOrDefault(blackBox(j, true), 0.0) != 0
                        || multipliers.getOrDefault(blackBox(j, false), 0.0) != 0));
    }

    /** A constraint's own scale: its limit, or the most room that it has shown. The model's slopes may be far too steep. */
    private double range(int j) {
        Bounds limits = roles.constraints().sides();
        double range = DoubleStream.concat(
                        DoubleStream.of(limits.lower(j), limits.upper(j)).map(Math::abs),
                        state.history().recent().stream()
                                .filter(sample -> !sample.failed())
                                .mapToDouble(sample -> roles.constraints().of(j, sample))
                                .map(value -> Math.min(limits.upper(j) - value, value - limits.lower(j))))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return range > 0 ? range : Double.POSITIVE_INFINITY;
    }

    /** Returns a recent sample that is much lower than the best, and only just misses a constraint. */
    public Optional<Sample> nearMiss(Map<Limit, Double> multipliers) {
        OutputQuadratics models = outputs;
        if (models == null || !roles.isConstrained()) {
            return Optional.empty();
        }
        int count = roles.constraints().count();
        double[] allowed = IntStream.range(0, count)
                .mapToDouble(j -> Math.min(
                        NEAR * Vectors.norm(Matrices.times(axes, models.jacobian()[roles.goalCount(best) + j])),
                        SLIGHT * range(j)))
                .toArray();
        double[] prices = IntStream.range(0, count)
                .mapToDouble(j -> Math.abs(multipliers.getOrDefault(blackBox(j, true), 0.0))
                        + multipliers.getOrDefault(blackBox(j, false), 0.0))
                .toArray();
        ToDoubleFunction<Sample> earned = sample -> goalOf(sample)
                + UNEARNED
                        * IntStream.range(0, count)
                                .mapToDouble(
                                        j -> prices[j] * roles.constraints().violation(j, sample))
                                .sum();
        return state.history().recent().stream()
                .filter(sample -> !sample.failed() && !state.isFeasible(sample))
                .filter(sample -> IntStream.range(0, count)
                        .allMatch(j -> roles.constraints().violation(j, sample) <= allowed[j]))
                .min(Comparator.comparingDouble(earned))
                .filter(sample -> earned.applyAsDouble(sample) < goalOf(best) - MUCH * Math.abs(goalOf(best)));
    }
}
