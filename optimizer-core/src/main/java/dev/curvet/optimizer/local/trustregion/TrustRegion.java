package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.Quadratics;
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
    /** Moves the region to the sample that the model prefers. */
    Region recenter() {
        return control.centerOn(history.withOutputs(
                model.center(history.lowest()), control.region().center()));
    }

    /** Iterates until the control sees a reason to hand back. It may be run again from there. */
    public Task<LoopExit> run() {
        Region region = recenter();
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
        tracer.fitted(region, quadratic, rule);
        return control.distrustsModel() ? repairOrShrink() : step(quadratic);
    }

    private Task<LoopExit> step(QuadraticModel quadratic) {
        if (!Quadratics.isUsable(quadratic)) {
            return withoutStep();
        }
        RegionControl.Plan plan = control.plan(quadratic, model.bendsRegion(), rule);
        return control.take(plan)
                .map(main -> new TrialSteps(
                        main,
                        reach -> rule.step(plan.bend().model(), plan.bend().region(), reach, plan.wall()),
                        width))
                .map(this::evaluate)
                .orElseGet(this::withoutStep);
    }

    private Task<LoopExit> withoutStep() {
        control.afterNoStep();
        tracer.note("no-step", control.region());
        return Task.defer(this::run);
    }

    private Task<LoopExit> evaluate(TrialSteps trials) {
        DoubleConsumer report = tracer.begin("step", control.region());
        return history.evaluate(trials.points(model, width)).then(samples -> {
            int best = trials.best(samples);
            StepOutcome outcome = trials.get(best).outcome(samples.get(best));
            report.accept(outcome.ratio());
            control.afterStep(trials.get(best), outcome);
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
