package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.PointKey;
import dev.curvet.hessian.model.Noise;
import dev.curvet.optimizer.archive.Incumbent;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.LocalSearch;
import dev.curvet.optimizer.local.ModelSupervisor;
import dev.curvet.optimizer.local.noise.NoiseDetector;
import dev.curvet.optimizer.local.state.EvaluationCount;
import dev.curvet.optimizer.local.state.Scales;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.local.state.Termination.Cause;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.outer.Multistart;
import dev.curvet.optimizer.outer.WarmStart;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The whole algorithm: a local search, which inherits the earlier samples, and such further ones as its answer needs. */
final class SearchEngine implements Engine {
    /** A sample is lower than an answer by enough to search from it if it adds this share to the decrease. */
    private static final double GAIN = 1e-10;

    private final SearchProblem setup;
    private final Merit formulation;
    private final EvaluationCount count = new EvaluationCount();
    private final NoiseDetector detector;
    private final ModelSupervisor supervisor;
    private final BatchScheduler scheduler;
    private final Incumbent best;
    private @Nullable Sample first;
    private @Nullable Answer answer;
    private @Nullable Multistart restarts;

    SearchEngine(SearchProblem setup) {
        this.setup = setup;
        this.formulation = setup.formulation();
        this.best = new Incumbent(formulation::compareRanked);
        this.detector = new NoiseDetector(setup);
        this.supervisor = new ModelSupervisor(setup, detector);
        this.scheduler = new BatchScheduler(setup, () -> begin().map(this::end));
    }

    private Task<Answer> begin() {
        SearchState state = SearchState.startingAt(setup.start(), setup, count);
        setup.earlier().forEach(this::note);
        return LocalSearch.begin(state, supervisor, WarmStart.inherit(state), region -> false)
                .then(this::confirm)
                .then(found -> setup.restartSeed().isPresent() ? restart(state, found) : Task.done(found))
                .then(this::finish);
    }

    private Task<Answer> restart(SearchState state, Answer found) {
        Multistart more = new Multistart(state, supervisor, found);
        restarts = more;
        return more.run().then(chosen -> chosen.equals(found) ? Task.done(chosen) : confirm(chosen));
    }

    /** A search that has stalled is followed by fresh ones from its answer, until one gains nothing. */
    private Task<Answer> confirm(Answer found) {
        if (!found.is(Cause.STALLED) || !found.runaways().isEmpty()) {
            return Task.done(found);
        }
        return searchFrom(found.sample())
                .then(next -> gains(next.sample(), found.sample())
                        ? confirm(next)
                        : Task.done(next.is(Cause.CONVERGED) ? next : found));
    }

    /** The status must describe the point that is returned, so a better one that no search ended at is searched from. */
    private Task<Answer> finish(Answer found) {
        Sample lowest = best.sample().orElse(found.sample());
        if (found.is(Cause.UNBOUNDED) || detector.noise().isPresent() || !gains(lowest, found.sample())) {
            return Task.done(found);
        }
        return searchFrom(lowest)
                .then(next -> gains(lowest, next.sample()) && !next.is(Cause.UNBOUNDED)
                        ? Task.done(new Answer(
                                lowest,
                                Cause.STALLED,
                                next.is(Cause.CONVERGED)
                                        ? "Searches from the best feasible point end at worse ones."
                                        : next.termination().reason()))
                        : confirm(next).then(this::finish));
    }

    private Termination end(Answer found) {
        answer = found;
        return found.termination();
    }

    private Task<Answer> searchFrom(Sample from) {
        supervisor.keepCenter();
        return Task.defer(() -> LocalSearch.begin(
                SearchState.startingAt(from.point(), setup, count), supervisor, false, region -> false));
    }

    private boolean gains(Sample sample, Sample over) {
        if (sample.failed() || over.failed() || formulation.isFeasible(sample) != formulation.isFeasible(over)) {
            return !sample.failed() && (over.failed() || formulation.isFeasible(sample));
        }
        if (!formulation.isFeasible(over)) {
            return formulation.isClearlyLessInfeasible(sample, over);
        }
        double value = formulation.rank(over).value();
        double decrease = first == null ? 0 : Math.abs(formulation.rank(first).value() - value);
        double least = GAIN * decrease + 100 * Math.ulp(value) + 3 * detector.deviation(over);
        return formulation.rank(sample).value() < value - least;
    }

    private void note(Sample sample) {
        if (best.offer(sample) && first == null) {
            first = sample;
        }
    }

    @Override
    public List<double[]> propose() {
        return scheduler.nextRound();
    }

    @Override
    public void absorb(List<Sample> samples) {
        count.add(samples.size());
        samples.forEach(this::note);
        scheduler.absorb(samples);
    }

    @Override
    public void resumeFrom(Sample lower) {
        answer = null;
        note(lower);
        remember(lower);
        scheduler.resume(
                () -> searchFrom(lower).then(this::confirm).then(this::finish).map(this::end));
    }

    @Override
    public void remember(Sample sample) {
        scheduler.cache().add(sample);
    }

    @Override
    public Optional<Sample> recall(double[] point, boolean recent) {
        PointKey key = new PointKey(point);
        return Optional.ofNullable(
                recent ? scheduler.cache().find(key) : scheduler.cache().findEarlier(key));
    }

    @Override
    public Optional<Termination> termination() {
        return scheduler.termination();
    }

    @Override
    public Optional<Answer> answer() {
        return Optional.ofNullable(answer)
                .or(() -> Optional.ofNullable(restarts).map(Multistart::answer).filter(this::stillStands));
    }

    /** Whether a minimum that was confirmed is still the best point, as far as a check could tell. */
    private boolean stillStands(Answer found) {
        Sample lowest = smoothedBest().or(best::sample).orElse(found.sample());
        double[] x = found.sample().point();
        return found.is(Cause.CONVERGED)
                && !gains(lowest, found.sample())
                && new Scales(setup, x).distance(x, lowest.point()) <= Math.sqrt(setup.tolerance());
    }

    @Override
    public OptionalDouble noiseLevel() {
        Noise noise = detector.noise();
        return noise.isPresent()
                ? OptionalDouble.of(smoothedBest().map(detector::deviation).orElse(noise.absolute()))
                : OptionalDouble.empty();
    }

    @Override
    public Optional<Sample> smoothedBest() {
        if (!detector.noise().isPresent()) {
            return Optional.empty();
        }
        return answer != null && !answer.sample().failed() ? Optional.of(answer.sample()) : supervisor.bestCenter();
    }

    @Override
    public List<String> models() {
        return supervisor.choice().names();
    }

    @Override
    public int checkEvaluations() {
        return count.checks();
    }
}
