package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.interpolation.GeometrySteps;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.lattice.Chart;
import dev.curvet.optimizer.local.trustregion.ShapeUpdate;
import dev.curvet.optimizer.outer.discrete.LatticeStep.Trial;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The trust-region loop on a lattice. It ends when the region is too small for any discrete variable to move. */
final class LatticeDescent {
    /** The loop takes at most this many turns for each coordinate. */
    private static final int MOST_TURNS = 400;

    /** A continuous variable whose region has grown by this factor runs off, which its own search will look into. */
    private static final double RUNAWAY = 1e12;

    /** No discrete variable can move once the region reaches less than this share of the way to its next value. */
    private static final double STUCK = 0.7;

    /** A rounded step may be this many radii long. */
    private static final double REACH = 1.3;

    /** Where each step costs a search, the design is narrow and the first region this many times as wide. */
    private static final double HEAD_START = 4;

    /**
     * With more coordinates than this, the first region grows with their number, so that a step can move them all. Then
     * too it cannot wait for a whole model: each poor step shrinks it, and brings a quarter of a gradient's repairs.
     */
    private static final int MANY = 12;

    /** The region bends at less than half the continuous loop's rate, since a lattice's samples tell less. */
    private static final double BEND = 0.15;

    /** A geometry step is worth its cost above this variance. */
    private static final double MOST_VARIANCE = 2;

    // The region shrinks more gently than the continuous loop's, since the first time that it is too small is the last.
    private static final double POOR_RATIO = 0.1;
    private static final double GOOD_RATIO = 0.7;
    private static final double SHRINK = 0.85;
    private static final double GROWTH = 2.5;

    /** After a short step the region follows it down to this multiple of it, or to half. */
    private static final double SLACK = 8;

    /** A search of the cell does what is left once a step gains this share of the way down, or of the gap to a record. */
    private static final double FINAL_GAIN = 1e-7;

    private static final double FINAL_SHARE_OF_GAP = 0.1;

    private final Surrogate surrogate;
    private final Survey survey;
    private final Chart chart;
    private final Region first;
    private final double start;
    private final double record;
    private Region region;
    private int turns;
    private int repairs;

    /** Takes a value to beat, which is infinite if this search is the first. */
    LatticeDescent(Surrogate surrogate, double start, double record) {
        this.surrogate = surrogate;
        this.survey = surrogate.survey();
        this.chart = survey.chart();
        this.region = surrogate
                .region()
                .scaled(survey.settlesSteps() ? HEAD_START : Math.max(1, chart.dimension() / (double) MANY));
        this.first = region;
        this.start = start;
        this.record = record;
    }

    Task<Task.Unit> run() {
        region = region.movedTo(survey.center());
        if (isOver()) {
            return Task.done();
        }
        Surrogate.Fit fit = surrogate.fit(region);
        List<Trial> trials = new LatticeStep(survey, fit).trials(survey.width(), REACH, true);
        Sample center = survey.best();
        double least = survey.isFeasible() ? Cells.rounding(center) : 0;
        region = ShapeUpdate.toward(fit.goal(), region, BEND).region();
        if (trials.isEmpty() || !(trials.get(0).decrease() > least)) {
            return repairOrShrink();
        }
        List<double[]> points = trials.stream().map(Trial::point).toList();
        boolean feasible = survey.isFeasible();
        return survey.step(points).then(samples -> {
            int best = 0;
            for (int k = 1; k < trials.size(); k++) {
                best = samples.get(k).equals(survey.best()) && trials.get(k).decrease() > 0 ? k : best;
            }
            double gain = gain(center, feasible, samples.get(best));
            return judge(trials.get(best), gain <= least ? 0 : gain);
        });
    }

    private boolean isOver() {
        double[] x = survey.best().point();
        int n = chart.dimension();
        return turns++ > MOST_TURNS * n
                || IntStream.range(0, n)
                        .filter(chart::isDiscrete)
                        .allMatch(k -> region.extent(k) < STUCK * chart.gap(x, k, 0))
                || IntStream.range(0, n)
                        .anyMatch(k -> !chart.isDiscrete(k) && region.extent(k) > RUNAWAY * first.extent(k));
    }

    /** How far the goal has fallen, or the violation if the centre was not feasible; NaN for a failure. */
    private double gain(Sample center, boolean feasible, Sample sample) {
        Limits limits = survey.roles().constraints();
        if (sample.failed()) {
            return Double.NaN;
        }
        if (!feasible) {
            return limits.violation(center) - limits.violation(sample);
        }
        return survey.cells().feasibility().holds(sample) ? center.value() - sample.value() : 0;
    }

    private Task<Task.Unit> judge(Trial trial, double gain) {
        double ratio = gain / trial.decrease();
        double value = survey.best().value();
        boolean arrived = trial.length() < 0.5
                && Math.abs(ratio - 1) < 0.5
                && chart.lattice().isMixed()
                && survey.isFeasible()
                && trial.decrease() < Math.max(FINAL_GAIN * (start - value), FINAL_SHARE_OF_GAP * (value - record));
        if (arrived) {
            return Task.done();
        }
        if (Double.isNaN(gain)) {
            return resize(SHRINK);
        }
        if (ratio < POOR_RATIO) {
            return repairOrShrink();
        }
        repairs = 0;
        return resize(Math.max(
                Vectors.clamp(SLACK * trial.length(), 0.5, 1), ratio > GOOD_RATIO ? GROWTH * trial.length() : 0));
    }

    private Task<Task.Unit> resize(double factor) {
        region = region.scaled(factor);
        return Task.defer(this::run);
    }

    private Task<Task.Unit> repairOrShrink() {
        region = region.movedTo(survey.center());
        boolean many = chart.dimension() > MANY;
        List<double[]> points = List.of();
        if (repairs < chart.dimension()) {
            Surrogate.Fit fit = surrogate.fit(region);
            LatticeGeometry geometry = new LatticeGeometry(survey, region);
            points = new GeometrySteps(geometry, fit.system(), fit.goal().hessian())
                    .repairs(Math.max(survey.width(), many ? chart.dimension() / 4 : 1), MOST_VARIANCE).stream()
                            .map(geometry::realize)
                            .flatMap(Optional::stream)
                            .toList();
        }
        repairs = points.isEmpty() ? 0 : repairs + points.size();
        double then = points.isEmpty() || many ? SHRINK : 1;
        return survey.probe(points).andThen(() -> resize(then));
    }
}
