package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.archive.Incumbent;
import dev.curvet.optimizer.local.noise.NoiseProbe;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.ValueError;
import dev.curvet.optimizer.step.Step;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Judges a smooth fit by the angle between its residuals and its Jacobian's columns, against the residuals' own error.
 * That needs no coupling of the loss, gives the rank too, and ends at once at a root. Where the residuals' own curvature
 * matters, it finds the point {@code UNCERTAIN} and leaves it to the {@link CurvatureCheck}.
 */
final class JacobianCheck {
    /** The residuals' curvature may change the loss's by this share before Gauss and Newton's step misleads. */
    private static final double STRAIGHT = 0.3;

    /** Below this share, a second Jacobian at the step's end settles what the first has left, for less than a whole GSH. */
    private static final double NEARLY_STRAIGHT = 0.1;

    /** The step may change the residuals by this many times their norm. */
    private static final double REACH = 3;

    /** Near a root the step is repeated on the same Jacobian, while each leaves at most this share of the loss. */
    private static final double CONTRACTION = 0.01;

    private static final int MOST_ROUGHENINGS = 3;

    private final SearchState state;
    private final NoiseProbe probe;
    private final Region settled;
    private final Sample center;
    private final Accuracy accuracy;
    private final ResidualSpace space;
    private final JacobianFrame frame;
    private final double[][] guess;
    private int roughenings;
    private boolean repeated;

    JacobianCheck(SearchState state, NoiseProbe probe, Region settled, double[][] guess, ValueError error) {
        this.state = state;
        this.probe = probe;
        this.settled = settled;
        this.guess = guess;
        this.center = settled.center();
        this.accuracy = new Accuracy(state, center, error);
        this.space = new ResidualSpace(state.merit().roles(), accuracy, center);
        this.frame = new JacobianFrame(state, accuracy, space, settled, guess);
    }

    Task<Finding> run() {
        return frame.measure(STRAIGHT).andThen(() -> {
            if (frame.isBent(STRAIGHT)) {
                return Task.done(unjudged());
            }
            Optional<GaussNewtonModel> model =
                    frame.isBroken() ? Optional.empty() : GaussNewtonModel.of(state, accuracy, space, frame, REACH);
            if (model.isEmpty()) {
                return Task.done(unjudged());
            }
            return accuracy.isNoisy() ? judgeInNoise(model.get()) : judge(model.get());
        });
    }

    private Finding unjudged() {
        return Finding.withoutModel(Finding.Verdict.UNCERTAIN, settled, accuracy.valueError());
    }

    private Task<Sample> evaluate(double[] point) {
        return new Sampler(state.history(), center).evaluate(List.of(point)).map(samples -> samples.get(0));
    }

    private Task<Finding> judge(GaussNewtonModel model) {
        Step step = model.step(center);
        if (!(step.decrease() > Math.ulp(center.value()) / 4)) {
            return conclude(model, step, center);
        }
        return evaluate(step.point())
                .then(landed -> meetsJump(model, step, landed).then(rough -> {
                    if (rough) {
                        frame.layAfresh();
                        return run();
                    }
                    return polish(model, center, landed).andThen(() -> conclude(model, step, landed));
                }));
    }

    /** Whether a step fails by a slight miss of the residuals that is as large a tenth of the way. That is their error. */
    private Task<Boolean> meetsJump(GaussNewtonModel model, Step step, Sample landed) {
        double miss = landed.failed() ? 0 : Vectors.norm(space.weigh(model.misses(landed)));
        if (center.value() - landed.value() > step.decrease() / 2
                || step.decrease() <= accuracy.significant()
                || miss <= REACH * space.error()
                || !space.isSlight(miss)
                || roughenings == MOST_ROUGHENINGS) {
            return Task.done(false);
        }
        return evaluate(Vectors.plus(center.point(), 0.1, Vectors.minus(step.point(), center.point())))
                .map(nearer -> {
                    if (nearer.failed() || Vectors.norm(space.weigh(model.misses(nearer))) < miss / 3) {
                        return false;
                    }
                    Sample draw = Sample.ofOutputs(nearer.point(), model.misses(nearer));
                    accuracy.noteJumps(space.spreadOut(output -> output.applyAsDouble(draw), 0.7), 0);
                    roughenings++;
                    return true;
                });
    }

    /** Repeats the step on the same Jacobian, for one evaluation each, while that makes the loss vanish. */
    private Task<Task.Unit> polish(GaussNewtonModel model, Sample from, Sample to) {
        if (!(to.value() < CONTRACTION * from.value() && to.value() > 0)) {
            return Task.done();
        }
        Step step = model.step(to);
        return step.decrease() > to.value() / 2 && model.spread(to.value()) > Math.ulp(1.0)
                ? evaluate(step.point()).then(next -> polish(model, to, next))
                : Task.done();
    }

    private Task<Finding> conclude(GaussNewtonModel model, Step step, Sample landed) {
        Sample lowest = state.history().lowest();
        double gain = center.value() - lowest.value();
        double promised = Math.max(step.decrease(), 0);
        accuracy.descend(center.value(), lowest.value());
        boolean deficient =
                frame.determined().size() < space.count() && !frame.flat().isEmpty();
        boolean usable = !frame.isUnfinished()
                && !(deficient && accuracy.doubtsFlats())
                && state.isFeasible(lowest)
                && IntStream.range(0, state.merit().constraints().count()).noneMatch(state.binding(lowest));
        boolean near = center.value() <= accuracy.visible() || model.spread(center.value()) <= accuracy.nearness();
        Remainder ideal = new Remainder(promised, promised, gain, 0, model.hidden());
        if (usable && near && ideal.hasVanished(accuracy, lowest.value(), model::spread)) {
            return Task.done(model.finding(Finding.Verdict.MINIMUM, lowest, gain, true));
        }

        if (usable && step.length() < 0.9 && ideal.isSettled(accuracy, lowest.value(), model::spread)) {
            return bending(model).then(bend -> {
                boolean holds = bend < STRAIGHT
                        && new Remainder(promised, promised, gain, bend, model.hidden())
                                .isSettled(accuracy, lowest.value(), model::spread);
                if (!holds && bend < NEARLY_STRAIGHT && gain > 0 && !repeated) {
                    return again(lowest);
                }
                return Task.done(model.finding(
                        holds ? Finding.Verdict.MINIMUM : Finding.Verdict.UNCERTAIN, lowest, gain, false));
            });
        }
        if (!usable || promised <= Math.max(accuracy.visible(), accuracy.tolerance() * center.value())) {
            return Task.done(model.finding(
                    gain
                                    > Math.min(
                                            Math.max(accuracy.visible(), accuracy.tolerance() * center.value()),
                                            center.value() / 2)
                            ? Finding.Verdict.DESCENT
                            : Finding.Verdict.UNCERTAIN,
                    lowest,
                    gain,
                    false));
        }
        return descend(model, step, landed)
                .map(end -> model.finding(
                        end.degenerate()
                                ? Finding.Verdict.MINIMUM
                                : center.value() - end.lowest().value() > Math.min(promised / 4, center.value() / 100)
                                        ? Finding.Verdict.DESCENT
                                        : Finding.Verdict.UNCERTAIN,
                        end.lowest(),
                        center.value() - end.lowest().value(),
                        end.degenerate()));
    }

    private Task<Finding> again(Sample from) {
        JacobianCheck next = new JacobianCheck(state, probe, settled.movedTo(from), guess, accuracy.valueError());
        next.repeated = true;
        return next.run();
    }

    /** Makes the most of a step that leaves much: along its line toward a singular root, or along its valley if that bends. */
    private Task<LineExtension.LineMinimum> descend(GaussNewtonModel model, Step step, Sample landed) {
        Sample lowest = state.history().lowest();
        if (center.value() - landed.value() > step.decrease() / 2) {
            return step.decrease() > 0.9 * center.value() && landed.value() > CONTRACTION * center.value()
                    ? LineExtension.follow(state, accuracy, landed, Vectors.minus(landed.point(), center.point()))
                    : Task.done(new LineExtension.LineMinimum(lowest, false));
        }
        boolean bends = landed.failed()
                || !(Vectors.norm(frame.span().shares(space.weigh(model.misses(landed))))
                        < Math.sqrt(step.decrease()) / 2);
        return (bends && !model.isHeldByCurvature(step)
                        ? new ValleyWalk(state, center, accuracy.significant(), model.across(step), false)
                                .descend(Vectors.minus(step.point(), center.point()))
                        : Task.done())
                .map(walked -> new LineExtension.LineMinimum(state.history().lowest(), false));
    }

    /** Measures what the residuals' own curvature adds to the loss's, as a share of it, along a few mixed directions. */
    private Task<Double> bending(GaussNewtonModel model) {
        double[] residuals = space.weigh(center.outputs());
        double change = Math.max(100 * model.largestError() * space.size(), Math.sqrt(accuracy.ample()));
        // Residuals so rough that this would take a step beyond all of them leave the verdict to their Jacobian.
        int count = change > space.size() && accuracy.isCoarse()
                ? 0
                : Math.min(frame.determined().size(), state.problem().isRough() ? 1 : 2);
        List<double[]> points =
                IntStream.range(0, count).mapToObj(k -> model.mixed(k, change)).toList();
        return state.history().probe(points).map(samples -> samples.stream()
                .mapToDouble(sample -> sample.failed()
                        ? 1
                        : 2 * Math.abs(Vectors.dot(residuals, space.weigh(model.misses(sample)))) / (change * change))
                .max()
                .orElse(0));
    }

    /**
     * Under noise a loss says little, and the residuals much more. The step is taken on the mean of a few evaluations. It
     * ends the search if it stays within the stencil, and the residuals at its end are as the Jacobian predicts.
     */
    private Task<Finding> judgeInNoise(GaussNewtonModel model) {
        return probe.repeat(settled).then(repeats -> {
            List<Sample> good =
                    repeats.stream().filter(sample -> !sample.failed()).toList();
            double[] mean = new double[center.outputCount()];
            good.forEach(sample -> Vectors.addScaled(mean, 1.0 / good.size(), sample.outputs()));
            if (good.isEmpty()) {
                return Task.done(model.finding(Finding.Verdict.UNCERTAIN, center, 0, false));
            }
            Sample averaged = model.at(center.point(), mean);
            Step step = model.step(averaged);
            return evaluate(step.point()).map(landed -> {
                Sample expected = model.predicted(averaged, landed.point());
                boolean agrees = !landed.failed()
                        && state.isFeasible(landed)
                        && Vectors.norm(space.weigh(Vectors.minus(landed.outputs(), expected.outputs())))
                                <= REACH * space.error();
                if (agrees && model.isWithinStencil(step)) {
                    return model.minimumInNoise(expected, good.size());
                }
                return Incumbent.isLower(landed, averaged)
                        ? model.finding(Finding.Verdict.DESCENT, landed, step.decrease(), false)
                        : model.finding(Finding.Verdict.UNCERTAIN, center, 0, false);
            });
        });
    }
}
