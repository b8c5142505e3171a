package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.ValueError;
import dev.curvet.optimizer.merit.OutputQuadratics;
import dev.curvet.optimizer.step.Step;
import dev.curvet.optimizer.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Judges a point by the Newton step on a fresh GSH, laid in the frame of its own curvature. Under constraints the GSH is
 * that of the Lagrangian, along the constraints that are active. The point is a minimum if the step leaves no
 * {@link Remainder} that matters.
 */
final class CurvatureCheck {
    /** A step that misses its prediction by less than this share confirms the Hessian all along its way. */
    private static final double CONFIRMED = 1e-2;

    /** How often a Newton step is repeated with a new gradient. */
    private static final int REFRESHES = 3;
    /** A minimum is not located if the error of the values spreads it over this share of the sizes and features. */
    private static final double VAGUE = 0.1;

    /** Up to this many variables, a whole GSH is laid if a few of its columns leave a doubt. */
    private static final int MOST_IN_DOUBT = 200;

    /** The most output numbers that a whole GSH may hold. */
    private static final long MOST_OUTPUTS = 10_000_000;

    private final SearchState state;
    private final Region settled;
    private final Accuracy accuracy;
    private final Sampler sampler;
    private final boolean mayGoWhole;
    private final WorkingSet workingSet;
    private final CurvatureFrame frame;
    private final ConstraintReading constraints;
    private boolean whole;
    private boolean mislaid;
    private int refreshes;

    CurvatureCheck(SearchState state, Region settled, double[][] guess, ValueError error) {
        Sample center = settled.center();
        long pairs = (long) settled.dimension() * settled.dimension() / 2;
        boolean fits = pairs * center.outputCount() <= MOST_OUTPUTS;
        this.state = state;
        this.settled = settled;
        this.accuracy = new Accuracy(state, center, error);
        this.sampler = new Sampler(state.history(), center);
        this.whole = fits
                && (state.problem().affordsWholeHessian()
                        || pairs <= state.count().total() / 2);
        this.mayGoWhole = fits && settled.dimension() <= MOST_IN_DOUBT && !error.noisy();
        this.workingSet = new WorkingSet(state, center);
        this.frame = new CurvatureFrame(
                accuracy,
                workingSet.lagrangian(),
                sampler,
                new FirstAxes(state, accuracy, settled, workingSet).lay(guess, whole));
        this.constraints = new ConstraintReading(state, accuracy, center, frame);
    }

    /** Returns whether the stencil lay along the wrong constraints, and has shown the right ones. */
    boolean wasMislaid() {
        return mislaid;
    }

    Task<Finding> run() {
        return frame.measureAxes().andThen(() -> {
            if (whole || frame.isBroken()) {
                return frame.measurePairs().andThen(() -> frame.isBroken() ? withoutModel() : judgeWhole());
            }
            if (state.merit().goal().isFit() && !state.merit().goal().hasKinks()) {
                return judge(workingSet.lagrangian(), gaussNewton().hessian());
            }
            LanczosHessian columns = new LanczosHessian(frame, sampler, workingSet.lagrangian(), accuracy.visible());
            return columns.run().then(hessian -> {
                whole = mayGoWhole && columns.isInconclusive(accuracy.stepShare() * accuracy.stepShare());
                return whole ? run() : judge(workingSet.lagrangian(), hessian);
            });
        });
    }

    private QuadraticModel gaussNewton() {
        return state.stepper().summary(OutputQuadratics.linear(settled.center().outputs(), frame.jacobian(), null));
    }

    private Task<Finding> withoutModel() {
        Finding.Verdict kind = frame.sawKink()
                ? Finding.Verdict.KINK
                : frame.sawFailure() ? Finding.Verdict.EDGE : Finding.Verdict.UNCERTAIN;
        Region region =
                accuracy.isNoisy() ? settled : settled.movedTo(state.history().lowest());
        return Task.done(Finding.withoutModel(kind, region, accuracy.valueError()));
    }

    /** The loop's multipliers are only guesses, so the stencil's own take their place before its curvature is believed. */
    private Task<Finding> judgeWhole() {
        ToDoubleFunction<Sample> f = workingSet.lagrangian();
        if (state.modelsKinks()) {
            NewtonModel first =
                    new NewtonModel(state, accuracy, settled.center(), frame, f, slopes(f), frame.hessian(f));
            if (first.isUsable()) {
                first.newtonStep(1);
                f = workingSet.latestLagrangian();
            }
        }
        return judge(f, frame.hessian(f));
    }

    private double[] slopes(ToDoubleFunction<Sample> f) {
        return frame.axes().stream()
                .mapToDouble(axis -> axis.reading().slope(f))
                .toArray();
    }

    private Task<Finding> judge(ToDoubleFunction<Sample> f, double[][] hessian) {
        // The chain rule is exact at a perfect fit, where differences of the loss are not.
        double[] gradient = state.merit().goal().isFit() && !state.merit().hasKinks()
                ? gaussNewton().gradient()
                : slopes(f);
        return judge(settled.center(), gradient, hessian);
    }

    private Task<Finding> judge(Sample from, double[] gradient, double[][] hessian) {
        accuracy.raiseGrain(constraints.grainOfRows());
        NewtonModel model = new NewtonModel(state, accuracy, from, frame, workingSet.lagrangian(), gradient, hessian);
        if (!model.isUsable()) {
            return withoutModel();
        }
        mislaid = constraints.setImpliedAside();
        Step newton = model.newtonStep(1);
        Sample center = state.merit().rank(from);
        return new NewtonTrial(state, accuracy, sampler, model, center)
                .run(newton)
                .then(trial -> {
                    Sample lowest = trial.lowest();
                    accuracy.descend(center.value(), lowest.value());
                    Remainder remainder =
                            model.remainder(newton, center.value() - lowest.value(), whole, refreshes > 0);
                    DoubleUnaryOperator spread = gain -> model.spread(newton, gain);
                    if (remainder.isSettled(accuracy, lowest.value(), spread)) {
                        return Task.done(conclude(
                                model,
                                trial,
                                center,
                                verdict(model, newton, center.value() - lowest.value()),
                                remainder.hasVanished(accuracy, lowest.value(), spread)));
                    }
                    if (isConfirmed(model, newton, remainder)) {
                        return refresh(model, center, trial);
                    }
                    return LineExtension.follow(state, accuracy, lowest, model.degeneratePart(lowest), remainder)
                            .map(end -> end.degenerate() && isCertain(model)
                                    ? conclude(
                                            model, trial.endingAt(end.lowest()), center, Finding.Verdict.MINIMUM, true)
                                    : conclude(
                                            model,
                                            trial.endingAt(end.lowest()),
                                            center,
                                            obstacle(trial, remainder),
                                            false));
                });
    }

    /** A step that leaves nothing shows a minimum, unless the stencil cannot bear a verdict. */
    private Finding.Verdict verdict(NewtonModel model, Step newton, double gain) {
        // Under constraints the error of the merit may be the penalty's, and so large that it leaves the place open.
        double blur =
                state.merit().isConstrained() && !accuracy.isNoisy() ? model.spread(newton, accuracy.significant()) : 0;
        return isCertain(model) && !(blur > VAGUE && Double.isFinite(blur))
                ? Finding.Verdict.MINIMUM
                : gain > accuracy.significant() ? Finding.Verdict.DESCENT : Finding.Verdict.UNCERTAIN;
    }

    /** What keeps a step that leaves something from getting there. */
    private Finding.Verdict obstacle(NewtonTrial.Landing trial, Remainder remainder) {
        if (frame.sawFailure() && (trial.failed() || frame.has(StencilAxis.Shape.FLAT))) {
            return Finding.Verdict.EDGE;
        }
        if (trial.crossedKink() && remainder.promised() > 100 * accuracy.significant()) {
            return Finding.Verdict.KINK;
        }
        return remainder.gained() > accuracy.significant() ? Finding.Verdict.DESCENT : Finding.Verdict.UNCERTAIN;
    }

    private boolean isCertain(NewtonModel model) {

        return frame.isReliable()
                && !constraints.drownGoal(workingSet)
                && isWorkingSetSound()
                && !(accuracy.isNoisy() && model.isHidden())
                && !(accuracy.doubtsFlats() && frame.axes().stream().anyMatch(StencilAxis::isFlatButMoves));
    }

    private boolean isWorkingSetSound() {
        return accuracy.isNoisy()
                || (workingSet.hasTrueAxes(frame.axes(), accuracy.significant()) && workingSet.hasFairPenalty());
    }

    private Finding conclude(
            NewtonModel model, NewtonTrial.Landing trial, Sample center, Finding.Verdict kind, boolean vanished) {
        mislaid |= !accuracy.isNoisy() && !(isWorkingSetSound() && workingSet.hasSameKinks());
        Sample next = accuracy.isNoisy() && kind != Finding.Verdict.DESCENT ? center : trial.lowest();
        boolean feasible = model.isNearStencil(next)
                ? state.certify(next, accuracy.valueError().outputs())
                : state.isFeasible(next);
        boolean restored = !feasible
                && kind == Finding.Verdict.MINIMUM
                && state.isFeasible(trial.landed())
                && trial.landed().value()
                        <= next.value() + 2 * accuracy.significant() + accuracy.tolerable(next.value());
        if (restored) {
            state.history().preferForNow(trial.landed());
        }
        return model.finding(
                kind,
                restored ? trial.landed() : next,
                center.value() - trial.lowest().value(),
                vanished);
    }

    private double cubic(int k) {
        return frame.axes().get(k).reading().third(Sample::value);
    }

    private boolean isConfirmed(NewtonModel model, Step newton, Remainder remainder) {
        return whole
                && frame.isSmooth()
                && !accuracy.isNoisy()
                && !state.modelsKinks()
                && refreshes < REFRESHES
                && Math.abs(remainder.promised() - remainder.gained()) < CONFIRMED * remainder.promised()
                && model.spread(newton, remainder.size()) <= 100 * accuracy.nearness();
    }

    /** The Hessian has proved right all along a step, so a new gradient is all that its end needs. */
    private Task<Finding> refresh(NewtonModel model, Sample from, NewtonTrial.Landing trial) {
        Sample to = trial.lowest();
        double[] x = to.point();
        Domain domain = state.problem().domain();
        List<double[]> steps =
                frame.axes().stream().map(axis -> axis.reading().step()).toList();
        double[] ways = steps.stream()
                .mapToDouble(step -> domain.room(x, step) >= 1 ? 1 : -1)
                .toArray();
        if (IntStream.range(0, x.length).anyMatch(k -> domain.room(x, Vectors.times(ways[k], steps.get(k))) < 1)) {
            return Task.done(conclude(model, trial, from, Finding.Verdict.DESCENT, false));
        }
        refreshes++;

        List<double[]> points = IntStream.range(0, x.length)
                .mapToObj(k -> Vectors.plus(x, ways[k], steps.get(k)))
                .toList();
        return new Sampler(state.history(), to).evaluate(points).then(samples -> {
            double[][] hessian = model.measured();
            double[] gradient = new double[x.length];
            Arrays.setAll(
                    gradient, k -> ways[k] * (samples.get(k).value() - to.value() - hessian[k][k] / 2) - cubic(k) / 6);
            return judge(to, gradient, hessian);
        });
    }
}
