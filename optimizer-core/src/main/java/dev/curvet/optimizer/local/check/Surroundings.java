package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.Scales;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What lies around a point: variables without effect, and lower ground farther out. */
public final class Surroundings {
    /** The far scan's distances, in first radii. */
    private static final double NEAR = 2;

    private static final double FAR = 4.6;
    /** The distance, in first radii, of a look just beside the point. */
    private static final double BESIDE = 0.05;

    /** A rise of this share of the predicted one shows no sign of levelling out. */
    private static final double AS_PREDICTED = 0.9;

    private final SearchState state;
    private final Sample answer;
    private final double[] x;
    private final double slight;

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

    /** Returns the variables that leave the value as it is, to the last bit, when moved either way. */
    public Task<List<Integer>> findIneffective() {
        List<Integer> all =
                IntStream.range(0, x.length).filter(this::canMove).boxed().toList();
        return keepUnchanged(all, 1).then(some -> keepUnchanged(some, -1));
    }

    private boolean canMove(int i) {
        return IntStream.of(1, -1)
                .anyMatch(way -> state.problem().domain().room(x, Vectors.minus(along(i, way), x)) > 0);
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
     * Looks along each variable and onward from the start, for lower ground beyond a plateau or a low ridge. It looks
     * farther only where the function has risen less than the check's quadratic predicts.
     */
    public Task<Task.Unit> scan(List<Integer> ineffective, ToDoubleFunction<Sample> predicted) {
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
        // A variable may have lost its effect by running onto a plateau, so each is tried where the run began.
        ineffective.forEach(i -> points.add(Vectors.with(x, i, state.problem().start()[i])));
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
        return state.history().probe(points, state::isFeasible);
    }

    /** The radius is what a new run from here would use, unless the variable has all but vanished. */
    private double[] along(int i, double radii) {
        Scales scales = state.scales();
        double radius = scales.firstRadius(x, i);
        double first = scales.firstRadius(scales.start(), i);
        return Vectors.with(x, i, x[i] + radii * (radius < first / 10 ? first : radius));
    }
}
