package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.PointKey;
import dev.curvet.optimizer.archive.Feasibility;
import dev.curvet.optimizer.archive.Incumbent;
import dev.curvet.optimizer.lattice.Lattice;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.outer.Searches;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cells that a run has met. Every evaluation passes through here, and no cell is ever forgotten. */
final class Cells {
    /** A constraint may be off by this many roundings of the variables. */
    private static final double ROUNDINGS = 16;

    /** A sum of many terms may be off by this many units in its last place. */
    private static final int ULPS = 100;

    /** A search has left its basin if it moves a variable by this share of its size, and gains this share of the value. */
    private static final double OTHER_BASIN = 0.1;

    private static final double OTHER_BASIN_GAIN = 1e-3;

    private final Lattice lattice;
    private final Searches searches;
    private final CallMemory memory;
    private final Map<PointKey, Cell> cells = new LinkedHashMap<>();
    private @Nullable Sample previous;

    Cells(Lattice lattice, Searches searches) {
        this.lattice = lattice;
        this.searches = searches;
        this.memory = new CallMemory(lattice);
    }

    Lattice lattice() {
        return lattice;
    }

    Searches searches() {
        return searches;
    }

    SearchProblem problem() {
        return searches.problem();
    }

    Feasibility feasibility() {
        return searches.run().feasibility();
    }

    /** Returns whether values are smoothed. Without continuous variables no point has a near one to smooth it with. */
    boolean isSmoothed() {
        return lattice.isMixed() && searches.run().errors().isNoisy();
    }

    /** Returns whether the function has kinks that only a whole search of a cell can follow. */
    boolean hasKinks() {
        return searches().run().hasKinks() && !searches().run().errors().isNoisy();
    }

    /** Does something with a round's worth of points at a time, until none is left or a condition holds. */
    Task<Task.Unit> inTurn(
            List<double[]> points, Function<List<double[]>, Task<List<Sample>>> action, BooleanSupplier enough) {
        if (points.isEmpty() || enough.getAsBoolean()) {
            return Task.done();
        }
        int count = Math.min(problem().batchSize(), points.size());
        return action.apply(points.subList(0, count))
                .andThen(() -> inTurn(points.subList(count, points.size()), action, enough));
    }

    /** Returns a continuous variable's size at a point. One that has come near 0 keeps the size of its start, up to 1. */
    double sizeOf(double[] x, int i) {
        double[] typical = problem().typicalSizes();
        double start = Math.abs(problem().start()[i]);
        return typical != null ? typical[i] : Math.max(Math.abs(x[i]), start > 1e-250 ? Math.min(start, 1) : 1);
    }

    /** Returns the best sample of each cell that has one, and whose continuous variables have not been searched. */
    List<Sample> unsettled() {
        return cells.values().stream()
                .map(cell -> cell.best)
                .filter(sample -> !sample.failed() && depthAt(sample.point()) == Cell.Depth.NONE)
                .toList();
    }

    /** Returns the cell of a point that has been evaluated. */
    Cell at(double[] x) {
        return Objects.requireNonNull(cells.get(lattice.cell(x)));
    }

    /** Returns how far a point's cell has been searched, with all that is known now of the noise. */
    Cell.Depth depthAt(double[] x) {
        Cell cell = cells.get(lattice.cell(x));
        if (cell == null || lattice.isMixed()) {
            return cell == null || cell.noisy != isSmoothed()
                    ? Cell.Depth.NONE
                    : cell.depth == Cell.Depth.THOROUGH && cell.answer == null && hasKinks()
                            ? Cell.Depth.QUICK
                            : cell.depth;
        }
        return Cell.Depth.WHOLE;
    }

    /** Has every cell but a sample's searched again when it is next met. */
    void reopenAllBut(Sample sample) {
        Cell kept = at(sample.point());
        cells.values().stream().filter(cell -> !cell.equals(kept)).forEach(cell -> cell.depth = Cell.Depth.NONE);
    }

    /** Returns whether a sample has gained on another of its cell by a long move of the continuous variables. */
    boolean isInAnotherBasin(Sample after, Sample before) {
        double[] x = before.point();
        double[] y = after.point();
        return !isSmoothed()
                && areInOneCell(after, before)
                && after.value() < before.value() - OTHER_BASIN_GAIN * Math.abs(before.value())
                && IntStream.range(0, x.length).anyMatch(i -> Math.abs(y[i] - x[i]) > OTHER_BASIN * sizeOf(x, i));
    }

    boolean areInOneCell(Sample a, Sample b) {
        return lattice.cell(a.point()).equals(lattice.cell(b.point()));
    }

    /** Evaluates allowed points. */
    Task<List<Sample>> evaluate(List<double[]> points) {
        List<Optional<Sample>> known = points.stream().map(this::recall).toList();
        List<double[]> unknown = IntStream.range(0, points.size())
                .filter(k -> known.get(k).isEmpty())
                .mapToObj(k -> memory.unrepeated(points.get(k)))
                .toList();
        return Task.evaluate(unknown).map(fresh -> {
            fresh.forEach(memory::add);
            fresh.forEach(this::note);
            Iterator<Sample> next = fresh.iterator();
            List<Sample> samples = new ArrayList<>();
            known.forEach(sample -> samples.add(sample.orElseGet(next::next)));
            return samples;
        });
    }

    /** Returns the sample at a point, if it is the best of its cell or a recent one. */
    Optional<Sample> recall(double[] x) {
        return Optional.ofNullable(cells.get(lattice.cell(x)))
                .map(cell -> cell.best)
                .filter(sample -> Arrays.equals(sample.point(), x))
                .or(() -> memory.recall(x));
    }

    /** Takes note of an evaluation, or of one that may have been certified as feasible since. */
    void note(Sample sample) {
        if (!lattice.isMixed() && problem().roles().isConstrained() && !sample.failed()) {
            certifyWithPrevious(sample);
        }
        Cell cell = cells.computeIfAbsent(lattice.cell(sample.point()), key -> new Cell(sample));
        cell.best = isBetter(sample, cell.best) ? sample : cell.best;
        searches.note(sample);
    }

    /** Steps like 0.1 miss a limit by their rounding. Two samples show how much a constraint makes of that. */
    private void certifyWithPrevious(Sample sample) {
        Sample other = previous;
        previous = sample;
        if (other == null) {
            return;
        }
        double[] x = sample.point();
        double[] y = other.point();
        double share = IntStream.range(0, x.length)
                .filter(i -> x[i] != y[i])
                .mapToDouble(i -> Math.ulp(Math.max(Math.abs(x[i]), Math.abs(y[i]))) / Math.abs(x[i] - y[i]))
                .min()
                .orElse(0);
        Limits limits = problem().roles().constraints();
        for (Sample one : List.of(other, sample)) {
            feasibility().certify(one, j -> ROUNDINGS * share * Math.abs(limits.of(j, sample) - limits.of(j, other)));
            searches.note(one);
        }
    }

    boolean isBetter(Sample a, Sample b) {
        return !a.failed() && (b.failed() || feasibility().compareRanked(a, b) < 0);
    }

    /** Returns whether a sample is better than another by more than the rounding of their values. */
    boolean isClearlyBetter(Sample a, Sample b) {
        return isBetter(a, b) && (!feasibility().holds(b) || a.value() < b.value() - rounding(b));
    }

    static double rounding(Sample sample) {
        return ULPS * Math.ulp(sample.value());
    }

    /** Returns the best sample, unless all have failed. Under noise it is the best that a search has smoothed. */
    Optional<Sample> best() {
        Optional<Sample> lowest = searches.best();
        lowest.filter(sample -> !cells.containsKey(lattice.cell(sample.point())) || lattice.isMixed())
                .ifPresent(this::note);
        return smoothedBest().or(() -> lowest);
    }

    Optional<Sample> smoothedBest() {
        Incumbent smoothed = new Incumbent(feasibility()::compareRanked);
        if (isSmoothed()) {
            cells.values().stream().filter(cell -> cell.noisy).forEach(cell -> smoothed.offer(cell.settled));
        }
        return smoothed.sample();
    }

    /** Returns the value to beat, which is infinite until a point is feasible. */
    double record() {
        return best().filter(feasibility()::holds).map(Sample::value).orElse(Double.POSITIVE_INFINITY);
    }
}
