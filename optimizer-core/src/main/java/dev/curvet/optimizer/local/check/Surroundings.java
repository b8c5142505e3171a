package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.Scales;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What lies around a point: variables without effect, variables that run off, and lower ground farther out. */
public final class Surroundings {
    /** The far scan's distances, in first radii. */
    private static final double NEAR = 2;

    private static final double FAR = 4.6;
    /** The distance, in first radii, of a look just beside the point. */
    private static final double BESIDE = 0.05;

    /** A rise of this share of the predicted one shows no sign of levelling out. */
    private static final double AS_PREDICTED = 0.9;

    /** A way is open if there is room to go on so many times as far. */
    private static final double OPEN = 1e3;

    private final SearchState state;
    private final Sample answer;
    private final double[] x;
    private final double slight;
    private final BitSet saturated = new BitSet();

    /** Takes the largest change of value that counts as none. */
    public Surroundings(SearchState state, Sample answer, double slight) {
        this.state = state;
        this.answer = answer;
        this.x = answer.point();
        this.slight = slight;
    }

    /** Returns whether anything lower than the answer has been seen. */
    public boolean foundLower() {
        return state.history().lowest().value() < answer.value() - slight;
    }

    /** Goes on with the variables that leave the value as it is, to the last bit, when moved either way. */
    public Task<List<Integer>> findIneffective() {
        List<Integer> all =
                IntStream.range(0, x.length).filter(this::canMove).boxed().toList();
        return keepUnchanged(all, 1).then(some -> putBack(some).andThen(() -> keepUnchanged(some, -1)));
    }

    private boolean canMove(int i) {
        return IntStream.of(1, -1).anyMatch(way -> state.setup().domain().room(x, Vectors.minus(along(i, way), x)) > 0);
    }

    /** A variable may have lost its effect by running onto a plateau, so each is tried where the run began. */
    private Task<Task.Unit> putBack(List<Integer> variables) {
        double[] start = state.setup().start();
        return probe(variables.stream().map(i -> Vectors.with(x, i, start[i])).toList())
                .then(samples -> {
                    for (int k = 0; k < samples.size(); k++) {
                        int i = variables.get(k);
                        double[] onward = Vectors.with(new double[x.length], i, x[i] - start[i]);
                        saturated.set(
                                i,
                                !(samples.get(k).value() <= answer.value() + slight)
                                        && Math.abs(onward[i])
                                                > FAR * FAR * state.scales().firstRadius(start, i)
                                        && state.setup().domain().room(x, onward) > OPEN);
                    }
                    return Task.done();
                });
    }

    /** Returns whether a variable without effect has come a long way down onto a plateau that no bound ends. */
    public boolean hasSaturated(int variable) {
        return saturated.get(variable);
    }

    private Task<List<Integer>> keepUnchanged(List<Integer> variables, int way) {
        double distance = way * BESIDE;
        return probe(variables.stream().map(i -> along(i, distance)).toList())
                .then(samples -> Task.done(IntStream.range(0, variables.size())
                        .filter(k -> Arrays.equals(samples.get(k).outputs(), answer.outputs()))
                        .mapToObj(variables::get)
                        .toList()));
    }

    /**
     * Goes on with the variables that run off: those along which the search came down, and can go on twice as far
     * without a rise. The way is taken from the last sample that was clearly higher.
     */
    public Task<List<Integer>> findRunaways(double decrease) {
        Scales scales = state.scales();
        double[] behind = state.history().recent().stream()
                .filter(sample -> sample.value() > answer.value() + 1e-4 * decrease)
                .min(Comparator.comparingDouble(Sample::value))
                .map(Sample::point)
                .orElse(x);
        double[] move = Vectors.minus(x, behind);
        List<Integer> variables = IntStream.range(0, x.length)
                .filter(i -> Math.abs(move[i]) > 0.1 * scales.scale(x, i))
                .boxed()
                .toList();
        Arrays.setAll(move, i -> variables.contains(i) ? move[i] : 0);
        if (variables.isEmpty() || !(state.setup().domain().room(x, move) > OPEN)) {
            return Task.done(List.of());
        }
        double level = Math.max(slight, 1e-9 * decrease);
        Predicate<Sample> isLevel =
                sample -> sample.value() <= answer.value() + slight && sample.value() >= answer.value() - level;
        return probe(List.of(Vectors.plus(x, 1, move)))
                .then(onward -> !isLevel.test(onward.get(0))
                        ? Task.done(List.of())
                        : probe(List.of(Vectors.plus(x, 3, move), Vectors.plus(x, -1, move)))
                                .then(ends -> Task.done(
                                        isLevel.test(ends.get(0)) && risesBehind(ends.get(1), ends.get(0), level)
                                                ? variables
                                                : List.of())));
    }

    /** Whether the way back rises by far more than the way on falls. */
    private boolean risesBehind(Sample behind, Sample ahead, double level) {
        return !(behind.value() <= answer.value() + level + 100 * (answer.value() - ahead.value()));
    }

    /**
     * Looks along each variable and onward from the start, for lower ground beyond a plateau or a low ridge. It looks
     * farther only where the function has risen less than the check's quadratic predicts.
     */
    public Task<Task.Unit> scan(ToDoubleFunction<Sample> predicted) {
        if (foundLower()) {
            return Task.done();
        }
        List<double[]> points = new ArrayList<>();
        IntStream.range(0, 2 * x.length).forEach(k -> points.add(along(k / 2, k % 2 == 0 ? NEAR : -NEAR)));
        double[] diagonal = new double[x.length];
        Arrays.setAll(diagonal, i -> BESIDE * state.scales().firstRadius(x, i));
        points.add(Vectors.plus(x, 1, Vectors.minus(x, state.scales().start())));
        points.add(Vectors.plus(x, 1, diagonal));
        points.add(Vectors.plus(x, -1, diagonal));
        return probe(points)
                .then(near -> foundLower()
                        ? Task.done()
                        : probe(IntStream.range(0, 2 * x.length)
                                        .filter(k -> !(near.get(k).value() - answer.value()
                                                > AS_PREDICTED
                                                        * (predicted.applyAsDouble(near.get(k)) - answer.value())))
                                        .mapToObj(k -> along(k / 2, k % 2 == 0 ? FAR : -FAR))
                                        .toList())
                                .then(far -> Task.done()));
    }

    /** Far away the penalty may be too low, so a sample that is not feasible does not count as lower. */
    private Task<List<Sample>> probe(List<double[]> points) {
        return state.history().probe(points, state.setup().formulation()::isFeasible);
    }

    /** The radius is what a new run from here would use, unless the variable has all but vanished. */
    private double[] along(int i, double radii) {
        Scales scales = state.scales();
        double radius = scales.firstRadius(x, i);
        double first = scales.firstRadius(scales.start(), i);
        return Vectors.with(x, i, x[i] + radii * (radius < first / 10 ? first : radius));
    }
}
