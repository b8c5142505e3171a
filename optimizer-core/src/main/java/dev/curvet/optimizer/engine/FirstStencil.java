package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The diagonal GCSH, one-sided at a bound. It takes a round's worth of variables at a time from the best point. */
final class FirstStencil {

    /** A stencil in rounds moves less on its way, so the first region is this much larger. */
    private static final double HEAD_START = 1.4;

    private final Context context;
    private final Deque<Integer> remaining = new ArrayDeque<>();

    private final double[] radii;
    private final double[] curvatures;
    private double firstValue = Double.NaN;
    private double spread;
    private final Map<Integer, Sample> inertAt = new TreeMap<>();
    private boolean askedAgain;

    FirstStencil(Context context) {
        this.context = context;
        radii = new double[context.dimension()];
        curvatures = new double[radii.length];
        IntStream.range(0, radii.length).forEach(remaining::add);
    }

    /** Leaves out the variables that earlier samples cover. */
    FirstStencil(Context context, Cloud cloud) {
        this(context);
        remaining.removeIf(cloud::covers);
        IntStream.range(0, radii.length).forEach(i -> radii[i] = cloud.radius(i));
        spread = cloud.spread();
    }

    /** The points that the stencil will ask for first, as far as they fit in the start's own round. */
    List<double[]> opening(double[] start) {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < Math.min(start.length, firstGroup()); i++) {
            points.addAll(new AxisProbe(Sample.of(start, 0), i, context).next(true));
        }
        return points.subList(0, Math.min(context.width() - 1, points.size()));
    }

    private int firstGroup() {
        return Math.max(1, (context.width() - 1) / 2);
    }

    Next run(Function<Survey, Next> then) {
        firstValue = context.trail().lowest().value();
        return nextGroup(firstGroup(), then);
    }

    private Next nextGroup(int size, Function<Survey, Next> then) {
        Sample base = context.trail().lowest();
        if (remaining.isEmpty() && !askedAgain) {
            // A variable may have had no effect only because another was 0, as in a * exp(b).
            askedAgain = true;
            inertAt.forEach((axis, at) -> {
                if (!at.equals(base)) {
                    remaining.add(axis);
                }
            });
        }
        if (remaining.isEmpty()) {
            double head = context.width() > 1 ? HEAD_START : 1;
            Region region = Region.around(base, radii, context.setup().bounds()).scaled(head);
            return then.apply(new Survey(
                    region,
                    Quadratics.diagonal(region, new double[radii.length], Vectors.times(head * head, curvatures)),
                    firstValue,
                    spread));
        }
        List<AxisProbe> group = new ArrayList<>();
        while (group.size() < size && !remaining.isEmpty()) {
            group.add(new AxisProbe(base, remaining.removeFirst(), context));
        }
        return finish(group, then);
    }

    private Next finish(List<AxisProbe> group, Function<Survey, Next> then) {
        List<double[]> points = new ArrayList<>();
        List<AxisProbe> askers = new ArrayList<>();
        for (AxisProbe probe : group) {
            for (double[] point : probe.next(context.width() > 1)) {
                points.add(point);
                askers.add(probe);
            }
        }
        if (points.isEmpty()) {
            group.forEach(this::record);
            return Next.proceed(() -> nextGroup(Math.max(1, context.width() / 2), then));
        }
        return context.trail().evaluate(points, samples -> {
            for (int k = 0; k < samples.size(); k++) {
                askers.get(k).accept(samples.get(k));
            }
            return finish(group, then);
        });
    }

    private void record(AxisProbe probe) {
        radii[probe.axis()] = probe.radius();
        curvatures[probe.axis()] = probe.curvature();
        spread = Math.max(spread, probe.smallestChange());
        context.scales().learn(probe);
        if (probe.isInert()) {
            inertAt.putIfAbsent(probe.axis(), probe.base());
        }
    }
}
