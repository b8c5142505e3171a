package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** The first evaluations of a search: the start, a way out if that fails or lies on a plateau, and the first stencil. */
final class Opening {
    private final Context context;
    private final Trail trail;
    private final boolean warm;

    Opening(Context context) {
        this.context = context;
        this.trail = context.trail();
        this.warm = trail.hasValue();
    }

    Next run(Supplier<Next> onNoValue, Function<Survey, Next> then) {
        double[] start = context.scales().start();
        List<double[]> round = new ArrayList<>(List.of(start));
        if (!warm) {
            round.addAll(new FirstStencil(context).opening(start));
        }
        return new Next.Evaluate(round, samples -> {
            // The stencil takes its own points from memory, about the start, as if it had asked for them now.
            trail.add(samples.get(0));
            if (!trail.hasValue()) {
                samples.subList(1, samples.size()).forEach(trail::add);
            }
            return new Foothold(context).search(trail::hasValue, () -> trail.hasValue() ? survey(then) : onNoValue.get());
        });
    }

    private Next survey(Function<Survey, Next> then) {
        FirstStencil stencil = warm ? new FirstStencil(context, new Cloud(context)) : new FirstStencil(context);
        return stencil.run(survey -> survey.spread() > 0 ? then.apply(survey) : leavePlateau(survey, then));
    }

    private Next leavePlateau(Survey flat, Function<Survey, Next> then) {
        Sample level = trail.lowest();
        return new Foothold(context)
                .search(
                        () -> !trail.lowest().equals(level),
                        () -> trail.lowest().equals(level) ? then.apply(flat) : new FirstStencil(context).run(then));
    }
}
