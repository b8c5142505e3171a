package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.outer.discrete.Cell.Depth;
import dev.curvet.optimizer.task.Task;
import java.util.List;

/** The cell that leads a run, and the search that goes on from it. */
final class Lead {
    private final Cells cells;
    private final Settler settler;
    private OrderedSearch search;

    /** The best sample when the leader was last named. */
    private Sample leader;

    private boolean refined;
    private boolean persisted;

    Lead(Cells cells, Settler settler, Sample first) {
        this.cells = cells;
        this.settler = settler;
        this.search = new OrderedSearch(cells, settler, first);
        this.leader = first;
    }

    /** Makes the first descent, and names a leader. */
    Task<Task.Unit> begin() {
        return search.approach(Double.POSITIVE_INFINITY).andThen(this::follow);
    }

    Sample best() {
        return cells.best().orElseThrow();
    }

    /** Returns whether another cell has become the best. */
    boolean isLost() {
        return !cells.areInOneCell(leader, best());
    }

    /** Searches on from the best cell, unless it leads only by rounding, and names the best after that the leader. */
    Task<Task.Unit> follow() {
        Sample before = cells.at(leader.point()).best;
        return settler.settle(List.of(best().point()), Depth.QUICK)
                .andThen(() -> {
                    if (refined && !cells.isSmoothed() && !cells.isClearlyBetter(best(), before)) {
                        return Task.done();
                    }
                    refined = true;
                    persisted = false;
                    return adoptCategories().andThen(() -> search.refine(best()));
                })
                .andThen(this::nameLeader);
    }

    /** Descends from the best sample with a new model, since what the other cells settled to belongs to another basin. */
    Task<Task.Unit> beginAfresh() {
        cells.reopenAllBut(best());
        search = new OrderedSearch(cells, settler, best());
        return search.approach(Double.POSITIVE_INFINITY);
    }

    /** Lets the leader's search walk on for long, unless it has done so already. */
    Task<Task.Unit> persist() {
        if (persisted) {
            return Task.done();
        }
        persisted = true;
        return search.persist().andThen(this::nameLeader);
    }

    private Task<Task.Unit> nameLeader() {
        leader = best();
        return Task.done();
    }

    private Task<Task.Unit> adoptCategories() {
        if (search.hasCategoriesOf(best())) {
            return Task.done();
        }
        search = new OrderedSearch(cells, settler, best());
        return search.approach(Double.POSITIVE_INFINITY).andThen(this::adoptCategories);
    }

    /** Returns a point of the same cell near the leader's, from which to settle it. */
    double[] predict(double[] x) {
        return search.predict(x);
    }

    /** Descends from a sample, and lets that search take over if it finds a better cell. */
    Task<Task.Unit> searchFrom(Sample from) {
        OrderedSearch rival = new OrderedSearch(cells, settler, from);
        return rival.approach(cells.record()).andThen(() -> {
            search = isLost() ? rival : search;
            return Task.done();
        });
    }

    /** Searches settled cells again from some of their points, until one of them is the best. */
    Task<Task.Unit> settleFromEach(List<double[]> points) {
        return cells.inTurn(points, settler::settleFrom, this::isLost);
    }

    /** Settles the cells of some allowed points in turn, until one of them is the best. */
    Task<Task.Unit> settleEach(List<double[]> points, Depth depth) {
        return cells.inTurn(
                points.stream()
                        .filter(x -> cells.depthAt(x).compareTo(depth) < 0)
                        .toList(),
                some -> settler.settle(some, depth),
                this::isLost);
    }
}
