package dev.curvet.optimizer.engine;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Step;
import java.util.ArrayList;
import java.util.List;

/** The steps of one round: to the model's minimum in the region, and in a wide round at other radii too. */
final class Trials {
    private static final double LONGER = 2.5;
    private static final double SHORTER = 0.4;
    private static final double Q2 = 2;
    private static final double Q3 = 4;

    private final List<Step> steps = new ArrayList<>();
    private final double centerValue;

    /** The step that did best, and how much it gained; NaN if all failed. */
    record Outcome(Step step, double gain) {
        double miss() { return step.decrease() - gain; }

double ratio() {
            return gain / step.decrease();
        }
    }

    Trials(QuadraticModel model, Region region, List<HalfSpace> fences, int width) {
        centerValue = region.center().value();
        Step main = Step.of(model, region, 1, fences);
        steps.add(main);
        if (width >= Q2 && main.length() > 0.99) {
            steps.add(Step.of(model, region, LONGER, fences));
        }
        if (width >= Q3 && main.length() > 1.5 * SHORTER) {
            steps.add(Step.of(model, region, SHORTER, fences));
        }
    }

    Step main() {
        return steps.get(0);
    }

    /** The steps' points, followed by the model's choice of others up to the width. */
    List<double[]> points(LocalModel model, int width) {
        List<double[]> points = new ArrayList<>();
        steps.forEach(step -> points.add(step.point().clone()));
        if (points.size() < width) {
            points.addAll(model.companions(List.copyOf(points), width - points.size()));
        }
        return points;
    }

    Outcome judge(List<Sample> samples) {
        Outcome best = new Outcome(main(), Double.NaN);
        for (int k = 0; k < steps.size(); k++) {
            double gain = centerValue - samples.get(k).value();
            boolean better = Double.isNaN(best.gain()) || gain > Math.max(best.gain(), 0);
            if (!samples.get(k).failed() && better) {
                best = new Outcome(steps.get(k), gain);
            }
        }
        return best;
    }
}
