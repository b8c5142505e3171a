package dev.curvet.optimizer.outer;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.state.Termination.Cause;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.task.Task;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The further searches that an answer needs before its status may be reported. */
public final class Confirmation {
    private final Searches searches;

    /** The constraints that have shown themselves to give a search nothing to go by. */
    private final Set<Integer> barriers = new TreeSet<>();

    public Confirmation(Searches searches) {
        this.searches = searches;
    }

    /** A search that has stalled is followed by fresh ones from its answer, until one gains next to nothing. */
    public Task<Answer> confirm(Answer found) {
        Optional<Sample> feasible = searches.best().filter(searches.run().feasibility()::holds);
        if (found.is(Cause.STALLED) && feasible.isPresent() && raiseBarriers(found.sample())) {
            return searchFrom(feasible.get()).then(this::confirm);
        }
        if (!found.is(Cause.STALLED) || !found.runaways().isEmpty()) {
            return Task.done(found);
        }
        return searchFrom(found.sample())
                .then(next -> searches.beats(next.sample(), found)
                        ? (isSlight(found.sample(), next.sample()) ? Task.done(next) : confirm(next))
                        : Task.done(next.is(Cause.CONVERGED) && !searches.beats(found.sample(), next) ? next : found));
    }

    /**
     * A search that had feasible points and ends as far from them as any has met inequalities whose violation does not lead back, as
     * when they only pass or fail. From now on, violating one counts as a failure. Returns whether there are any.
     */
    private boolean raiseBarriers(Sample end) {
        Limits limits = searches.problem().roles().constraints();
        return !searches.run().feasibility().holds(end)
                && !end.failed()
                && barriers.addAll(IntStream.range(0, limits.count())
                        .filter(j -> !limits.isEquality(j)
                                && limits.violation(j, end) > searches.worstViolation(j) / 2
                                && limits.violation(j, searches.best().orElseThrow()) == 0)
                        .boxed()
                        .toList());
    }

    /** The status must describe the point that is returned, so a better one that no search ended at is searched from. */
    public Task<Answer> finish(Answer found) {
        Sample lowest = searches.best().orElse(found.sample());
        if (found.is(Cause.UNBOUNDED) || searches.run().errors().isNoisy() || !searches.beats(lowest, found)) {
            return Task.done(found);
        }
        return searchFrom(lowest)
                .then(next -> searches.beats(lowest, next) && !next.is(Cause.UNBOUNDED)
                        ? Task.done(new Answer(
                                lowest,
                                Cause.STALLED,
                                next.is(Cause.CONVERGED)
                                        ? "Searches from the best feasible point end at worse ones."
                                        : next.termination().reason()))
                        : confirm(next).then(this::finish));
    }

    public Task<Answer> searchFrom(Sample from) {
        return searches.searchFrom(from, Set.copyOf(barriers));
    }

    private boolean isSlight(Sample from, Sample to) {
        return !from.failed()
                && searches.run().feasibility().holds(from)
                && searches.goal(from) - searches.goal(to)
                        <= searches.problem().tolerance() / 10 * Math.abs(searches.goal(from));
    }
}
