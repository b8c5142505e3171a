package dev.curvet.optimizer.run;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.RunState;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.problem.UserProblem;
import dev.curvet.optimizer.profile.ProfileEnd;
import dev.curvet.optimizer.profile.ProfileEnd.StopCause;
import dev.curvet.optimizer.profile.Profiler;
import dev.curvet.optimizer.run.Profile.FoundEnd;
import dev.curvet.optimizer.statistics.Quantiles;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The profile intervals of a result: checks what they are asked of, sets the threshold, and reads the ends. */
public final class ProfileStudy implements Study {
    /** The function must give the result's value again to this share of the rise, or to this many deviations. */
    private static final double SAME = 0.05;

    private static final double DEVIATIONS = 10;

    private final RunSummary result;
    private final double level;
    private final RunContext context;
    private final double rise;
    private final List<Integer> discrete;

    /** The variables that can move, and for each in turn the directions of its lower and its upper end. */
    private final List<Integer> movable = new ArrayList<>();

    private final List<double[]> directions = new ArrayList<>();
    private @Nullable Profiler profiler;
    private @Nullable Sample stranger;

    /**
     * Prepares the study.
     *
     * @param name what the caller calls the result
     * @throws IllegalArgumentException if the result does not suit the problem, or gives no threshold
     */
    public ProfileStudy(UserProblem problem, Options options, RunSummary result, String name, double level) {
        this.result = result;
        this.discrete = problem.variables().discrete();
        this.level = Quantiles.requireLevel(level);
        Solution solution = result.solution();
        if (solution.sample().failed() || !solution.feasible()) {
            throw new IllegalArgumentException(name + " has no feasible point with a finite value");
        }
        double[] x = solution.sample().point();
        this.context = RunContext.ofStudy(problem, name + "'s point", x, options, this);
        this.rise = problem.goal().isFit()
                ? Objects.requireNonNull(solution.fit()).rise(problem.goal(), solution.outputs(), level)
                : Quantiles.normal(level) * Quantiles.normal(level) / 2;
        int n = context.free().count();
        double[][] moves = IntStream.range(0, n)
                .mapToObj(k -> context.free().expandMove(x, Vectors.with(new double[n], k, 1)))
                .toArray(double[][]::new);
        double[][] gradients = n == 0 ? new double[x.length][0] : Matrices.transpose(moves);
        for (int i = 0; i < x.length; i++) {
            if (Vectors.maxAbs(gradients[i]) > 0) {
                double[] upward = Vectors.over(gradients[i], Vectors.maxAbs(gradients[i]));
                movable.add(i);
                directions.addAll(List.of(Vectors.times(-1, upward), upward));
            }
        }
    }

    public RunContext context() {
        return context;
    }

    @Override
    public Task<Task.Unit> begin(RunContext plan, SearchProblem problem, RunState run) {
        Profiler fresh = new Profiler(problem, run, directions);
        profiler = fresh;
        double least =
                plan.problem().goal().sense().orient(result.solution().sample().value());
        double noise = Objects.requireNonNullElse(result.noiseLevel(), 0.0);
        return directions.isEmpty()
                ? Task.done()
                : Task.evaluate(List.of(problem.start())).then(samples -> {
                    Sample center = samples.get(0);
                    double allowed = SAME * rise + DEVIATIONS * (noise + Math.ulp(least));
                    stranger = Math.abs(center.value() - least) <= allowed ? null : plan.fromEngine(center);
                    return stranger == null ? fresh.run(center, least, rise, noise) : Task.done();
                });
    }

    /**
     * Returns each variable's profile, once the run has ended.
     *
     * @throws IllegalArgumentException if the function is not the one that gave the result
     */
    public List<Profile> profiles(RunSummary run) {
        Sample best = result.solution().sample();
        if (stranger != null) {
            throw new IllegalArgumentException("the function and the problem give " + stranger.value()
                    + " at the result's point, but its value is " + best.value()
                    + "; pass those that the result came from");
        }
        Optional<Sample> lower =
                Optional.ofNullable(profiler).flatMap(Profiler::lower).map(context::fromEngine);
        lower.ifPresent(sample -> Logs.run()
                .warn(
                        "Profiling met a better point, with the value {} in place of {}; search again from there",
                        sample.value(),
                        best.value()));
        double[] x = best.point();
        return IntStream.range(0, x.length)
                .mapToObj(i -> new Profile(
                        context.problem().variables(),
                        i,
                        x[i],
                        level,
                        best.value() + context.problem().goal().sense().orient(rise),
                        side(i, 0),
                        side(i, 1),
                        discrete,
                        lower.orElse(null),
                        run.evaluations(),
                        run.termination().reason()))
                .toList();
    }

    private FoundEnd side(int variable, int upper) {
        double[] x = result.solution().sample().point();
        int place = movable.indexOf(variable);
        if (place < 0 || profiler == null) {
            return place < 0
                    ? new FoundEnd(null, x[variable], x, false)
                    : new FoundEnd(StopCause.UNFINISHED, Double.NaN, x, false);
        }
        ProfileEnd end = profiler.end(2 * place + upper);
        double[] point = context.free().expand(end.point());
        Bounds bounds = context.bounds();
        double bound = upper == 1 ? bounds.upper(variable) : bounds.lower(variable);
        // A log scale keeps a variable above 0 by the least number that there is.
        double stated = bound == Double.MIN_NORMAL ? 0 : bound;
        boolean onBound = Math.abs(point[variable] - bound) <= 1e-8 * Math.abs(point[variable] - x[variable]);
        double value =
                switch (end.outcome()) {
                    case THRESHOLD, EDGE -> point[variable];
                    case LIMIT -> onBound ? stated : point[variable];
                    case OPEN -> stated;
                    case BLURRED, UNFINISHED -> Double.NaN;
                };
        return new FoundEnd(end.outcome(), value, point, onBound);
    }
}
