package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.SampleHistory;
import dev.curvet.optimizer.local.state.StepRule;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.function.Consumer;

/** The loop: fit a model, step to its minimum, and after a poor step repair the model or shrink the region. */
public record TrustRegion(
        LocalModel model,
        StepRule rule,
        RegionControl control,
        SampleHistory history,
        int width,
        Consumer<Sample> onCenter) {
    /** Iterates until the control sees a reason to hand back. It may be run again from there. */
    public Task<LoopExit> run() {
        Region region = control.centerOn(model.center(history.lowest()));
        onCenter.accept(region.center());
        LoopExit exit = control.exit();
        if (exit != null) {
            return Task.done(exit);
        }
        List<double[]> missing = model.missing(region, width);
        if (!missing.isEmpty()) {
            return history.evaluate(missing).then(samples -> run());
        }
        QuadraticModel quadratic = model.fit(region);
        return control.distrustsModel() ? repairOrShrink() : step(quadratic);
    }

    private Task<LoopExit> step(QuadraticModel quadratic) {
        TrialSteps trials = control.plan(quadratic, model.bendsRegion(), rule);
        if (trials == null) {
            return Task.defer(() -> run());
        }
        return history.evaluate(trials.points(model, width)).then(samples -> {
            control.afterStep(trials.judge(control.region().center().value(), samples));
            return run();
        });
    }

    private Task<LoopExit> repairOrShrink() {
        return history.evaluate(control.repairs(model)).then(samples -> {
            control.afterRepairs(samples);
            return run();
        });
    }
}
