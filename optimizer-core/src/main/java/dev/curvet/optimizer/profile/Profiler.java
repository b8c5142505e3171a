package dev.curvet.optimizer.profile;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.state.RunState;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.profile.ProfileEnd.StopCause;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the ends of some intervals side by side, from a problem's start. What it has can be read at any time. */
public final class Profiler {
    /** The models are of no use once the loss's error is this share of the rise, and the refits at the second share. */
    private static final double ROUGH = 0.1;

    private static final double BLURRED = 1;

    /** A point is lower than the estimates if it gains this many tolerances. */
    private static final double CLEARLY = 3;

    private final SearchProblem problem;
    private final RunState run;
    private final List<double[]> directions;
    private final List<Trail> trails = new ArrayList<>();
    private final @Nullable ProfileEnd[] ends;
    private double toBeat = Double.NEGATIVE_INFINITY;
    private @Nullable Sample lower;

    /** Takes, for each end, the gradient of what is to be as great as it can. */
    public Profiler(SearchProblem problem, RunState run, List<double[]> directions) {
        this.problem = problem;
        this.run = run;
        this.directions = directions;
        this.ends = new ProfileEnd[directions.size()];
    }

    /**
     * Finds every end, and then the minimum near any lower point that it met.
     *
     * @param center the evaluation at the start
     * @param least the loss there, without noise
     * @param rise how far the threshold lies above that
     * @param noise the deviation of the loss
     * @param homes for each variable that has run off, where the user started it
     */
    public Task<Task.Unit> run(
            Sample center, double least, double rise, double noise, SortedMap<Integer, Double> homes) {
        return new Foothold(problem, run, homes, least, rise)
                .from(center)
                .then(foothold -> from(foothold, least, rise, noise));
    }

    private Task<Task.Unit> from(Sample center, double least, double rise, double noise) {
        Surveyor surveyor =
                problem.roles().goal().isFit() ? new ResidualSurveyor(problem) : new LikelihoodSurveyor(problem);
        return surveyor.begin(center, rise)
                .map(origin -> origin.filter(measured -> measured.station().isFinite()))
                .then(origin -> {
                    Terrain terrain = Terrain.of(problem, run, center, least, rise, noise, origin);
                    toBeat = least - CLEARLY * terrain.tolerance();
                    directions.forEach(direction -> trails.add(new Trail(terrain, direction)));
                    return Task.all(IntStream.range(0, ends.length)
                            .mapToObj(k -> find(terrain, surveyor, origin, trails.get(k))
                                    .via(points -> Task.evaluate(points).map(this::watch))
                                    .map(end -> ends[k] = end))
                            .toList());
                })
                .andThen(() -> lower == null
                        ? Task.done()
                        : new Refit(problem, run)
                                .from(lower.point())
                                .via(points -> Task.evaluate(points).map(this::watch))
                                .andThen(Task::done));
    }

    private static Task<ProfileEnd> find(
            Terrain terrain, Surveyor surveyor, Optional<Surveyor.Origin> origin, Trail trail) {
        if (trail.bound() <= 0) {
            return Task.done(trail.endAtLast(StopCause.LIMIT));
        }
        if (!(terrain.tolerance() < BLURRED * terrain.rise())) {
            return Task.done(trail.endAtLast(StopCause.BLURRED));
        }
        Task<Optional<ProfileEnd>> onModels = origin.isEmpty() || terrain.tolerance() > ROUGH * terrain.rise()
                ? Task.done(Optional.empty())
                : new ModelWalk(terrain, surveyor, trail).from(origin.get().station());
        return onModels.map(end -> end.or(trail::abandon))
                .then(end -> end.isPresent() ? Task.done(end.get()) : new RefitWalk(terrain, trail).run());
    }

    private List<Sample> watch(List<Sample> samples) {
        for (Sample sample : samples) {
            if (!sample.failed() && sample.value() < toBeat && run.feasibility().holds(sample)) {
                toBeat = sample.value();
                lower = sample;
            }
        }
        return samples;
    }

    /** Returns an end, or how far the search for it has come. */
    public ProfileEnd end(int index) {
        ProfileEnd end = ends[index];
        if (end != null) {
            return end;
        }
        return trails.isEmpty()
                ? new ProfileEnd(StopCause.UNFINISHED, problem.start())
                : trails.get(index).endAtLast(StopCause.UNFINISHED);
    }

    /** Returns the lowest feasible sample, if it is clearly lower than the estimates. */
    public Optional<Sample> lower() {
        return Optional.ofNullable(lower);
    }
}
