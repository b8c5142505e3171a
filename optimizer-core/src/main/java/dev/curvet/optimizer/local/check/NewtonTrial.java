package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.archive.Incumbent;
import dev.curvet.optimizer.error.OutputErrors;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.step.Step;
import dev.curvet.optimizer.task.Task;
import java.util.List;

/** Tries a check's Newton step: it is shortened while it gains next to nothing, and corrected back onto the constraints. */
final class NewtonTrial {
    /** How often a step is tried, each time a tenth as long. */
    private static final int ATTEMPTS = 3;

    private static final int CORRECTIONS = 12;

    private final SearchState state;
    private final Accuracy accuracy;
    private final Sampler sampler;
    private final NewtonModel model;
    private final Sample center;

    private double lastMiss = Double.NaN;
    private double lastPromise;
    private boolean crossedKink;
    private boolean failed;

    /**
     * What came of the step.
     *
     * @param lowest the lowest sample of the search or, under noise, of the step's two ends
     * @param failed whether the function failed at the end of some attempt
     */
    record Landing(Sample landed, Sample lowest, boolean crossedKink, boolean failed) {
        Landing endingAt(Sample lower) {
            return new Landing(landed, lower, crossedKink, failed);
        }
    }

    NewtonTrial(SearchState state, Accuracy accuracy, Sampler sampler, NewtonModel model, Sample center) {
        this.state = state;
        this.accuracy = accuracy;
        this.sampler = sampler;
        this.model = model;
        this.center = center;
    }

    Task<Landing> run(Step newton) {
        return attempt(newton, newton.length(), ATTEMPTS)
                .map(landed -> new Landing(
                        landed,
                        accuracy.isNoisy()
                                ? (Incumbent.isLower(landed, center) ? landed : center)
                                : state.history().lowest(),
                        crossedKink,
                        failed));
    }

    private Task<Sample> attempt(Step step, double length, int left) {
        if (!(step.decrease() > Math.ulp(center.value()) / 4)) {
            return restore(center, CORRECTIONS);
        }
        return evaluate(step.point())
                .then(sample -> restore(sample, CORRECTIONS))
                .then(landed -> {
                    double miss = landed.value() - center.value() + step.decrease();
                    // Beyond a kink the miss stays in proportion to the promise, and on a smooth function it falls much
                    // faster.
                    crossedKink |= miss > step.decrease()
                            && step.decrease() < lastPromise / 5
                            && miss / step.decrease() > lastMiss / lastPromise / 3
                            && !accuracy.isNoisy();
                    lastMiss = miss;
                    lastPromise = step.decrease();
                    failed |= landed.failed();
                    return left == 1 || step.decrease() <= accuracy.significant() || miss < 0.9 * step.decrease()
                            ? Task.done(landed)
                            : attempt(model.newtonStep(length / 10), length / 10, left - 1);
                });
    }

    private Task<Sample> evaluate(double[] point) {
        return sampler.evaluate(List.of(point)).map(samples -> samples.get(0));
    }

    /** Brings a sample back onto the constraints, which a step on their tangents has left. */
    private Task<Sample> restore(Sample sample, int left) {
        if (sample.failed() || isFeasible(sample) || left == 0) {
            return Task.done(sample);
        }
        return evaluate(model.restoration(toMend(sample))).then(next -> {
            if (!next.failed() && model.isWithinStencil(sample) && model.isWithinStencil(next)) {
                readTruncation(sample, next);
            }
            // Corrections on one Jacobian converge linearly, and only quick ones are worth going on with.
            if (next.failed() || isFeasible(next)) {
                return Task.done(next.failed() ? sample : next);
            }
            Sample before = toMend(sample);
            Sample after = toMend(next);
            return state.merit().isLessInfeasible(before, after)
                    ? Task.done(sample)
                    : restore(next, state.merit().isFarLessInfeasible(after, before) ? left - 1 : left / 4);
        });
    }

    /**
     * A sample with the violations that a correction should mend. One within its error is none, and a rounded inequality
     * is aimed half a unit inside.
     */
    private Sample toMend(Sample sample) {
        Limits limits = state.merit().constraints();
        OutputErrors errors = accuracy.valueError().outputs();
        double[] y = sample.outputs();
        for (int j = 0, i = y.length - limits.count(); j < limits.count(); j++, i++) {
            double excess = limits.excess(j, y[i]);
            double width = limits.sides().upper(j) - limits.sides().lower(j);
            y[i] += Math.abs(excess) <= errors.allowance(i, y[i], width)
                    ? -excess
                    : Math.signum(excess) * Math.min(errors.units()[i], width) / 2;
        }
        return Sample.ofOutputs(sample.point(), y).withValue(sample.value());
    }

    /** The errors were measured on the stencil, and say nothing of samples far from it. */
    private boolean isFeasible(Sample sample) {
        return model.isNearStencil(sample)
                ? state.certify(sample, accuracy.valueError().outputs())
                : state.isFeasible(sample);
    }

    /** A constraint that misses its tangent by more than its curvature can, over a step within the stencil, shows its error. */
    private void readTruncation(Sample from, Sample to) {
        double[] expected = model.changes(from, to);
        double[] misses = new double[expected.length];
        for (int i = state.merit().roles().goalCount(from); i < misses.length; i++) {
            double miss = Math.abs(to.output(i) - from.output(i) - expected[i]);
            misses[i] = miss > Math.abs(expected[i]) / 3 && model.exceedsCurvature(i, miss, from, to) ? miss : 0;
        }
        if (Vectors.maxAbs(misses) > 0) {
            accuracy.noteJumps(misses, 0);
        }
    }
}
