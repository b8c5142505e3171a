package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Models;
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
        List<double[]> axes = warm ? List.of() : new FirstStencil(context).opening(start);
        List<double[]> round = new ArrayList<>(List.of(start));
        round.addAll(axes);
        round.addAll(pairs(axes, context.width() - round.size()));
        return new Next.Evaluate(round, samples -> {
            // The other samples wait, so that the stencil stays about the start and finds its points in memory.
            trail.add(samples.get(0));
            if (!trail.hasValue()) {
                samples.subList(1, samples.size()).forEach(trail::add);
            }
            List<Sample> pairs = samples.subList(1 + axes.size(), samples.size());
            return new Foothold(context)
                    .search(trail::hasValue, () -> trail.hasValue() ? survey(pairs, then) : onNoValue.get());
        });
    }

    /** The rest of the GCSH, as far as there is room: one variable moved each way, for each pair of them. */
    private List<double[]> pairs(List<double[]> axes, int room) {
        int n = context.dimension();
        List<double[]> pairs = new ArrayList<>();
        for (int side = 0; side < 2 && axes.size() == 2 * n; side++) {
            for (int gap = 1; gap < n; gap++) {
                for (int i = 0, j = gap; j < n && pairs.size() < room; i++, j++) {
                    pairs.add(Vectors.with(axes.get(2 * i + side), j, axes.get(2 * j + 1 - side)[j]));
                }
            }
        }
        return pairs;
    }

    private Next survey(List<Sample> pairs, Function<Survey, Next> then) {
        // Only the reuse model can get its curvature from samples that lie anywhere.
        FirstStencil stencil = warm && ModelChoice.of(context).equals(Models.reuse())
                ? new FirstStencil(context, new Cloud(context))
                : new FirstStencil(context);
        return stencil.run(survey -> {
            pairs.forEach(trail::add);
            return survey.spread() > 0 ? then.apply(survey) : leavePlateau(survey, then);
        });
    }

    private Next leavePlateau(Survey flat, Function<Survey, Next> then) {
        Sample level = trail.lowest();
        return new Foothold(context)
                .search(
                        () -> !trail.lowest().equals(level),
                        () -> trail.lowest().equals(level) ? then.apply(flat) : new FirstStencil(context).run(then));
    }
}
