package dev.curvet.optimizer.local.start;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.SampleHistory;
import dev.curvet.optimizer.local.state.Scales;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A short search around a start that gives nothing to go on, because it fails or lies on a plateau. */
final class FiniteStartSearch {
    /** The distances at which random points are tried, in first radii. */
    private static final double[] REACHES = {1, 4, 0.1, 16, 2, 64, 0.001, 8};

    private static final int RANDOM_POINTS = 32;

    private final SearchProblem problem;
    private final SampleHistory history;
    private final double[] start;
    private final double[] radii;
    private final Random random = new Random(0);
    private final List<IntToDoubleFunction> guesses = new ArrayList<>();
    private int tried;

    FiniteStartSearch(SearchState state) {
        Scales scales = state.scales();
        this.problem = state.problem();
        this.history = state.history();
        this.start = scales.start();
        radii = new double[start.length];
        Arrays.setAll(radii, i -> Math.max(scales.firstRadius(start, i), scales.widestRadius(i) / 64));
        addGuesses();
    }

    /** Domains are most often positive, bounded, ordered, or around the origin. */
    private void addGuesses() {
        int n = start.length;
        Bounds box = problem.box();
        for (double reach : new double[] {1, -1, 0.5 / n, -0.5 / n, 4, -4, 16, -16}) {
            guesses.add(i -> start[i] + reach * radii[i]);
        }
        for (double share : new double[] {0.5, 0.1, 0}) {
            guesses.add(i -> share * start[i]);
        }
        for (double way : new double[] {1, -1}) {
            guesses.add(i -> start[i] + way * radii[i] * (i + 1) / n);
            guesses.add(i -> start[i] + way * radii[i] * (n - i) / n);
            guesses.add(i -> start[i] + (i % 2 == 0 ? way : -way) * radii[i]);
        }
        guesses.add(i -> isBoxed(i) ? box.lower(i) / 2 + box.upper(i) / 2 : start[i]);
    }

    private boolean isBoxed(int i) {
        return problem.box().upper(i) - problem.box().lower(i) < Math.min(1e6 * radii[i], Double.MAX_VALUE);
    }

    /** Tries points until the goal is met or the search is spent. */
    Task<Task.Unit> search(BooleanSupplier goal) {
        int limit = guesses.size() + 2 * start.length + RANDOM_POINTS;
        if (goal.getAsBoolean() || tried == limit) {
            return Task.done();
        }
        int from = tried;
        tried += Math.min(problem.batchSize(), limit - from);
        List<double[]> points =
                IntStream.range(from, tried).mapToObj(this::point).toList();
        return history.evaluate(points).then(samples -> search(goal));
    }

    private double[] point(int index) {
        double[] x = new double[start.length];
        int axis = (index - guesses.size()) / 2;
        if (index < guesses.size()) {
            Arrays.setAll(x, guesses.get(index));
        } else if (axis < start.length) {
            x = Vectors.with(start, axis, start[axis] + (index % 2 == 0 ? 4 : -4) * radii[axis]);
        } else {
            Arrays.setAll(x, i -> randomCoordinate(i, index));
        }
        return x;
    }

    private double randomCoordinate(int i, int index) {
        Bounds box = problem.box();
        double width = box.upper(i) - box.lower(i);
        return index % 3 == 0 && isBoxed(i)
                ? box.lower(i) + random.nextDouble() * width
                : start[i] + REACHES[index % REACHES.length] * radii[i] * (2 * random.nextDouble() - 1);
    }
}
