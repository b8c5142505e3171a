package dev.curvet.optimizer.run;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.RunState;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.problem.UserProblem;
import dev.curvet.optimizer.problem.Variables;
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
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The profile intervals of a result: checks what they are asked of, sets the threshold, and reads the ends. */
public final class ProfileStudy implements Study {
    /** The function must give the result's value again to this share of the rise, or to this many deviations. */
    private static final double SAME = 0.05;

    private static final double DEVIATIONS = 10;

    /** An estimate is far from its start at this factor, and ill known if its standard error is the second times its size. */
    private static final double FAR = 100;

    private static final double LOST = 10;

    private final RunSummary result;
    private final double level;
    private final RunContext context;
    private final double rise;
    private final List<Integer> discrete;

    /** The variables that can move, and for each in turn the directions of its lower and its upper end. */
    private final List<Integer> movable = new ArrayList<>();

    private final List<double[]> directions = new ArrayList<>();
    private final SortedMap<Integer, Double> homes = new TreeMap<>();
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
        UserProblem atEstimates = problem.at(name + "'s point", x);
        double[] start = problem.bounds().clip(problem.start());
        List<Integer> astray = IntStream.range(0, x.length)
                .filter(i -> isAstray(result, i, start[i]))
                .boxed()
                .toList();
        List<Integer> vanished = problem.variables().logScale().stream()
                .filter(i -> astray.contains(i) && x[i] < start[i])
                .toList();
        this.context = RunContext.ofStudy(plain(atEstimates, vanished, start), options, this);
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
                int axis = Vectors.argMax(upward);
                if (astray.contains(i) && !vanished.contains(i) && Vectors.norm(upward) == upward[axis]) {
                    homes.put(axis, context.free().select(Vectors.with(x, i, start[i]))[axis]);
                }
                directions.addAll(List.of(Vectors.times(-1, upward), upward));
            }
        }
    }

    /** Whether a variable has gone where it no longer matters: the run says so, or it is far from its start and ill known. */
    private static boolean isAstray(RunSummary result, int i, double start) {
        Solution solution = result.solution();
        double size = Math.abs(solution.sample().point()[i]);
        double[][] covariance =
                solution.fit() == null ? null : solution.fit().errors().covariance();
        boolean isFar = size > FAR * (start == 0 ? 1 : Math.abs(start))
                || (result.variables().logScale().contains(i) && FAR * size < start);
        boolean illKnown = covariance != null
                ? Math.sqrt(covariance[i][i]) > LOST * size
                : solution.fit() != null || result.termination().cause() != Termination.Cause.CONVERGED;
        return solution.runaways().contains(i) || solution.ineffective().contains(i) || (isFar && illKnown);
    }

    /** Takes some variables off their log scale, along which a model cannot see that they would leave 0 again. */
    private static UserProblem plain(UserProblem problem, List<Integer> vanished, double[] start) {
        if (vanished.isEmpty()) {
            return problem;
        }
        double[] x = problem.start();
        double[] given = problem.typicalSizes();
        double[] sizes = IntStream.range(0, x.length)
                .mapToDouble(i -> vanished.contains(i)
                        ? Math.max(start[i], x[i])
                        : given != null ? given[i] : x[i] == 0 ? 1 : Math.abs(x[i]))
                .toArray();
        Variables variables = problem.variables();
        return new UserProblem(
                x,
                problem.bounds(),
                sizes,
                List.of(),
                problem.goal(),
                problem.linear(),
                problem.limits(),
                variables.withLogScale(variables.logScale().stream()
                        .filter(i -> !vanished.contains(i))
                        .toList()),
                problem.hasOutputs());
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
                    return stranger == null ? fresh.run(center, least, rise, noise, homes) : Task.done();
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
        boolean reachesZero = end.outcome() == StopCause.LIMIT && onBound && stated != bound;
        return new FoundEnd(reachesZero ? StopCause.OPEN : end.outcome(), value, point, onBound);
    }
}
