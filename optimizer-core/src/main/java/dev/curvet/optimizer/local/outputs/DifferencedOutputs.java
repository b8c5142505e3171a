package dev.curvet.optimizer.local.outputs;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Packed;
import dev.curvet.hessian.dense.PointKey;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.domain.FeasibleAxes;
import dev.curvet.optimizer.local.state.AxisReading;
import dev.curvet.optimizer.local.state.Scales;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.merit.OutputQuadratics;
import dev.curvet.optimizer.step.Regions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Models of many variables: a simplex Jacobian at each new centre, and for each output a Hessian that begins as the
 * diagonal of a GSH and takes one more column with each step, by the symmetric rank-one update.
 */
final class DifferencedOutputs extends VectorModel {
    /** A difference's step in scales, at most; for the first Hessians it is the root of this. */
    private static final double TINY = 1e-7;

    /** The step in radii, at most; under noise, always. */
    private static final double SHARE = 0.01;

    private static final double NOISY_SHARE = 0.3;

    private final boolean noisy;
    private final Map<PointKey, Sample> answers = new HashMap<>();
    private List<double[]> steps = List.of();
    private List<double[]> points = List.of();
    private boolean pending;
    private boolean turned;
    private @Nullable Sample base;
    private @Nullable Sample previous;
    private boolean needsDiagonal;

    DifferencedOutputs(SearchState state, Region region, QuadraticModel guess, boolean noisy) {
        super(state, region, guess);
        this.noisy = noisy;
        this.needsDiagonal = models.hessians()[0] != null
                && Arrays.stream(models.hessians()).allMatch(h -> h == null || Vectors.maxAbs(h) == 0);
    }

    @Override
    public void observe(Sample sample) {
        if (pending && answers.size() < points.size()) {
            answers.putIfAbsent(new PointKey(points.get(answers.size())), sample);
        }
    }

    @Override
    public List<double[]> missing(Region region, int width) {
        if (pending && !turned && answers.values().stream().anyMatch(Sample::failed)) {
            return turnBack();
        }
        if (pending) {
            complete(region);
        }
        double[] x = region.center().point();
        if (base != null
                && (Arrays.equals(x, base.point())
                        || answers.values().stream().anyMatch(sample -> Arrays.equals(sample.point(), x)))) {
            return List.of();
        }
        lay(region);
        return points;
    }

    private void lay(Region region) {
        double[] x = region.center().point();
        Scales scales = state.scales();
        double share = noisy
                ? NOISY_SHARE * scales.reach(region)
                : Math.min(needsDiagonal ? Math.sqrt(TINY) : TINY, Math.max(SHARE * scales.reach(region), 1e-12));
        Domain domain = state.problem().domain();
        FeasibleAxes axes =
                FeasibleAxes.of(domain, region, Vectors.times(2 * share, scales.scales(x)), List.of(), null);
        steps = axes.all().stream()
                .map(axis -> {
                    double[] move = Vectors.times(share / scales.length(x, axis.move()), axis.move());
                    double ahead = domain.room(x, move);
                    double behind = domain.room(x, Vectors.times(-1, move));
                    return Vectors.minus(
                            Vectors.plus(
                                    x,
                                    ahead >= Math.min(behind, 2) ? Math.min(ahead / 2, 1) : -Math.min(behind / 2, 1),
                                    move),
                            x);
                })
                .toList();
        previous = base;
        base = region.center();
        turned = false;
        pending = true;
        ask(x);
    }

    /** Lays the stencil again with the steps that failed reversed. The other points are paid for, and cost nothing. */
    private List<double[]> turnBack() {
        double[] x = Objects.requireNonNull(base).point();
        steps = IntStream.range(0, steps.size())
                .mapToObj(k -> {
                    Sample answer = answers.get(new PointKey(points.get(k)));
                    double[] back = Vectors.times(-1, steps.get(k));
                    return answer != null
                                    && answer.failed()
                                    && state.problem().domain().room(x, back) >= 2
                            ? back
                            : steps.get(k);
                })
                .toList();
        turned = true;
        ask(x);
        return points;
    }

    private void ask(double[] x) {
        points = IntStream.rangeClosed(1, needsDiagonal ? 2 : 1)
                .boxed()
                .flatMap(k -> steps.stream().map(step -> Vectors.plus(x, k, step)))
                .toList();
        answers.clear();
    }

    private void complete(Region region) {
        pending = false;
        Sample center = Objects.requireNonNull(base);
        Optional<Region> stencil = Region.spannedBy(center, steps.toArray(double[][]::new), region.bounds());
        if (stencil.isEmpty()) {
            return;
        }
        int n = steps.size();
        int m = center.outputCount();
        double[][] jacobian = Matrices.zeros(m, n);
        double[] @Nullable [] hessians = new double[m][];
        IntStream.range(0, m)
                .filter(i -> needsDiagonal && models.hessians()[i] != null)
                .forEach(i -> hessians[i] = new double[Packed.length(n)]);
        for (int k = 0; k < n; k++) {
            Sample one = answers.get(new PointKey(points.get(k)));
            Sample two = needsDiagonal ? answers.get(new PointKey(points.get(n + k))) : null;
            if (one == null || one.failed()) {
                continue;
            }
            AxisReading reading = new AxisReading(
                    steps.get(k), false, center, two == null || two.failed() ? List.of(one) : List.of(one, two));
            double[] slopes = reading.outputSlopes();
            for (int i = 0; i < m; i++) {
                int output = i;
                jacobian[i][k] = slopes[i];
                double[] hessian = hessians[i];
                if (hessian != null) {
                    hessian[Packed.length(k + 1) - 1] = reading.curvature(sample -> sample.output(output));
                }
            }
        }
        OutputQuadratics measured = new OutputQuadratics(center.outputs(), jacobian, hessians, null)
                .along(Regions.axesIn(frame, stencil.get()));
        models = needsDiagonal
                ? measured
                : new OutputQuadratics(
                        measured.values(), measured.jacobian(), updated(measured.jacobian(), center), null);
        needsDiagonal = false;
    }

    private double[] @Nullable [] updated(double[][] jacobian, Sample center) {
        double[] @Nullable [] hessians = models.hessians().clone();
        if (previous == null || noisy) {
            return hessians;
        }
        double[] step = frame.toLocalOffset(Vectors.minus(center.point(), previous.point()));
        for (int i = 0; i < hessians.length; i++) {
            double[] hessian = hessians[i];
            if (hessian != null) {
                double[] miss = Vectors.minus(jacobian[i], Packed.timesPlus(hessian, step, models.jacobian()[i]));
                double along = Vectors.dot(miss, step);
                boolean stable = Math.abs(along) > 1e-3 * Vectors.norm(miss) * Vectors.norm(step)
                        && Vectors.norm(miss) > 10 * TINY * Vectors.norm(jacobian[i]);
                hessians[i] = stable ? Vectors.plus(hessian, 1 / along, Packed.outer(miss)) : hessian;
            }
        }
        return hessians;
    }

    @Override
    public QuadraticModel fit(Region region) {
        moveTo(region);
        models = new OutputQuadratics(region.center().outputs(), models.jacobian(), models.hessians(), null);
        return summary();
    }

    @Override
    public boolean bendsRegion() {
        return false;
    }
}
