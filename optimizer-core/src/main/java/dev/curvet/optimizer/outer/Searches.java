package dev.curvet.optimizer.outer;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.archive.Incumbent;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.Drift;
import dev.curvet.optimizer.local.LocalSearch;
import dev.curvet.optimizer.local.check.Sensitivities;
import dev.curvet.optimizer.local.state.RunState;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Poses a run's local searches, and keeps what an outer search needs of them: the best sample, and the best centre. */
public final class Searches {
    /** A search that is short of feasibility is worth following up if it lowers the violation to this share. */
    private static final double CLEARLY = 0.999;

    private final SearchProblem problem;
    private final RunState run;
    private final Incumbent best;
    private final Incumbent finishedCenters;
    private final double[] worstViolations;
    private final Drift leaders;
    private @Nullable Sample latestCenter;

    public Searches(SearchProblem problem, RunState run) {
        this.problem = problem;
        this.run = run;
        this.worstViolations = new double[problem.roles().constraints().count()];
        this.leaders = new Drift(prepare(problem.start(), Set.of()));
        this.best = new Incumbent(run.feasibility()::compareRanked);
        this.finishedCenters = new Incumbent(run.feasibility()::compareRanked);
    }

    public SearchProblem problem() {
        return problem;
    }

    public RunState run() {
        return run;
    }

    /** Takes note of an evaluation, or of one that may have been certified since. */
    public void note(Sample sample) {
        if (best.offer(sample) && problem.roles().goal().isFit()) {
            leaders.add(sample);
        }
        for (int j = 0; j < worstViolations.length && !sample.failed(); j++) {
            worstViolations[j] =
                    Math.max(worstViolations[j], problem.roles().constraints().violation(j, sample));
        }
    }

    /** Returns the most by which a constraint has been violated. */
    double worstViolation(int j) {
        return worstViolations[j];
    }

    /** Returns the best evaluation, unless all have failed. */
    public Optional<Sample> best() {
        return best.sample();
    }

    /** Returns the best centre of the search under way and of those before it. Under noise its value is a smoothed one. */
    public Optional<Sample> bestCenter() {
        return Stream.concat(finishedCenters.sample().stream(), Stream.ofNullable(latestCenter))
                .min(run.feasibility()::compareRanked);
    }

    /** Returns the state of a search that is to begin at a point, and treats some constraints as passing or failing. */
    public SearchState prepare(double[] start, Set<Integer> barriers) {
        return SearchState.startingAt(start, problem, barriers, run);
    }

    /** Runs a search, with the arguments of {@link LocalSearch#run}. */
    public Task<Answer> search(SearchState state, boolean looksFinished, Predicate<Region> hopeless) {
        return search(state, List.of(), looksFinished, hopeless);
    }

    /**
     * Runs a fit's search from a point that rough searches have found. They may have followed a valley to where it is level,
     * and only the way there shows that it leads outward.
     */
    public Task<Answer> finish(SearchState state) {
        return search(state, leaders.trail(), true, region -> false);
    }

    private Task<Answer> search(
            SearchState state, List<Sample> trail, boolean looksFinished, Predicate<Region> hopeless) {
        bestCenter().ifPresent(finishedCenters::offer);
        latestCenter = null;

        return Task.defer(() -> LocalSearch.run(state, trail, looksFinished, hopeless, this::moveCenter))
                .map(answer -> {
                    moveCenter(answer.sample());
                    return answer;
                });
    }

    public Task<Answer> searchFrom(Sample from, Set<Integer> barriers) {
        return search(prepare(from.point(), barriers), false, region -> false);
    }

    /** A centre may have been certified as feasible since it was noted, and so may the one before it. */
    private void moveCenter(Sample center) {
        if (problem.roles().isConstrained() && !run.errors().isNoisy()) {
            Stream.concat(Stream.ofNullable(latestCenter), Stream.of(center)).forEach(this::note);
        }
        latestCenter = center.failed() ? latestCenter : center;
    }

    /** Returns whether a sample is better than an answer, by more than its search could tell. */
    public boolean beats(Sample sample, Answer answer) {
        // What a sample gains by using up the tolerance of the constraints is no gain.
        Sensitivities measured = answer.sensitivities();
        Limits limits = problem.roles().constraints();
        double unearned = measured == null || sample.failed()
                ? 0
                : IntStream.range(0, limits.count())
                        .mapToDouble(j -> 2
                                * Math.abs(measured.outputMultipliers()[
                                        problem.roles().goalCount(sample) + j])
                                * limits.violation(j, sample))
                        .sum();
        return beats(sample, answer.sample(), answer.margin() + unearned);
    }

    private boolean beats(Sample sample, Sample other, double margin) {
        if (sample.failed() || other.failed()) {
            return !sample.failed();
        }
        boolean feasible = run.feasibility().holds(sample);
        if (feasible != run.feasibility().holds(other)) {
            return feasible;
        }
        Limits limits = problem.roles().constraints();
        return feasible
                ? goal(sample) < goal(other) - margin - 100 * Math.ulp(goal(other))
                : limits.violation(sample) < CLEARLY * limits.violation(other);
    }

    /** Returns a sample's value without any search's penalty. */
    public double goal(Sample sample) {
        return problem.roles().isConstrained() ? problem.roles().goalOf(sample.outputs()) : sample.value();
    }
}
