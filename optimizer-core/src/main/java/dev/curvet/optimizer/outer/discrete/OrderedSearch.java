package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.lattice.Chart;
import dev.curvet.optimizer.lattice.Lattice;
import dev.curvet.optimizer.outer.discrete.Cell.Depth;
import dev.curvet.optimizer.outer.discrete.Survey.Settling;
import dev.curvet.optimizer.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A search of all variables but the categorical. It first descends on them together, at one evaluation a step. If some
 * are continuous, it goes on with the profile: each cell's least value.
 */
final class OrderedSearch {
    /** The last walk may miss this many times in a row for each variable, and no more than this many times besides one for each. */
    private static final int PATIENCE = 8;

    private static final int MOST_MISSES = 50;

    private final Cells cells;
    private final Settler settler;
    private final Lattice lattice;
    private final Survey joint;

    /** The model of the latest stage. */
    private @Nullable Surrogate surrogate;

    private @Nullable Continuation continuation;

    OrderedSearch(Cells cells, Settler settler, Sample first) {
        this.cells = cells;
        this.settler = settler;
        this.lattice = cells.lattice();
        this.joint = Survey.plain(cells, Chart.ofAll(lattice), first);
    }

    boolean hasCategoriesOf(Sample sample) {
        double[] own = joint.best().point();
        double[] other = sample.point();
        return Arrays.stream(lattice.categorical()).allMatch(i -> own[i] == other[i]);
    }

    /** Where constraints hold continuous variables, the profile has kinks, and the model of all variables guides the steps. */
    private boolean hasSmoothProfile() {
        return !lattice.isCoupled() && !cells.problem().roles().isConstrained();
    }

    /**
     * Descends from the first sample, and settles the cell where that ends.
     *
     * @param record the value to beat, which is infinite if this search is the first
     */
    Task<Task.Unit> approach(double record) {
        Sample first = joint.best();
        if (lattice.ordered().length == 0) {
            return settler.settle(List.of(first.point()), Depth.QUICK).andThen(Task::done);
        }
        return new LatticeDesign(joint, LatticeDesign.wide(joint))
                .run()
                .then(model -> {
                    surrogate = model;
                    return new LatticeDescent(model, first.value(), record).run();
                })
                .andThen(() -> lattice.isMixed() ? settleBest() : walk(1));
    }

    private Task<Task.Unit> settleBest() {
        Surrogate model = Objects.requireNonNull(surrogate);
        double[] x = joint.best().point();
        if (hasSmoothProfile()) {
            Region region = model.region();
            settler.learn(x, WarmDesign.of(region, model.goalIn(region), lattice.ordered().length));
            continuation = new Continuation(model);
        }
        return settler.settle(List.of(x), Depth.QUICK).andThen(Task::done);
    }

    /** Returns an allowed point of the same cell, from which to settle it. */
    double[] predict(double[] x) {
        Continuation known = continuation;
        return known == null ? x : known.predict(x);
    }

    private Task<List<Sample>> settle(List<double[]> points) {
        return settler.settle(points.stream().map(this::predict).toList(), Depth.QUICK)
                .map(samples -> {
                    samples.forEach(this::noteSettled);
                    return samples;
                });
    }

    private void noteSettled(Sample sample) {
        if (continuation != null) {
            continuation.add(sample);
        }
    }

    /** Goes on from the run's best sample, which has this search's categories and is settled, until nothing near it gains. */
    Task<Task.Unit> refine(Sample best) {
        if (lattice.ordered().length == 0) {
            return Task.done();
        }
        noteSettled(best);
        Surrogate model = surrogate;
        boolean goesOn = model != null && (!lattice.isMixed() || (model.survey().settlesSteps() && hasSmoothProfile()));
        if (model != null && goesOn) {
            model.survey().add(best, true);
            return walk(1);
        }
        Survey profile = !lattice.isMixed()
                ? joint
                : hasSmoothProfile()
                        ? new Survey(cells, new Chart(lattice, lattice.ordered()), best, Settling.ALL, this::settle)
                        : new Survey(cells, joint.chart(), best, Settling.STEPS, this::settle);
        return descend(profile).andThen(() -> walk(1));
    }

    private Task<Task.Unit> descend(Survey survey) {
        return new LatticeDesign(survey, LatticeDesign.narrow(survey)).run().then(model -> {
            surrogate = model;
            return new LatticeDescent(model, survey.best().value(), Double.POSITIVE_INFINITY).run();
        });
    }

    /** Walks on, with all the patience that the run has. */
    Task<Task.Unit> persist() {
        return surrogate == null ? Task.done() : walk(cells.problem().scans() ? PATIENCE : 1);
    }

    private Task<Task.Unit> walk(int patience) {
        Surrogate model = Objects.requireNonNull(surrogate);
        int k = lattice.ordered().length;
        return new LatticeWalk(model, Math.min(patience * (k + 1), k + MOST_MISSES))
                .run()
                .then(gaining -> gaining ? descend(model.survey()).andThen(() -> walk(patience)) : Task.done());
    }
}
