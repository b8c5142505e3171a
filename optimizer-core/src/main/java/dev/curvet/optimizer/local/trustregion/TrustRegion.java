package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.SampleHistory;
import dev.curvet.optimizer.local.state.StepRule;
import dev.curvet.optimizer.local.state.Tracer;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** The loop: fit a model, step to its minimum, and after a poor step repair the model or shrink the region. */
public record TrustRegion(
        LocalModel model,
        StepRule rule,
        RegionControl control,
        SampleHistory history,
        int width,
        Consumer<Sample> onCenter,
        Tracer tracer) {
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
            tracer.note("no-step", control.region());
            return Task.defer(() -> run());
        }
        DoubleConsumer report = tracer.begin("step", control.region());
        return history.evaluate(trials.points(model, width)).then(samples -> {
            TrialSteps.BestStep outcome = trials.judge(control.region().center().value(), samples);
            report.accept(outcome.ratio());
            control.afterStep(outcome);
            return run();
        });
    }

    private Task<LoopExit> repairOrShrink() {
        List<double[]> repairs = control.repairs(model);
        tracer.note(repairs.isEmpty() ? "resize" : "repair", control.region());
        return history.evaluate(repairs).then(samples -> {
            control.afterRepairs(samples);
            return run();
        });
    }
}
