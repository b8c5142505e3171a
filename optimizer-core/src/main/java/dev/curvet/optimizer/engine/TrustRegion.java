package dev.curvet.optimizer.engine;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import java.util.List;
import java.util.function.Function;

/** The loop: fit a model, step to its minimum, and after a poor step repair the model or shrink the region. */
record TrustRegion(LocalModel model, Steering steering, Trail trail, int width) {
    /** Iterates until the steering sees a reason to hand back. It may be run again from there. */
    Next run(Function<Steering.Exit, Next> then) {
        Region region = steering.centerOn(model.center(trail.lowest()));
        Steering.Exit exit = steering.exit();
        if (exit != null) {
            return then.apply(exit);
        }
        List<double[]> missing = model.missing(region, width);
        if (!missing.isEmpty()) {
            return trail.evaluate(missing, samples -> run(then));
        }
        QuadraticModel quadratic = model.fit(region);
        return steering.distrustsModel() ? repairOrShrink(then) : step(quadratic, then);
    }

    private Next step(QuadraticModel quadratic, Function<Steering.Exit, Next> then) {
        Trials trials = steering.plan(quadratic, model.bendsRegion());
        if (trials == null) {
            return Next.proceed(() -> run(then));
        }
        return trail.evaluate(trials.points(model, width), samples -> {
            steering.afterStep(trials.judge(samples));
            return run(then);
        });
    }

    private Next repairOrShrink(Function<Steering.Exit, Next> then) {
        return trail.evaluate(steering.repairs(model), samples -> {
            steering.afterRepairs(samples);
            return run(then);
        });
    }
}
