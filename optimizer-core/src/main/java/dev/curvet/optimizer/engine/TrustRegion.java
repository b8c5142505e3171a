package dev.curvet.optimizer.engine;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import java.util.List;
import java.util.function.Function;

/** The loop: fit a model, step to its minimum, and after a poor step repair the model or shrink the region. */
final class TrustRegion {
    private final LocalModel model;
    private final Trail trail;
    private final Watch watch;
    private final Steering steering;
    private final int width;
    private final Function<Watch.Exit, Next> onExit;

    TrustRegion(
            LocalModel model,
            Trail trail,
            Watch watch,
            Steering steering,
            int width,
            Function<Watch.Exit, Next> onExit) {
        this.model = model;
        this.trail = trail;
        this.watch = watch;
        this.steering = steering;
        this.width = width;
        this.onExit = onExit;
    }

    Next iterate() {
        Region region = steering.centerOn(model.center(trail.lowest()));
        Watch.Exit exit = watch.exit(region);
        if (exit != null) {
            return onExit.apply(exit);
        }
        List<double[]> missing = model.missing(region, width);
        if (!missing.isEmpty()) {
            return trail.evaluate(missing, samples -> iterate());
        }
        QuadraticModel quadratic = model.fit(region);
        return steering.distrustsModel() ? repairOrShrink() : step(quadratic);
    }

    private Next step(QuadraticModel quadratic) {
        Trials trials = steering.plan(quadratic, model.bendsRegion());
        if (trials == null) {
            return Next.proceed(this::iterate);
        }
        return trail.evaluate(trials.points(model, width), samples -> {
            steering.afterStep(trials.judge(samples));
            return iterate();
        });
    }

    private Next repairOrShrink() {
        List<double[]> repairs = steering.mayRepair() ? model.repairs(width) : List.of();
        return trail.evaluate(repairs, (List<Sample> samples) -> {
            steering.afterRepairs(samples);
            return iterate();
        });
    }
}
