package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.PointKey;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.RoughSearch;
import dev.curvet.optimizer.local.check.Sensitivities;
import dev.curvet.optimizer.local.start.InitialModel;
import dev.curvet.optimizer.local.start.Initialization;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.local.state.Termination.Cause;
import dev.curvet.optimizer.outer.Confirmation;
import dev.curvet.optimizer.outer.discrete.Cell.Depth;
import dev.curvet.optimizer.outer.fit.FitSearch;
import dev.curvet.optimizer.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Searches the continuous variables of cells, each only as far as it could become the best. */
final class Settler {
    private final Cells cells;

    /** The curvature in the best cell, and the categories for which it holds. */
    private @Nullable WarmDesign curvature;

    private @Nullable PointKey categories;

    /** The last search that led, whose samples spare the check a design of its own. */
    private List<Sample> leading = List.of();

    Settler(Cells cells) {
        this.cells = cells;
    }

    /** Takes the curvature of the continuous variables near a point. */
    void learn(double[] x, WarmDesign design) {
        curvature = design;
        categories = categoriesAt(x);
    }

    private PointKey categoriesAt(double[] x) {
        return new PointKey(Arrays.stream(cells.lattice().categorical())
                .mapToDouble(i -> x[i])
                .toArray());
    }

    /** Settles the cells of some allowed points side by side, and returns where each search ended. */
    Task<List<Sample>> settle(List<double[]> points, Depth depth) {
        return cells.lattice().isMixed()
                ? Task.defer(() ->
                        Task.all(points.stream().map(x -> settle(x, depth)).toList()))
                : cells.evaluate(points);
    }

    private Task<Sample> settle(double[] x, Depth depth) {
        if (cells.depthAt(x).compareTo(depth) >= 0) {
            return Task.done(cells.at(x).settled);
        }
        Optional<Sample> leader = cells.best();
        double before = cells.record();
        return cells.evaluate(List.of(x)).then(samples -> {
            Cell cell = cells.at(x);
            boolean leads = leader.isPresent() && cells.areInOneCell(leader.get(), cell.best);
            return descend(cell, startOf(cell), leads ? Double.POSITIVE_INFINITY : before, depth);
        });
    }

    /** Searches a settled cell again from each of some points, unless its search has ended in that point's basin. */
    Task<List<Sample>> settleFrom(List<double[]> points) {
        return cells.evaluate(points)
                .then(samples -> Task.all(samples.stream().map(this::settleFrom).toList()));
    }

    private Task<Sample> settleFrom(Sample from) {
        Cell cell = cells.at(from.point());
        return new Segment(cells, from, cell.settled)
                .mayCrossRidge()
                .then(ridge -> ridge ? descend(cell, from, cells.record(), Depth.THOROUGH) : Task.done(cell.settled));
    }

    private Sample startOf(Cell cell) {
        boolean stale = cell.depth == Depth.NONE
                || cell.settled.failed()
                || (!cells.isSmoothed()
                        && cell.best.value() < cell.settled.value()
                        && cells.feasibility().holds(cell.best));
        return stale ? cell.best : cell.settled;
    }

    private Task<Sample> descend(Cell cell, Sample from, double record, Depth depth) {
        Slice slice = new Slice(cells, from.point(), false);
        if (slice.dimension() == 0 || (from.failed() && depth == Depth.QUICK)) {
            return Task.done(close(cell, cell.best, slice.dimension() == 0 ? Depth.THOROUGH : depth));
        }
        if (depth != Depth.QUICK && cells.hasKinks()) {
            return search(cell, from, false).map(Answer::sample);
        }
        SearchState state = slice.prepare();
        Pursuit pursuit = new Pursuit(state, slice, record, depth);
        return slice.pose(design(state, slice, from, record).then(found -> found.map(initial -> {
                            pursuit.begin(initial.first(), Math.min(slice.evaluations(), slice.dimension()));
                            return RoughSearch.descend(state, initial, pursuit::isHopeless)
                                    .map(Optional::of);
                        })
                        .orElseGet(() -> Task.done(Optional.empty()))))
                .then(found -> {
                    if (found.isEmpty()) {
                        return Task.done(close(cell, cell.best, depth));
                    }
                    Sample center = found.get().region().center();
                    close(cell, slice.expand(center), pursuit.wasAbandoned() ? depth : Depth.THOROUGH);
                    noteBest(slice);
                    if (!(state.merit().rank(center).value() < record)) {
                        return Task.done(cell.settled);
                    }
                    if (isWarm(state)) {
                        learn(
                                from.point(),
                                WarmDesign.of(found.get().region(), found.get().guess(), 0));
                    }
                    leading =
                            state.history().recent().stream().map(slice::expand).toList();
                    // Only a check certifies a point that is feasible to rounding.
                    return cells.feasibility().holds(cell.settled)
                            ? Task.done(cell.settled)
                            : search(cell, startOf(cell), false).map(Answer::sample);
                });
    }

    private boolean isWarm(SearchState state) {
        return !state.modelsOutputs() && !state.isNoisy() && !cells.lattice().isCoupled();
    }

    private Task<Optional<InitialModel>> design(SearchState state, Slice slice, Sample from, double record) {
        WarmDesign warm = curvature;
        if (warm == null
                || !isWarm(state)
                || from.failed()
                || !categoriesAt(from.point()).equals(categories)) {
            return new Initialization(state, state.run().errors().goalNoise(), true).run();
        }
        state.history().add(slice.select(from));
        double gap = Math.abs(from.value() - record);
        return warm.run(state, Double.isFinite(gap) ? gap : 0, RoughSearch.reuses(state))
                .map(Optional::of);
    }

    private Sample close(Cell cell, Sample settled, Depth depth) {
        cell.settled = settled;
        cell.depth = depth;
        cell.noisy = cells.isSmoothed();
        cell.answer = null;
        return settled;
    }

    /** A search may have certified samples as feasible after they came. */
    private void noteBest(Slice slice) {
        if (!cells.isSmoothed()) {
            slice.searches().best().map(slice::expand).ifPresent(cells::note);
        }
    }

    /** Returns the answer of a whole search in a sample's cell. One that still stands is not sought again. */
    Task<Answer> conclude(Sample sample) {
        Cell cell = cells.at(sample.point());
        Answer known = cell.answer;
        boolean stands = known != null
                && cell.noisy == cells.isSmoothed()
                && (cell.noisy || !cells.searches().beats(cell.best, known));
        return known != null && stands && cell.depth == Depth.WHOLE
                ? Task.done(known)
                : search(cell, startOf(cell), true);
    }

    private Task<Answer> search(Cell cell, Sample from, boolean last) {
        Slice slice = new Slice(cells, from.point(), last);
        Task<Answer> search;
        if (slice.dimension() == 0) {
            search = Task.done(fixed(slice.select(cell.best)));
        } else {
            SearchState state = slice.prepare();
            boolean finished = !leading.isEmpty() && cells.areInOneCell(leading.get(0), from) && !state.isNoisy();
            if (finished) {
                leading.stream().map(slice::select).map(state.merit()::rank).forEach(state.history()::add);
                state.history().preferForNow(state.merit().rank(slice.select(from)));
            }
            leading = List.of();
            slice.searches().note(slice.select(cell.best));
            Confirmation confirmation = new Confirmation(slice.searches());
            Task<Answer> first = slice.searches().search(state, finished, region -> false);
            search = slice.pose(
                    last
                            ? new FitSearch(slice.searches(), state)
                                    .watch(first)
                                    .then(confirmation::confirm)
                                    .then(confirmation::finish)
                            : first);
        }
        return search.map(slice::expand).map(answer -> {
            noteBest(slice);
            close(cell, answer.sample(), last ? Depth.WHOLE : Depth.THOROUGH);
            cell.answer = answer;
            return answer;
        });
    }

    private Answer fixed(Sample only) {
        Cause cause = cells.feasibility().holds(only) ? Cause.CONVERGED : Cause.STALLED;
        return new Answer(only, new Termination(cause, ""), 0, List.of(), List.of(), Sensitivities.none(only));
    }
}
