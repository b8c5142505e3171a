package dev.curvet.optimizer.local.start;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The diagonal GCSH, one-sided at a bound. It takes a round's worth of variables at a time from the best point. */
public final class InitialDesign {

    /** A stencil in rounds moves less on its way, so the first region is this much larger. */
    private static final double HEAD_START = 1.4;

    private final SearchState state;
    private final Noise noise;
    private final Deque<Integer> remaining = new ArrayDeque<>();

    private final double[] radii;
    private final double[] curvatures;
    private final Sample first;
    private double spread;
    private final Map<Integer, Sample> inertAt = new TreeMap<>();
    private boolean askedAgain;

    public InitialDesign(SearchState state, Noise noise) {
        this.noise = noise;
        this.first = state.history().hasValue()
                ? state.history().lowest()
                : Sample.of(state.scales().start(), Double.NaN);
        this.state = state;
        radii = new double[state.problem().dimension()];
        curvatures = new double[radii.length];
        IntStream.range(0, radii.length).forEach(remaining::add);
    }

    /** Leaves out the variables that earlier samples cover. */
    public InitialDesign(SearchState state, Noise noise, EarlierSamples earlier) {
        this(state, noise);
        remaining.removeIf(earlier::covers);
        IntStream.range(0, radii.length).forEach(i -> radii[i] = earlier.radius(i));
        spread = earlier.spread();
    }

    /** The points that the stencil will ask for first, as far as they fit in the start's own round. */
    List<double[]> opening(double[] start) {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < Math.min(start.length, firstGroup()); i++) {
            points.addAll(probe(Sample.of(start, 0), i).next(true));
        }
        return points.subList(0, Math.min(state.problem().batchSize() - 1, points.size()));
    }

    private AxisProbe probe(Sample base, int axis) {
        return new AxisProbe(base, axis, state.problem().box(), state.scales(), noise);
    }

    private int firstGroup() {
        return Math.max(1, (state.problem().batchSize() - 1) / 2);
    }

    public Task<InitialModel> run() {

        return nextGroup(firstGroup());
    }

    private Task<InitialModel> nextGroup(int size) {
        Sample base = state.history().lowest();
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
            double head = state.problem().batchSize() > 1 ? HEAD_START : 1;
            Region region = Region.around(base, radii, state.problem().box()).scaled(head);
            return Task.done(new InitialModel(
                    region,
                    Quadratics.diagonal(region, new double[radii.length], Vectors.times(head * head, curvatures)),
                    first,
                    spread));
        }
        List<AxisProbe> group = new ArrayList<>();
        while (group.size() < size && !remaining.isEmpty()) {
            group.add(probe(base, remaining.removeFirst()));
        }
        return state.problem().batchSize() == 1
                ? finish(group)
                : Task.either(() -> finish(group), () -> finishAll(group));
    }

    /** Without rounds, each variable that is left joins the group when a worker is idle, from the best point by then. */
    private Task<InitialModel> finishAll(List<AxisProbe> group) {
        Supplier<Optional<AsynchronousDesign.Spoke>> more =
                () -> Optional.ofNullable(state.modelsOutputs() ? null : remaining.poll())
                        .map(axis -> {
                            group.add(probe(state.history().lowest(), axis));
                            return spoke(group.get(group.size() - 1));
                        });
        return new AsynchronousDesign(state, group.stream().map(this::spoke).toList(), more)
                .run()
                .andThen(() -> {
                    if (state.modelsOutputs()) {
                        return handOver();
                    }
                    group.forEach(this::record);
                    return nextGroup(1);
                });
    }

    private AsynchronousDesign.Spoke spoke(AxisProbe probe) {
        return new AsynchronousDesign.Spoke(
                probe.base(), () -> state.modelsOutputs() ? List.of() : probe.next(true), sample -> {
                    probe.accept(sample);
                    if (!state.modelsOutputs()) {
                        state.watch().judge(first, List.of(sample));
                    }
                });
    }

    private Task<InitialModel> finish(List<AxisProbe> group) {
        List<double[]> points = new ArrayList<>();
        List<AxisProbe> askers = new ArrayList<>();
        for (AxisProbe probe : group) {
            for (double[] point : probe.next(state.problem().batchSize() > 1)) {
                points.add(point);
                askers.add(probe);
            }
        }
        if (points.isEmpty()) {
            group.forEach(this::record);
            return Task.defer(() -> nextGroup(Math.max(1, state.problem().batchSize() / 2)));
        }
        return state.history().evaluate(points).then(samples -> {
            for (int k = 0; k < samples.size(); k++) {
                askers.get(k).accept(samples.get(k));
            }
            state.watch().judge(first, samples);
            return state.modelsOutputs() ? handOver() : finish(group);
        });
    }

    /** A constraint has proved near, so the rest is left to the design that suits models of the outputs. */
    private Task<InitialModel> handOver() {
        state.history()
                .preferForNow(state.history().recent().stream()
                        .reduce(first, (best, next) -> state.merit().dominates(next, best) ? next : best));
        return new SimplexDesign(state, new EarlierSamples(state)).run();
    }

    private void record(AxisProbe probe) {
        radii[probe.axis()] = probe.radius();
        curvatures[probe.axis()] = probe.curvature();
        spread = Math.max(spread, probe.smallestChange());
        state.scales().learn(probe.axis(), probe.radius(), probe.wasNarrowed(), probe.isInert());
        if (probe.isInert()) {
            inertAt.putIfAbsent(probe.axis(), probe.base());
        }
    }
}
