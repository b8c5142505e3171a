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

    private final List<Step> steps = new ArrayList<>();

    /** The step that did best, and how much it gained; NaN if all failed. */
    record BestStep(Step step, double gain) {
        double miss() {
            return step.decrease() - gain;
        }

        double ratio() {
            return gain / step.decrease();
        }
    }

    TrialSteps(DoubleFunction<Step> within, int width) {
        Step main = within.apply(1);
        steps.add(main);
        if (width >= WIDE) {
            for (double reach = 1;
                    reach <= LONGER && steps.get(steps.size() - 1).length() > 0.99 * reach;
                    reach *= LONGER) {
                steps.add(within.apply(LONGER * reach));
            }
            if (main.length() > 1.5 * SHORTER) {
                steps.add(within.apply(SHORTER));
            }
        }
    }

    Step main() {
        return steps.get(0);
    }

    /** The steps' points, followed by the model's choice of others around each in turn, up to the width. */
    List<double[]> points(LocalModel model, int width) {
        List<double[]> points = new ArrayList<>();
        steps.forEach(step -> points.add(step.point().clone()));
        for (int k = 0; k < steps.size() && points.size() < width; k++) {
            List<double[]> trials = new ArrayList<>(points);
            Collections.swap(trials, 0, k);
            points.addAll(model.companions(trials, width - points.size()));
        }
        return points;
    }

    BestStep judge(double centerValue, List<Sample> samples) {
        BestStep best = new BestStep(main(), Double.NaN);
        for (int k = 0; k < steps.size(); k++) {
            double gain = centerValue - samples.get(k).value();
            boolean better = Double.isNaN(best.gain()) || gain > Math.max(best.gain(), 0);
            if (!samples.get(k).failed() && better) {
                best = new BestStep(steps.get(k), gain);
            }
        }
        return best;
    }
}
