package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.noise.ValueError;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.merit.OutputQuadratics;
import dev.curvet.optimizer.step.Step;
import dev.curvet.optimizer.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Judges a point by the Newton step on a fresh GSH, laid in the frame of its own curvature. The point is a minimum if
 * that step gains no more than the error of the values, or ends within the stencil. Under constraints the GSH is that of
 * the Lagrangian, along the constraints that are active.
 */
public final class OptimalityCheck {
    /** The GSH describes the function up to this many steps from its centre. */
    private static final double VALID = 2;

    /** A step that misses its prediction by less than this share confirms the Hessian all along its way. */
    private static final double CONFIRMED = 1e-2;

    /** How often a Newton step is shortened, repeated with a new gradient, or corrected back onto the constraints. */
    private static final int ATTEMPTS = 3;

    /** Up to this many variables, a whole GSH is laid if a few of its columns leave a doubt. */
    private static final int MOST_IN_DOUBT = 200;

    /** The most output numbers that a whole GSH may hold. */
    private static final long MOST_OUTPUTS = 10_000_000;

    private final SearchState state;
    private final Merit formulation;
    private final Region settled;
    private final Accuracy accuracy;
    private final Sampler sampler;
    private final boolean mayGoWhole;
    private final boolean mayLayAgain;
    private final WorkingSet workingSet;
    private final CurvatureFrame frame;
    private final ConstraintReading constraints;

    private Sample center;
    private boolean whole;
    private int refreshes;
    private double lastMiss = Double.NaN;
    private double lastPromise;
    private boolean crossedKink;
    private boolean stepFailed;

    /**
     * Prepares to check a region's centre.
     *
     * @param guess the loop's last Hessian in that region, which only decides where the stencil is laid first
     * @param decrease how far the search has come down
     * @param mayLayAgain whether the check may be repeated if its {@link WorkingSet} proves wrong
     */
    public OptimalityCheck(
            SearchState state,
            Region settled,
            double[][] guess,
            double decrease,
            ValueError error,
            boolean mayLayAgain) {
        long pairs = (long) settled.dimension() * settled.dimension() / 2;
        this.state = state;
        this.formulation = state.setup().formulation();
        this.settled = settled;
        this.center = settled.center();
        this.accuracy = new Accuracy(state, center.point(), decrease, error);
        this.sampler = new Sampler(state.history(), center);
        this.whole =
                (state.setup().affordsWholeHessian() || pairs <= state.count().total() / 2)
                        && pairs * center.outputCount() <= MOST_OUTPUTS;
        // Where noise is all the misfit there is, it swamps the loss's second differences, and the Jacobian says all.
        this.whole &= !(formulation.goal().isFit()
                && !formulation.hasKinks()
                && error.noisy()
                && center.value() <= error.significant() * Math.sqrt(center.outputCount()));
        this.mayGoWhole =
                settled.dimension() <= MOST_IN_DOUBT && pairs * center.outputCount() <= MOST_OUTPUTS && !error.noisy();
        this.workingSet = new WorkingSet(state, center);
        this.frame = new CurvatureFrame(
                accuracy,
                workingSet.lagrangian(),
                sampler,
                new FirstAxes(state, accuracy, settled, workingSet).lay(guess, whole));
        this.constraints = new ConstraintReading(state, accuracy, center, frame);
        this.mayLayAgain = mayLayAgain;
    }

    private ToDoubleFunction<Sample> lagrangian() {
        return workingSet.lagrangian();
    }

    /** Returns the error of the values, as the check has come to know it. */
    public ValueError error() {
        return accuracy.valueError();
    }

    public Task<Finding> run() {
        return frame.measureAxes().andThen(() -> {
            if (whole || frame.isBroken()) {
                return frame.measurePairs()
                        .andThen(() -> frame.isBroken() ? withoutModel() : judge(frame.hessian(lagrangian())));
            }
            if (formulation.goal().isFit() && !formulation.goal().hasKinks()) {
                return judge(gaussNewton().hessian());
            }
            LanczosHessian columns = new LanczosHessian(frame, sampler, lagrangian(), accuracy.visible());
            return columns.run().then(hessian -> {
                whole = mayGoWhole && columns.isInconclusive(state.setup().tolerance());
                return whole ? run() : judge(hessian);
            });
        });
    }

    private QuadraticModel gaussNewton() {
        return state.stepper().summary(OutputQuadratics.linear(center.outputs(), frame.jacobian(), null));
    }

    private Task<Finding> withoutModel() {
        Finding.Kind kind =
                frame.sawKink() ? Finding.Kind.KINK : frame.sawFailure() ? Finding.Kind.EDGE : Finding.Kind.UNCERTAIN;
        Region region =
                settled.movedTo(accuracy.isNoisy() ? center : state.history().lowest());
        return Task.done(new Finding(kind, region, Quadratics.flat(region), false, false, null));
    }

    private Task<Finding> judge(double[][] hessian) {
        if (formulation.goal().isFit() && !formulation.hasKinks()) {
            // The chain rule is exact at a perfect fit, where differences of the loss are not.
            return judge(center, gaussNewton().gradient(), hessian);
        }
        ToDoubleFunction<Sample> f = lagrangian();
        return judge(
                center,
                frame.axes().stream()
                        .mapToDouble(axis -> axis.reading().slope(f))
                        .toArray(),
                hessian);
    }

    private Task<Finding> judge(Sample from, double[] gradient, double[][] hessian) {
        accuracy.raiseGrain(constraints.grainOfRows());
        NewtonModel model = new NewtonModel(state, accuracy, from, frame, lagrangian(), gradient, hessian);
        if (!model.isUsable()) {
            return withoutModel();
        }
        Step newton = model.newtonStep(1);
        constraints.narrowTolerances();
        center = formulation.rank(from);
        lastMiss = Double.NaN;
        return attempt(model, newton, 1, ATTEMPTS);
    }

    private Task<Finding> attempt(NewtonModel model, Step newton, double share, int left) {
        Step step = share == 1 ? newton : model.newtonStep(share * newton.length());
        if (!(step.decrease() > Math.ulp(center.value()) / 4)) {
            return restore(model, center, ATTEMPTS).then(landed -> conclude(model, newton, landed));
        }
        return sampler.evaluate(List.of(step.point()))
                .then(samples -> restore(model, samples.get(0), ATTEMPTS).then(landed -> {
                    double miss = landed.value() - center.value() + step.decrease();
                    // Beyond a kink the miss stays in proportion to the promise, and on a smooth function it falls much
                    // faster.
                    crossedKink |= miss > step.decrease()
                            && step.decrease() < lastPromise / 5
                            && miss / step.decrease() > lastMiss / lastPromise / 3
                            && !accuracy.isNoisy();
                    lastMiss = miss;
                    lastPromise = step.decrease();
                    stepFailed |= landed.failed();
                    if (isShort(model, step) || left == 1) {
                        return conclude(model, newton, landed);
                    }
                    if (share == 1 && Math.abs(miss) < CONFIRMED * step.decrease() && mayRefresh()) {
                        return refresh(landed, model);
                    }
                    return miss < 0.9 * step.decrease()
                            ? conclude(model, newton, landed)
                            : attempt(model, newton, share / 10, left - 1);
                }));
    }

    /** Brings a sample back onto the constraints, which a step on their tangents has left. */
    private Task<Sample> restore(NewtonModel model, Sample sample, int left) {
        if (left == 0 || sample.failed() || formulation.isFeasible(sample)) {
            return Task.done(sample);
        }
        return sampler.evaluate(List.of(model.restoration(sample)))
                .then(samples -> formulation.isLessInfeasible(samples.get(0), sample)
                        ? restore(model, samples.get(0), left - 1)
                        : Task.done(sample));
    }

    private boolean mayRefresh() {
        return whole && frame.isSmooth() && !accuracy.isNoisy() && !center.hasOutputs() && refreshes++ < ATTEMPTS;
    }

    /** The Hessian has proved right all along a step, so a new gradient is all that its end needs. */
    private Task<Finding> refresh(Sample to, NewtonModel model) {
        double[] x = to.point();
        List<double[]> steps =
                frame.axes().stream().map(axis -> axis.reading().step()).toList();
        double[] ways = steps.stream()
                .mapToDouble(step -> state.setup().domain().room(x, step) >= 1 ? 1 : -1)
                .toArray();
        List<double[]> points = IntStream.range(0, x.length)
                .mapToObj(k -> Vectors.plus(x, ways[k], steps.get(k)))
                .toList();
        if (!points.stream().allMatch(state.setup().box()::contains)) {
            return Task.done(model.finding(Finding.Kind.DESCENT, to, center.value() - to.value()));
        }
        return new Sampler(state.history(), to).evaluate(points).then(samples -> {
            double[][] hessian = model.measured();
            double[] gradient = new double[x.length];
            Arrays.setAll(gradient, k -> ways[k] * (samples.get(k).value() - to.value() - hessian[k][k] / 2));
            return judge(to, gradient, hessian);
        });
    }

    /** Whether a step is too short to matter, or so short that the stencil describes its end as well. */
    private boolean isShort(NewtonModel model, Step step) {
        return step.decrease() <= accuracy.leastGain()
                || accuracy.isNegligible(step.decrease(), step.point())
                || (whole
                        && !accuracy.isNoisy()
                        && frame.isSmooth()
                        && step.length() < 0.9
                        && model.stepsTo(step.point()) <= VALID);
    }

    private Task<Finding> conclude(NewtonModel model, Step newton, Sample landed) {
        Sample lowest = accuracy.isNoisy()
                ? landed.value() < center.value() ? landed : center
                : state.history().lowest();
        double gain = center.value() - lowest.value();
        Finding.Kind kind = classify(model, newton, lowest, gain);
        if (kind != Finding.Kind.DESCENT
                && mayLayAgain
                && !accuracy.isNoisy()
                && !(isWorkingSetSound() && workingSet.hasSameKinks())) {
            return Task.done(Finding.mislaid(settled.movedTo(center)));
        }
        Sample next = accuracy.isNoisy() && kind != Finding.Kind.DESCENT ? center : lowest;
        boolean restored =
                kind == Finding.Kind.MINIMUM && !formulation.isFeasible(next) && formulation.isFeasible(landed);
        return Task.done(model.finding(kind, restored ? landed : next, gain));
    }

    private boolean isWorkingSetSound() {
        return accuracy.isNoisy()
                || (workingSet.hasTrueAxes(frame.axes(), accuracy.significant()) && workingSet.hasFairPenalty());
    }

    /** Whether the check has itself come down so far that its own errors may leave a gain that matters. */
    private boolean isOutdated(Sample lowest) {
        double gain = formulation.rank(settled.center()).value() - lowest.value();
        return !accuracy.isNoisy() && accuracy.isSubstantial(gain);
    }

    private Finding.Kind classify(NewtonModel model, Step newton, Sample lowest, double gain) {
        double promised = Math.max(newton.decrease(), 0);
        boolean real = gain > accuracy.significant();
        boolean surprise = gain > 2 * promised + accuracy.leastGain() && !accuracy.isNegligible(gain, lowest.point());
        boolean certain = frame.isReliable()
                && !constraints.drownGoal(workingSet)
                && isWorkingSetSound()
                && !(accuracy.isNoisy() && model.isHidden());
        if (isOutdated(lowest)) {
            return Finding.Kind.DESCENT;
        }
        boolean delivered = Math.abs(promised - gain) <= 10 * model.error() + accuracy.leastGain()
                || accuracy.isNegligible(promised, newton.point())
                || model.stepsTo(newton.point()) <= CONFIRMED;
        if (isShort(model, newton) && delivered && !surprise && !(real && (model.isConcave() || !certain))) {
            return certain ? Finding.Kind.MINIMUM : Finding.Kind.UNCERTAIN;
        }
        if (frame.sawFailure() && (stepFailed || frame.has(StencilAxis.Shape.FLAT))) {
            return Finding.Kind.EDGE;
        }
        if (crossedKink && promised > 100 * accuracy.leastGain()) {
            return Finding.Kind.KINK;
        }
        if (real) {
            return Finding.Kind.DESCENT;
        }
        return certain && (accuracy.isNoisy() || promised <= model.error())
                ? Finding.Kind.MINIMUM
                : Finding.Kind.UNCERTAIN;
    }
}
