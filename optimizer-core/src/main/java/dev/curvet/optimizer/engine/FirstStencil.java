package dev.curvet.optimizer.engine;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The diagonal GCSH, one-sided at a bound. It takes a round's worth of variables at a time from the best point. */
final class FirstStencil {
    private final Setup setup;
    private final Scales scales;
    private final Trail trail;
    private final Noise noise;
    private final List<AxisProbe> probes = new ArrayList<>();

    /**
     * What the stencil found.
     *
     * @param spread the largest change of value that it saw
     */
    record Survey(Region region, QuadraticModel guess, double spread) {}

    FirstStencil(Setup setup, Scales scales, Trail trail, Noise noise) {
        this.setup = setup;
        this.scales = scales;
        this.trail = trail;
        this.noise = noise;
    }

    /** The points that the stencil will ask for first if the start stays best, to share the start's round. */
    List<double[]> opening(double[] start, int count) {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < start.length && points.size() < count; i++) {
            points.addAll(new AxisProbe(Sample.of(start, 0), i, setup.bounds(), scales, 0).next(true));
        }
        return points.subList(0, Math.min(count, points.size()));
    }

    Next run(Function<Survey, Next> then) {
        int n = setup.bounds().dimension();
        if (probes.size() == n) {
            return then.apply(survey());
        }
        Sample base = trail.lowest();
        int from = probes.size();
        int room = from == 0 && setup.batchSize() > 2 ? setup.batchSize() - 1 : setup.batchSize();
        for (int i = from; i < n && i - from < Math.max(1, room / 2); i++) {
            probes.add(new AxisProbe(base, i, setup.bounds(), scales, noise.at(base.value())));
        }
        return finish(probes.subList(from, probes.size()), then);
    }

    private Next finish(List<AxisProbe> group, Function<Survey, Next> then) {
        List<double[]> points = new ArrayList<>();
        List<AxisProbe> askers = new ArrayList<>();
        for (AxisProbe probe : group) {
            for (double[] point : probe.next(setup.batchSize() > 1)) {
                points.add(point);
                askers.add(probe);
            }
        }
        if (points.isEmpty()) {
            return Next.proceed(() -> run(then));
        }
        return trail.evaluate(points, samples -> {
            for (int k = 0; k < samples.size(); k++) {
                askers.get(k).accept(samples.get(k));
            }
            return finish(group, then);
        });
    }

    private Survey survey() {
        int n = probes.size();
        double[] radii = probes.stream().mapToDouble(AxisProbe::radius).toArray();
        for (int i = 0; i < n; i++) {
            scales.widen(i, radii[i]);
        }
        double[] curvatures = probes.stream().mapToDouble(AxisProbe::curvature).toArray();
        return new Survey(
                Region.around(trail.lowest(), radii, setup.bounds()),
                QuadraticModel.of(new double[n], trail.lowest().value(), new double[n], Matrices.diagonal(curvatures)),
                probes.stream().mapToDouble(AxisProbe::largestChange).max().orElseThrow());
    }
}
