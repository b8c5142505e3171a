package dev.curvet.optimizer.outer.fit;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.Termination.Cause;
import dev.curvet.optimizer.outer.Searches;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Watches over a fit's first search. If that struggles, the linear variables are projected out; if the fit is poor or
 * degenerate, other magnitudes and signs are tried, once. Both only propose a point, from which a whole search goes on.
 */
public final class FitSearch {
    /** A search struggles if after this many gradients' worth of evaluations its residuals still show a pattern. */
    private static final int STRUGGLE = 6;

    /** With more variables than this, a projected value costs more, and so the search is given longer in proportion. */
    private static final double FEW = 5;

    /** A search that projection does not help, or that has had its help, struggles again after this many. */
    private static final int LONG = 15;

    /** Samples crowd together if they lie within this many scales. */
    private static final double CROWDED = 1e-2;

    /** A proposal is worth a whole search if it leaves at most this share of the loss. */
    private static final double CLEARLY = 0.99;

    private final Searches searches;
    private final SearchState first;
    private final SearchProblem problem;
    private @Nullable SeparableSearch separable;
    private @Nullable Answer doubted;
    private @Nullable Sample followed;
    private boolean mayRetry;

    /** Takes the state of the search that is to be watched. */
    public FitSearch(Searches searches, SearchState first) {
        this.searches = searches;
        this.first = first;
        this.problem = first.problem();
        this.mayRetry = problem.lookFar();
    }

    /** Returns the search with what may follow from it. Any other than a small fit's by the default model is left alone. */
    public Task<Answer> watch(Task<Answer> search) {
        if (!problem.roles().goal().isFit() || problem.model() != null || !problem.affordsWholeHessian()) {
            return search;
        }
        return search.until(() -> struggles(first, 0, STRUGGLE))
                .then(rest -> rest instanceof Task.Done<Answer> ? rest.then(this::review) : project(rest));
    }

    /** Returns the answer that other magnitudes are being tried against, if there is one. */
    public Optional<Answer> doubted() {
        return Optional.ofNullable(doubted);
    }

    private Residuals residuals() {
        return Residuals.of(problem.roles(), first.history().lowest());
    }

    /** Equations, noise and kinks give the residuals' pattern no meaning, or make any search long. So they get far longer. */
    private boolean struggles(SearchState state, long since, int gradients) {
        int n = problem.dimension();
        double allowed = gradients * (n + problem.batchSize()) * Math.max(1, (n + 1) / (FEW + 1));
        double spent = (first.count().total() - since) / allowed;
        if (spent < 1 || first.count().isChecking() || !state.history().hasValue()) {
            return false;
        }
        Residuals residuals = residuals();
        if (residuals.count() <= n || first.isNoisy() || problem.roles().goal().hasKinks()) {
            return spent >= 3;
        }
        return (spent >= 2 && (separable == null || isOnTheMove(state)))
                || new Misfit(residuals).hasPattern(residuals.at(state.history().lowest()));
    }

    /** A search whose latest samples crowd together is only settling its last digits. */
    private boolean isOnTheMove(SearchState state) {
        double[] x = state.history().lowest().point();
        List<Sample> recent = state.history().recent();
        return recent.subList(Math.max(0, recent.size() - 2 * (x.length + 1)), recent.size()).stream()
                        .filter(sample -> state.scales().distance(x, sample.point()) > CROWDED)
                        .count()
                > x.length;
    }

    private Task<SeparableSearch> separable(Sample best) {
        SeparableSearch known = separable;
        if (known != null) {
            known.offer(best);
            return Task.done(known);
        }
        return new Separator(first, residuals()).around(best).then(split -> {
            SeparableSearch made = new SeparableSearch(first, residuals(), split, best);
            separable = made;
            return made.survey().map(surveyed -> made);
        });
    }

    private Task<Answer> project(Task<Answer> paused) {
        Sample lowest = first.history().lowest();
        return separable(lowest).then(search -> (search.hasLinearVariables()
                        ? search.descend().andThen(() -> retry(search, search.isPoor(), Double.POSITIVE_INFINITY))
                        : Task.done())
                .andThen(() -> choose(search.best(), first, paused)));
    }

    private Task<Task.Unit> retry(SeparableSearch search, boolean wanted, double toBeat) {
        if (!wanted || !mayRetry) {
            return Task.done();
        }
        mayRetry = false;
        return search.retry(toBeat);
    }

    /** Goes on from a proposal that is lower than a paused search. That is taken up again if nothing comes of it. */
    private Task<Answer> choose(Sample proposed, SearchState state, Task<Answer> paused) {
        Sample lowest = state.history().lowest();
        if (!isWorthFollowing(proposed, lowest)) {
            return carryOn(state, paused);
        }
        Answer standing = new Answer(lowest, Cause.STALLED, "The search was set aside.");
        return follow(proposed)
                .then(next -> searches.beats(next.sample(), standing)
                                || (next.is(Cause.CONVERGED) && !searches.beats(lowest, next))
                        ? Task.done(next)
                        : carryOn(state, paused));
    }

    private Task<Answer> follow(Sample proposed) {
        followed = proposed;
        SearchState state = searches.prepare(proposed.point(), Set.of());
        return carryOn(state, searches.finish(state));
    }

    /** Runs a search to its end. If that takes long, other magnitudes are tried meanwhile. */
    private Task<Answer> carryOn(SearchState state, Task<Answer> search) {
        long since = first.count().total();
        return search.until(() -> mayRetry && struggles(state, since, LONG)).then(rest -> {
            if (rest instanceof Task.Done<Answer>) {
                return rest.then(this::review);
            }
            Sample lowest = state.history().lowest();
            double toBeat = CLEARLY * residuals().valueAt(lowest);
            return separable(lowest)
                    .then(other -> retry(other, true, toBeat).andThen(() -> choose(other.best(), state, rest)));
        });
    }

    /** Under constraints the lowest proposal may be one that a search has already had to leave. */
    private boolean isWorthFollowing(Sample proposed, Sample standing) {
        return residuals().valueAt(proposed) < CLEARLY * residuals().valueAt(standing) && !proposed.equals(followed);
    }

    private Task<Answer> review(Answer answer) {
        if (!mayRetry || answer.sample().failed() || !first.history().hasValue()) {
            return Task.done(answer);
        }
        Residuals residuals = residuals();
        Misfit misfit = new Misfit(residuals);
        if (!misfit.isInDoubt(answer)) {
            return Task.done(answer);
        }
        doubted = answer;
        double toBeat = CLEARLY * residuals.valueAt(answer.sample());
        return separable(answer.sample()).then(search -> retry(
                        search, misfit.isDegenerate(answer) || search.isKnownToBePoor(), toBeat)
                .andThen(() -> isWorthFollowing(search.best(), answer.sample())
                        ? follow(search.best()).map(next -> searches.beats(next.sample(), answer) ? next : answer)
                        : Task.done(answer)));
    }
}
