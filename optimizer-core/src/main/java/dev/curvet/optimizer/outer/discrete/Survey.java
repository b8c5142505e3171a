package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.PointKey;
import dev.curvet.optimizer.lattice.Chart;
import dev.curvet.optimizer.problem.OutputRoles;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * The samples of one search on a chart, and how it gets more. A point is either evaluated, or stands for its cell, whose
 * continuous variables are then settled. What other searches have paid for is free, but new to this one.
 */
final class Survey {
    /** Which points stand for their cells. */
    enum Settling {
        NONE,
        /** The steps, but not the points that only inform the model. */
        STEPS,
        ALL
    }

    /** The model takes the nearest of this many samples. */
    private static final int KEPT = 1200;

    private final Cells cells;
    private final Chart chart;
    private final Settling settling;
    private final Function<List<double[]>, Task<List<Sample>>> settle;
    private final Deque<Sample> charted = new ArrayDeque<>();
    private final Set<PointKey> points = new HashSet<>();
    private final Set<PointKey> settled = new HashSet<>();
    private Sample best;

    /** Begins at a sample that has not failed, and that is settled unless none will be. */
    Survey(
            Cells cells,
            Chart chart,
            Sample first,
            Settling settling,
            Function<List<double[]>, Task<List<Sample>>> settle) {
        this.cells = cells;
        this.chart = chart;
        this.settling = settling;
        this.settle = settle;
        this.best = first;
        add(first, true);
    }

    /** Begins a survey that evaluates each point. */
    static Survey plain(Cells cells, Chart chart, Sample first) {
        return new Survey(cells, chart, first, Settling.NONE, cells::evaluate);
    }

    Cells cells() {
        return cells;
    }

    Chart chart() {
        return chart;
    }

    OutputRoles roles() {
        return cells.problem().roles();
    }

    int width() {
        return cells.problem().batchSize();
    }

    boolean settlesSteps() {
        return settling != Settling.NONE;
    }

    /** Returns the best sample, in the user's variables. */
    Sample best() {
        return best;
    }

    /** Returns the best sample, on the chart. */
    Sample center() {
        return best.withPoint(chart.coordinates(best.point()));
    }

    boolean isFeasible() {
        return cells.feasibility().holds(best);
    }

    /** Returns the latest samples that did not fail, on the chart. */
    Collection<Sample> samples() {
        return charted;
    }

    boolean isNewStep(double[] x) {
        return isNew(x, settlesSteps());
    }

    boolean isNewProbe(double[] x) {
        return isNew(x, settling == Settling.ALL);
    }

    private boolean isNew(double[] x, boolean settles) {
        return settles ? !settled.contains(chart.lattice().cell(x)) : !points.contains(new PointKey(x));
    }

    /** Tries points that may be better. */
    Task<List<Sample>> step(List<double[]> trials) {
        return evaluate(trials, settlesSteps());
    }

    /** Tries points that inform the model. */
    Task<List<Sample>> probe(List<double[]> trials) {
        return evaluate(trials, settling == Settling.ALL);
    }

    private Task<List<Sample>> evaluate(List<double[]> trials, boolean settles) {
        return (settles ? settle.apply(trials) : cells.evaluate(trials)).map(samples -> {
            samples.forEach(sample -> add(sample, settles));
            return samples;
        });
    }

    /** Takes a sample of the same categories. */
    void add(Sample sample, boolean isSettled) {
        double[] x = sample.point();
        boolean known = !points.add(new PointKey(x));
        if (isSettled
                && settlesSteps()
                && !settled.add(chart.lattice().cell(x))
                && settling == Settling.ALL
                && !known) {
            PointKey place = new PointKey(chart.coordinates(x));
            charted.removeIf(other -> new PointKey(other.point()).equals(place));
        }
        if (!sample.failed() && !known) {
            charted.addLast(sample.withPoint(chart.coordinates(x)));
            if (charted.size() > KEPT) {
                charted.removeFirst();
            }
        }
        best = cells.isBetter(sample, best) ? sample : best;
    }
}
