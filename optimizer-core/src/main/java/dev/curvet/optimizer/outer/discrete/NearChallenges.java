package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.lattice.Lattice;
import dev.curvet.optimizer.outer.discrete.Cell.Depth;
import dev.curvet.optimizer.task.Task;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tries the leader's neighbours. Each challenge ends as soon as another cell is the best. */
record NearChallenges(Cells cells, Lead lead, FirstPoint first) {
    /** Of the other categories, this many of the most promising get a search of the ordered variables too. */
    private static final int MOST_BRANCHES = 8;

    /** So many feasible runners-up are settled, and half as many others. */
    private static final int RUNNERS_UP = 6;

    /** Settles each neighbour from where it is expected to settle, as far as it seems that it could win. */
    Task<Task.Unit> quickly() {
        Lattice lattice = cells.lattice();
        double[] x = lead.best().point();
        List<double[]> steps = Neighbours.allowed(lattice, Neighbours.steps(lattice, x));
        return first.chooseCategories(lead.best())
                .andThen(() -> settle(x, steps.stream().map(lead::predict).toList(), Depth.QUICK));
    }

    /** Evaluates each neighbour at the leader's continuous values too, and settles it well enough for a verdict. */
    Task<Task.Unit> thoroughly() {
        Lattice lattice = cells.lattice();
        double[] x = lead.best().point();
        List<double[]> neighbours = Neighbours.allowed(lattice, Neighbours.single(lattice, x));
        return cells.evaluate(neighbours)
                .andThen(() -> settle(x, Neighbours.allowed(lattice, Neighbours.steps(lattice, x)), Depth.THOROUGH))
                .andThen(
                        () -> lattice.isMixed() && !cells.isSmoothed() ? lead.settleFromEach(neighbours) : Task.done());
    }

    private Task<Task.Unit> settle(double[] x, List<double[]> steps, Depth depth) {
        Lattice lattice = cells.lattice();
        return lead.settleEach(steps, depth)
                .andThen(() -> lead.settleEach(Neighbours.swaps(lattice, x), depth))
                .andThen(() -> lead.isLost()
                        ? Task.done()
                        : lead.settleEach(
                                Neighbours.allowed(lattice, Neighbours.exchanges(lattice, x, this::isBarred)), depth));
    }

    private boolean isBarred(double[] step) {
        return cells.lattice().complete(step).isEmpty() || !cells.feasibility().holds(cells.at(step).best);
    }

    /** Settles the cells whose values were lowest on the way, though their continuous variables were off, or missed a limit. */
    Task<Task.Unit> byRunnersUp() {
        Map<Boolean, List<Sample>> byFeasibility =
                cells.unsettled().stream().collect(Collectors.partitioningBy(cells.feasibility()::holds));
        return lead.settleEach(
                Stream.of(true, false)
                        .flatMap(feasible -> byFeasibility.getOrDefault(feasible, List.of()).stream()
                                .sorted(Comparator.comparingDouble(Sample::value))
                                .limit(feasible ? RUNNERS_UP : RUNNERS_UP / 2))
                        .map(Sample::point)
                        .toList(),
                Depth.QUICK);
    }

    /** Another category may need other values of the ordered variables to win. */
    Task<Task.Unit> byBranches() {
        return searchFromEach(Neighbours.swaps(cells.lattice(), lead.best().point()).stream()
                .map(x -> cells.at(x).best)
                .filter(sample -> !sample.failed() && cells.lattice().ordered().length > 0)
                .sorted(cells.feasibility()::compareRanked)
                .limit(MOST_BRANCHES)
                .toList());
    }

    private Task<Task.Unit> searchFromEach(List<Sample> starts) {
        return starts.isEmpty() || lead.isLost()
                ? Task.done()
                : lead.searchFrom(starts.get(0)).andThen(() -> searchFromEach(starts.subList(1, starts.size())));
    }
}
