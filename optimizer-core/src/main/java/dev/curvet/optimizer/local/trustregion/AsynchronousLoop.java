package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.PointKey;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.step.Step;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The {@linkplain TrustRegion loop} for one idle worker at a time. Each turn takes in the samples that have come back,
 * judges each step among them against its own centre, and fits again. The worker gets the model's step, or a geometry
 * point beside it if {@linkplain StepsOut those that are out} leave no room for it. The loop may hand back while points
 * are out, whose samples then wait for the next.
 */
public final class AsynchronousLoop {
    private final SearchState state;
    private final TrustRegion parts;
    private final RegionControl control;
    private final LocalModel model;
    private final int width;
    private final StepsOut steps;
    private final Map<PointKey, double[]> out = new LinkedHashMap<>();

    /** The geometry points that were sent since the last evaluation. One that was paid for before teaches nothing. */
    private final Set<PointKey> tried = new HashSet<>();

    /** Where the last plan led. It holds for every worker that comes free before another sample comes back. */
    private double @Nullable [] aim;

    private long evaluations;

    /** The model must fit scattered samples, and miss no points. */
    public AsynchronousLoop(SearchState state, TrustRegion parts) {
        this.state = state;
        this.parts = parts;
        this.control = parts.control();
        this.model = parts.model();
        this.width = state.usefulWorkers();
        this.steps = new StepsOut(
                width, state.modelsOutputs() && state.history().lowest().outputCount() > 1);
    }

    /** Iterates until the control sees a reason to hand back. */
    public Task<LoopExit> run() {
        return Task.awaitWorker(() -> out.size() < width || state.history().hasArrivals())
                .andThen(this::turn);
    }

    private Task<LoopExit> turn() {
        if (evaluations != state.count().total()) {
            evaluations = state.count().total();
            tried.clear();
        }
        Optional<double[]> beside =
                aim == null || state.history().hasArrivals() ? Optional.empty() : geometryPoint(aim);
        return beside.isPresent() ? sendOrWait(beside) : planAfresh();
    }

    private Task<LoopExit> planAfresh() {
        aim = null;
        state.history().admitArrivals();
        Region region = parts.recenter();
        parts.onCenter().accept(region.center());
        LoopExit exit = control.exit();
        if (exit != null) {
            return Task.done(exit);
        }
        model.missing(region, width);
        QuadraticModel quadratic = model.fit(region);
        parts.tracer().fitted(region, quadratic, parts.rule());
        if (control.distrustsModel()) {
            return repairOrShrink();
        }
        if (!Quadratics.isUsable(quadratic)) {
            return withoutStep();
        }
        RegionControl.Plan plan = control.plan(quadratic, model.bendsRegion(), parts.rule());
        Step step = plan.planned().step();
        aim = step.point();
        boolean isNew = steps.isNew(step, region, evaluations);
        Optional<double[]> geometry =
                isNew && steps.isDue(evaluations) ? Optional.empty() : geometryPoint(step.point());
        return isNew && geometry.isEmpty()
                ? control.take(plan).map(this::sendStep).orElseGet(this::withoutStep)
                : sendOrWait(geometry);
    }

    private Task<LoopExit> withoutStep() {
        aim = null;
        control.afterNoStep();
        parts.tracer().note("no-step", control.region());
        return run();
    }

    /** Under noise a repair is only one more sample, for which nothing need wait. */
    private Task<LoopExit> repairOrShrink() {
        List<double[]> repairs = state.isNoisy() ? List.of() : control.repairs(model);
        parts.tracer().note(repairs.isEmpty() ? "resize" : "repair", control.region());
        return state.history().evaluate(repairs).then(samples -> {
            control.afterRepairs(samples);
            return state.isNoisy()
                    ? sendOrWait(geometryPoint(control.region().center().point()))
                    : run();
        });
    }

    private Task<LoopExit> sendStep(TrialStep trial) {
        DoubleConsumer report = parts.tracer().begin("step", control.region());
        steps.add(trial, evaluations);
        return send(trial.step().point(), sample -> {
            steps.remove(trial);
            StepOutcome outcome = trial.ranked(state.merit()).outcome(sample);
            report.accept(outcome.ratio());
            control.afterStep(trial, outcome);
        });
    }

    /** Returns the point near a place that the model knows least, given those that are out. */
    private Optional<double[]> geometryPoint(double[] place) {
        List<double[]> known = new ArrayList<>(List.of(place));
        known.addAll(out.values());
        return model.companions(known, width).stream()
                .filter(point -> !out.containsKey(new PointKey(point)) && !tried.contains(new PointKey(point)))
                .findFirst();
    }

    private Task<LoopExit> sendOrWait(Optional<double[]> geometry) {
        geometry.map(PointKey::new).ifPresent(tried::add);
        return geometry.map(point -> send(point, sample -> {})).orElseGet(() -> Task.awaitWorker(
                        () -> out.isEmpty() || state.history().hasArrivals())
                .andThen(this::turn));
    }

    private Task<LoopExit> send(double[] point, Consumer<Sample> onArrival) {
        PointKey key = new PointKey(point);
        out.put(key, point);
        return state.history()
                .send(point, sample -> {
                    out.remove(key);
                    onArrival.accept(sample);
                })
                .andThen(this::run);
    }
}
