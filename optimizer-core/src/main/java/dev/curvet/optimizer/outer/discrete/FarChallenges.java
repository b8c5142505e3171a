package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.lattice.Lattice;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.outer.discrete.Cell.Depth;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Optional;

/** Looks for a better cell beyond the leader's neighbours. Each challenge ends as soon as it has one. */
final class FarChallenges {
    /** So many untried cells are always tried in full: if each is one evaluation, and if each is a search. */
    private static final int FEW_POINTS = 64;

    private static final int FEW_CELLS = 8;

    /** While no point is feasible, this many times as many are. */
    private static final int IF_INFEASIBLE = 20;

    /** No more cells than this are listed to see which the linear constraints allow. */
    private static final int MOST_LISTED = 20_000;

    /** The searches near the leader that must fail, and how far off they begin, as a share of each variable's range. */
    private static final int KICKS = 6;

    private static final double KICK = 1 / 12.0;

    /** How many further descents begin as far from the first point. */
    private static final int BEGINNINGS = 3;

    /** There are this many restarts, and as many again for each variable. Without bounds they lie within so many sizes. */
    private static final int RESTARTS = 6;

    private static final double RANGE = 4;

    private final Cells cells;
    private final Lattice lattice;
    private final SearchProblem problem;
    private final Lead lead;
    private final Scatter scatter;
    private int beginnings;
    private int restarts;
    private int exhausted;

    FarChallenges(Cells cells, Lead lead, Scatter scatter) {
        this.cells = cells;
        this.lattice = cells.lattice();
        this.problem = cells.problem();
        this.lead = lead;
        this.scatter = scatter;
    }

    /** Returns how many cells there are if all have been tried, and else 0. */
    int exhausted() {
        return exhausted;
    }

    /** Tries all cells that are left, if they are few, or no more than have been tried. */
    Task<Task.Unit> exhaust() {
        if (!problem.lookFar() || lattice.size() > MOST_LISTED || exhausted > 0) {
            return Task.done();
        }
        List<double[]> all = lattice.everyCell(lead.best().point());
        long left = all.stream().filter(x -> cells.depthAt(x) == Depth.NONE).count();
        int few = (lattice.isMixed() ? FEW_CELLS : FEW_POINTS)
                * (cells.feasibility().holds(lead.best()) ? 1 : IF_INFEASIBLE);
        if (left > Math.max(few, all.size() - left)) {
            return Task.done();
        }
        // In their order, the cells of a region that fails would come in a row, and look like an outage.
        scatter.shuffle(all);
        return lead.settleEach(all, Depth.THOROUGH).andThen(() -> {
            exhausted = lead.isLost() ? 0 : all.size();
            return Task.done();
        });
    }

    /** With continuous variables a descent costs far less than a long walk, so a few more from near the first come before it. */
    Task<Task.Unit> beginAgain(Sample first) {
        if (beginnings == BEGINNINGS
                || !problem.scans()
                || !lattice.isMixed()
                || lattice.ordered().length == 0
                || lattice.size() <= FEW_POINTS
                || lead.isLost()) {
            return Task.done();
        }
        beginnings++;
        return searchFrom(scatter.near(first.point(), KICK)).andThen(() -> beginAgain(first));
    }

    /** Without them, or while no point is feasible, searches begin again near the best until several gain nothing. */
    Task<Task.Unit> kick() {
        boolean wanted = !cells.feasibility().holds(lead.best()) || (problem.scans() && !lattice.isMixed());
        return wanted && problem.lookFar() && exhausted == 0 && lattice.ordered().length > 0 ? kick(0) : Task.done();
    }

    private Task<Task.Unit> kick(int failed) {
        return failed == KICKS || lead.isLost()
                ? Task.done()
                : searchFrom(scatter.near(lead.best().point(), KICK)).andThen(() -> kick(failed + 1));
    }

    Task<Task.Unit> restart() {
        if (problem.restartSeed().isEmpty()
                || restarts == RESTARTS * (problem.dimension() + 1)
                || (exhausted > 0 && !lattice.isMixed())
                || lead.isLost()) {
            return Task.done();
        }
        restarts++;
        return searchFrom(scatter.anywhere(lead.best().point(), RANGE)).andThen(this::restart);
    }

    private Task<Task.Unit> searchFrom(Optional<double[]> point) {
        return cells.evaluate(point.stream().toList())
                .then(samples ->
                        samples.isEmpty() || samples.get(0).failed() ? Task.done() : lead.searchFrom(samples.get(0)));
    }
}
