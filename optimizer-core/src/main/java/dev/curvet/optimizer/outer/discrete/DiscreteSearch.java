package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.lattice.Lattice;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.state.Termination.Cause;
import dev.curvet.optimizer.outer.Searches;
import dev.curvet.optimizer.task.Task;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A whole run with discrete variables, in the user's variables: a first sample, a descent, and then a {@link Contest}. */
public final class DiscreteSearch {
    private final Cells cells;
    private @Nullable Contest contest;

    public DiscreteSearch(Lattice lattice, Searches searches) {
        this.cells = new Cells(lattice, searches);
    }

    public Task<Answer> run() {
        FirstPoint first = new FirstPoint(cells, new Scatter(cells.lattice(), cells.problem()));
        return first.find()
                .then(found -> found.isEmpty()
                        ? Task.done(new Answer(
                                Sample.of(cells.problem().start(), Double.NaN),
                                Cause.NO_FINITE_VALUE,
                                "The objective failed at and all around the start."))
                        : first.chooseCategories(found.get()).then(from -> {
                            contest = new Contest(first, from);
                            return contest.run();
                        }));
    }

    /** Goes on after the ending, from a lower sample that was found elsewhere. */
    public Task<Answer> resumeFrom(Sample lower) {
        cells.note(lower);
        return Objects.requireNonNull(contest).resume();
    }

    /** Returns the sample at a point, if it is the best of its cell or a recent one. */
    public Optional<Sample> recall(double[] point) {
        return cells.recall(point);
    }

    /** Under noise, returns the best sample that a search has smoothed. */
    public Optional<Sample> smoothedBest() {
        return cells.smoothedBest();
    }
}
