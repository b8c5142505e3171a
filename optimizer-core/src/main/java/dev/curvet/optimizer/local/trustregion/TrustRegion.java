package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.Request;
import dev.curvet.optimizer.local.state.SampleHistory;
import dev.curvet.optimizer.local.state.StepRule;
import java.util.List;
import java.util.function.Function;

/** The loop: fit a model, step to its minimum, and after a poor step repair the model or shrink the region. */
public record TrustRegion(LocalModel model, StepRule rule, RegionControl control, SampleHistory history, int width) {
    /** Iterates until the control sees a reason to hand back. It may be run again from there. */
    public Request run(Function<LoopExit, Request> then) {
        Region region = control.centerOn(model.center(history.lowest()));
        LoopExit exit = control.exit();
        if (exit != null) {
            return then.apply(exit);
        }
        List<double[]> missing = model.missing(region, width);
        if (!missing.isEmpty()) {
            return history.evaluate(missing, samples -> run(then));
        }
        QuadraticModel quadratic = model.fit(region);
        return control.distrustsModel() ? repairOrShrink(then) : step(quadratic, then);
    }

    private Request step(QuadraticModel quadratic, Function<LoopExit, Request> then) {
        TrialSteps trials = control.plan(quadratic, model.bendsRegion(), rule);
        if (trials == null) {
            return Request.proceed(() -> run(then));
        }
        return history.evaluate(trials.points(model, width), samples -> {
            control.afterStep(trials.judge(control.region().center().value(), samples));
            return run(then);
        });
    }

    private Request repairOrShrink(Function<LoopExit, Request> then) {
        return history.evaluate(control.repairs(model), samples -> {
            control.afterRepairs(samples);
            return run(then);
        });
    }
}
