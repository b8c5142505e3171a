package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Noise;
import java.util.Comparator;
import java.util.Map;

/** The whole run: one search, which inherits the earlier samples, and restarts if they are wanted. */
final class Launch {
    private Launch() {}

    static Next of(Setup setup, Findings findings) {
        findings.setNoise(new Noise(setup.absoluteNoise(), setup.relativeNoise()));
        Context context = new Context(setup, findings, new Scales(setup, setup.start()), new Trail());
        inherit(context);
        NoiseGauge gauge = new NoiseGauge(setup, findings);
        return Descent.begin(
                context,
                gauge,
                region -> false,
                (ending, best) -> setup.restartSeed().isPresent()
                        ? new Restarts(context, gauge, setup.restartSeed().getAsLong(), ending, best).run()
                        : new Next.End(ending));
    }

    /** Adds the samples nearest the best one last, because a trail keeps only the recent. */
    private static void inherit(Context context) {
        context.setup().earlier().stream()
                .filter(sample -> !sample.failed())
                .min(Comparator.comparingDouble(Sample::value))
                .map(Sample::point)
                .ifPresent(best -> context.setup().earlier().stream()
                        .map(sample -> Map.entry(sample, context.scales().distance(best, sample.point())))
                        .sorted(Map.Entry.<Sample, Double>comparingByValue().reversed())
                        .forEach(entry -> context.trail().add(entry.getKey())));
    }
}
