package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.optimizer.step.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;

/** The steps of one round: to the model's minimum in the region, and in a wide round at other radii too. */
final class TrialSteps {

    /** The other radii. A longer one is tried again while the step still reaches its boundary. */
    private static final double LONGER = 2;

    private static final double SHORTER = 0.4;

    /** In a narrower round than this, stencil points are worth more than further steps. */
    private static final int WIDE = 10;

    private final List<TrialStep> trials = new ArrayList<>();

    /** Takes the main step, and a way to plan others from its centre within some radii. */
    TrialSteps(TrialStep main, DoubleFunction<Step> within, int width) {
        trials.add(main);
        if (width >= WIDE) {
            for (double reach = 1;
                    reach <= LONGER && trials.get(trials.size() - 1).step().length() > 0.99 * reach;
                    reach *= LONGER) {
                trials.add(main.with(within.apply(LONGER * reach)));
            }
            if (main.step().length() > 1.5 * SHORTER) {
                trials.add(main.with(within.apply(SHORTER)));
            }
        }
    }

    TrialStep get(int index) {
        return trials.get(index);
    }

    /** The steps' points, followed by the model's choice of others around each in turn, up to the width. */
    List<double[]> points(LocalModel model, int width) {
        List<double[]> points = new ArrayList<>();
        trials.forEach(trial -> points.add(trial.step().point().clone()));
        for (int k = 0; k < trials.size() && points.size() < width; k++) {
            List<double[]> known = new ArrayList<>(points);
            Collections.swap(known, 0, k);
            points.addAll(model.companions(known, width - points.size()));
        }
        return points;
    }

    /** Returns the index of the step that gained most, or else of the first that has a value. */
    int best(List<Sample> samples) {
        int best = 0;
        for (int k = 1; k < trials.size(); k++) {
            StepOutcome leader = trials.get(best).outcome(samples.get(best));
            StepOutcome other = trials.get(k).outcome(samples.get(k));
            if (!other.failed() && (leader.failed() || other.gain() > Math.max(leader.gain(), 0))) {
                best = k;
            }
        }
        return best;
    }
}
