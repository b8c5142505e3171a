package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.PointKey;
import dev.curvet.optimizer.error.ErrorModel;
import dev.curvet.optimizer.lattice.Lattice;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.state.LastModel;
import dev.curvet.optimizer.local.state.RunState;
import dev.curvet.optimizer.local.state.Scales;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.local.state.Termination.Cause;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.outer.Confirmation;
import dev.curvet.optimizer.outer.Multistart;
import dev.curvet.optimizer.outer.Searches;
import dev.curvet.optimizer.outer.WarmStart;
import dev.curvet.optimizer.outer.discrete.DiscreteSearch;
import dev.curvet.optimizer.outer.fit.FitSearch;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The whole algorithm: a local search, which inherits the earlier samples, and such further ones as its answer needs. */
final class SearchEngine implements Engine {
    private final SearchProblem problem;
    private final RunState run;
    private final Searches searches;
    private final Confirmation confirmation;
    private final Scheduler scheduler;
    private final @Nullable DiscreteSearch discrete;
    private @Nullable Answer answer;
    private @Nullable FitSearch fit;
    private @Nullable Multistart restarts;

    SearchEngine(SearchProblem problem, RunState run, @Nullable Lattice lattice) {
        this.problem = problem;
        this.run = run;
        run.lastModel().follow(problem);
        this.searches = new Searches(problem, run);
        this.confirmation = new Confirmation(searches);
        this.discrete = lattice == null ? null : new DiscreteSearch(lattice, searches);
        this.scheduler = Scheduler.of(problem, run, this::begin);
    }

    private Task<Termination> begin() {
        if (discrete != null) {
            return discrete.run().map(this::conclude);
        }
        SearchState first = searches.prepare(problem.start(), Set.of());
        problem.earlier().forEach(searches::note);
        boolean looksFinished = WarmStart.inherit(first);
        if (problem.bareLoop()) {
            return searches.search(first, false, region -> false).map(this::conclude);
        }
        FitSearch watcher = new FitSearch(searches, first);
        fit = watcher;
        return watcher.watch(searches.search(first, looksFinished, region -> false))
                .then(confirmation::confirm)
                .then(found -> problem.restartSeed().isPresent() ? restart(first.scales(), found) : Task.done(found))
                .then(this::finish);
    }

    private Task<Answer> restart(Scales scales, Answer found) {
        Multistart more = new Multistart(searches, scales, found);
        restarts = more;
        return more.run().then(chosen -> chosen.equals(found) ? Task.done(chosen) : confirmation.confirm(chosen));
    }

    private Task<Termination> finish(Answer found) {
        return confirmation.finish(found).map(this::conclude);
    }

    private Termination conclude(Answer last) {
        answer = last;
        return last.termination();
    }

    @Override
    public List<double[]> propose() {
        return scheduler.nextRound();
    }

    @Override
    public void absorb(List<Sample> samples) {
        run.count().add(samples.size());
        samples.forEach(searches::note);
        samples.forEach(run.lastModel()::note);
        samples.forEach(run.errors()::note);
        boolean ended = answer != null;
        scheduler.absorb(samples);
        if (ended) {
            samples.stream().filter(this::overturnsAnswer).findFirst().ifPresent(this::resumeFrom);
        }
    }

    /** Whether a sample that came after the end is so good that the status would not describe it. */
    private boolean overturnsAnswer(Sample late) {
        return answer != null
                && !answer.is(Cause.UNBOUNDED)
                && !problem.bareLoop()
                && !run.errors().isNoisy()
                && searches.beats(late, answer);
    }

    @Override
    public boolean isAsynchronous() {
        return run.isAsynchronous();
    }

    @Override
    public void resumeFrom(Sample lower) {
        answer = null;
        searches.note(lower);
        remember(lower);
        scheduler.resume(() -> discrete != null
                ? discrete.resumeFrom(lower).map(this::conclude)
                : confirmation.searchFrom(lower).then(confirmation::confirm).then(this::finish));
    }

    @Override
    public void remember(Sample sample) {
        scheduler.remember(sample);
    }

    @Override
    public Optional<Sample> recall(double[] point, boolean recent) {
        PointKey key = new PointKey(point);
        return Optional.ofNullable(
                        recent ? scheduler.cache().find(key) : scheduler.cache().findEarlier(key))
                .or(() -> discrete != null && recent ? discrete.recall(point) : Optional.empty());
    }

    @Override
    public Optional<Termination> termination() {
        return scheduler.termination();
    }

    @Override
    public Optional<Answer> answer() {
        return Optional.ofNullable(answer)
                .or(() -> Optional.ofNullable(restarts).map(Multistart::answer).filter(this::stillStands))
                .or(() -> Optional.ofNullable(fit).flatMap(FitSearch::doubted).filter(this::stillStands));
    }

    /** Whether a minimum that was confirmed is still the best point, as far as a check could tell. */
    private boolean stillStands(Answer found) {
        Sample lowest = smoothedBest().or(searches::best).orElse(found.sample());
        double[] x = found.sample().point();
        return found.is(Cause.CONVERGED)
                && !searches.beats(lowest, found)
                && new Scales(problem, x).distance(x, lowest.point()) <= Math.sqrt(problem.tolerance());
    }

    @Override
    public Optional<Sample> best() {
        return searches.best();
    }

    @Override
    public OptionalDouble noiseLevel() {
        ErrorModel errors = run.errors();
        Merit goal = Merit.of(problem.roles(), Set.of());
        return errors.isNoisy()
                ? OptionalDouble.of(smoothedBest()
                        .map(best -> goal.deviation(best, i -> errors.noise(i, best), j -> false))
                        .orElse(errors.goalNoise().absolute()))
                : OptionalDouble.empty();
    }

    @Override
    public Optional<Sample> smoothedBest() {
        if (!run.errors().isNoisy()) {
            return Optional.empty();
        }
        if (discrete != null) {
            return discrete.smoothedBest();
        }
        return answer != null && !answer.sample().failed() ? Optional.of(answer.sample()) : searches.bestCenter();
    }

    @Override
    public Optional<LastModel> lastModel() {
        return Optional.of(run.lastModel());
    }

    @Override
    public List<String> models() {
        return run.models();
    }

    @Override
    public int checkEvaluations() {
        return run.count().checks();
    }
}
