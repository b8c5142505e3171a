package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.archive.Incumbent;
import dev.curvet.optimizer.lattice.Lattice;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the sample from which a run with discrete variables descends. */
record FirstPoint(Cells cells, Scatter scatter) {
    /** Where the start fails, this many random points are tried for each variable. */
    private static final int TRIES = 20;

    /** They lie within this many sizes of the start at first, and this many times as far in the end. */
    private static final double NEAREST = 0.1;

    private static final double WIDENING = 1e3;

    /** After those, a space of so many cells is tried in full. */
    private static final int FEW = 1000;

    /** Returns the best of the start and the earlier evaluations, or else any sample that did not fail. */
    Task<Optional<Sample>> find() {
        SearchProblem problem = cells.problem();
        Lattice lattice = cells.lattice();
        double[] start = problem.start();
        Incumbent first = new Incumbent(cells.feasibility()::compareRanked);
        problem.earlier().forEach(cells::note);
        IntStream.range(0, problem.earlier().size())
                .filter(problem.inherited())
                .forEach(k -> first.offer(problem.earlier().get(k)));
        return cells.evaluate(List.of(start)).then(samples -> {
            first.offer(samples.get(0));
            return first.sample().isPresent()
                    ? Task.done(first.sample())
                    : tryEach(Neighbours.allowed(lattice, Neighbours.single(lattice, start)))
                            .andThen(() -> scatter(0))
                            .andThen(() -> tryEach(lattice.size() <= FEW ? lattice.everyCell(start) : List.of()))
                            .map(tried -> cells.best());
        });
    }

    private Task<Task.Unit> tryEach(List<double[]> points) {
        return cells.inTurn(points, cells::evaluate, () -> cells.best().isPresent());
    }

    private Task<Task.Unit> scatter(int tried) {
        SearchProblem problem = cells.problem();
        int most = TRIES * (problem.dimension() + 1);
        if (tried >= most || cells.best().isPresent()) {
            return Task.done();
        }
        double sizes = NEAREST * StrictMath.pow(WIDENING, tried / (double) most);
        return cells.evaluate(IntStream.range(0, problem.batchSize())
                        .mapToObj(k -> scatter.anywhere(problem.start(), sizes))
                        .flatMap(Optional::stream)
                        .toList())
                .andThen(() -> scatter(tried + problem.batchSize()));
    }

    /** Takes the best category of each variable in turn, at one evaluation for each. */
    Task<Sample> chooseCategories(Sample from) {
        return chooseCategories(from, 0);
    }

    private Task<Sample> chooseCategories(Sample from, int place) {
        int[] variables = cells.lattice().categorical();
        if (place == variables.length) {
            return Task.done(from);
        }
        return cells.evaluate(Neighbours.swaps(cells.lattice(), from.point(), variables[place]))
                .then(samples -> chooseCategories(
                        samples.stream().reduce(from, (best, other) -> cells.isBetter(other, best) ? other : best),
                        place + 1));
    }
}
