package dev.curvet.optimizer;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.VectorObjective;
import dev.curvet.hessian.batch.BatchEvaluator;
import dev.curvet.hessian.check.Checks;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.optimizer.disk.PortablePath;
import dev.curvet.optimizer.problem.Sense;
import dev.curvet.optimizer.problem.UserProblem;
import dev.curvet.optimizer.run.Driver;
import dev.curvet.optimizer.run.JacobianStudy;
import dev.curvet.optimizer.run.LiveRun;
import dev.curvet.optimizer.run.Options;
import dev.curvet.optimizer.run.ProfileStudy;
import dev.curvet.optimizer.run.RunContext;
import dev.curvet.optimizer.run.RunListener;
import java.io.Serializable;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds a local minimum of a black-box function, in few evaluations.
 *
 * <pre>{@code
 * Result result = Minimizer.create().minimize(x -> Math.cosh(x[0] - 1) + x[1] * x[1], new double[] {0, 3});
 * }</pre>
 *
 * <p>A minimizer is immutable, and any number of threads may use it at once unless it has a journal, which admits one
 * run at a time. A run is deterministic: the same problem, options and values give the same points. NaN and infinite
 * values are failed evaluations, after which the run goes on. Interrupting the calling thread ends the run as {@link
 * Status#STOPPED}, and leaves the thread's flag set. Up to 2000 variables may be free.
 *
 * <p>It can be serialized if its listener, model and executor can, so that runs can be spread over a cluster. The
 * serialized form is for transport within one version of Curvet, not for storage.
 */
public final class Minimizer implements Serializable {
    private static final long serialVersionUID = 1;

    private final Options options;

    private Minimizer(Options options) {
        this.options = options;
    }

    /** {@return a minimizer with the default options} */
    public static Minimizer create() {
        return builder().build();
    }

    /** {@return a builder that holds the default options} */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Minimizes without bounds.
     *
     * @param objective the function
     * @param start the first point to evaluate
     * @return the best point, and why the run ended
     * @see #minimize(Objective, Problem)
     */
    public Result minimize(Objective objective, double[] start) {
        return minimize(objective, Problem.startingAt(start));
    }

    /**
     * Minimizes.
     *
     * @param objective the function
     * @param problem the start, the bounds and whatever else is known
     * @return the best point, and why the run ended
     * @throws MinimizationException if the objective, listener or model throws, or the executor fails
     * @throws IllegalArgumentException if the problem is too large or does not suit this method or the model, or its
     *     linear constraints contradict each other
     * @throws java.io.UncheckedIOException if the journal is in use, damaged, of another problem or cannot be opened
     */
    public Result minimize(Objective objective, Problem problem) {
        return solve(objective, problem, Sense.MINIMIZE);
    }

    /**
     * Maximizes without bounds.
     *
     * @param objective the function
     * @param start the first point to evaluate
     * @return the best point, and why the run ended
     * @see #maximize(Objective, Problem)
     */
    public Result maximize(Objective objective, double[] start) {
        return maximize(objective, Problem.startingAt(start));
    }

    /**
     * Maximizes, and is otherwise like {@link #minimize(Objective, Problem)}. The target, the earlier evaluations, the
     * result, the history and the journal all keep the objective's own sign.
     *
     * @param objective the function
     * @param problem the start, the bounds and whatever else is known
     * @return the best point, and why the run ended
     */
    public Result maximize(Objective objective, Problem problem) {
        return solve(objective, problem, Sense.MAXIMIZE);
    }

    /**
     * Begins a minimization whose points the caller evaluates. The executor, the evaluation time-out and the treatment
     * of exceptions do not apply to it.
     *
     * @param problem the start, the bounds and whatever else is known
     * @return the search, which has replayed the journal if there is one
     * @throws IllegalArgumentException if the problem is too large or does not suit this method or the model, or its
     *     linear constraints contradict each other
     * @throws java.io.UncheckedIOException if the journal is in use, damaged, of another problem or cannot be opened
     */
    public Search start(Problem problem) {
        return new Search(open(given(problem).asOptimization(Sense.MINIMIZE, false)));
    }

    /**
     * Begins a maximization whose points the caller evaluates, and is otherwise like {@link #start}.
     *
     * @param problem the start, the bounds and whatever else is known
     * @return the search
     */
    public Search startMaximizing(Problem problem) {
        return new Search(open(given(problem).asOptimization(Sense.MAXIMIZE, false)));
    }

    /**
     * Fits without bounds, by least squares.
     *
     * @param residuals the function, which returns the residuals
     * @param start the first point to evaluate
     * @return the estimates with their standard errors, and why the run ended
     * @see #fit(VectorObjective, Problem)
     */
    public Result fit(VectorObjective residuals, double[] start) {
        return fit(residuals, Problem.startingAt(start));
    }

    /**
     * Minimizes a {@linkplain Problem#withLoss loss} of residuals. Each residual has a model of its own, which takes far
     * fewer evaluations than minimizing their sum. Up to 1000 variables may be free, and the number of residuals times
     * n + 1 may be ten million.
     *
     * @param residuals the function, which returns the residuals and then any {@linkplain Problem#withConstraints
     *     constraints}
     * @param problem the start, the bounds and whatever else is known
     * @return the estimates with their standard errors, and why the run ended
     * @throws MinimizationException as {@link #minimize(Objective, Problem)} does, and if the function returns null or
     *     another number of outputs than it must
     * @throws IllegalArgumentException if the problem is too large, or its linear constraints contradict each other
     * @throws java.io.UncheckedIOException if the journal is in use, damaged, of another problem or cannot be opened
     */
    public Result fit(VectorObjective residuals, Problem problem) {
        return solve(
                Objects.requireNonNull(residuals, "residuals is null"),
                given(problem).asFit());
    }

    /**
     * Minimizes under {@linkplain Problem#withConstraints black-box constraints}, from a start that need not satisfy
     * them. A run that finds no feasible point is {@link Status#STALLED}. Up to 250 variables may be free, with up to
     * 2000 constraints. It throws as {@link #fit(VectorObjective, Problem)} does.
     *
     * @param function the function, which returns the objective and then the constraints
     * @param problem the start, the constraints' limits and whatever else is known
     * @return the best feasible point, or else the least infeasible, and why the run ended
     */
    public Result minimizeConstrained(VectorObjective function, Problem problem) {
        return solve(
                Objects.requireNonNull(function, "function is null"),
                given(problem).asOptimization(Sense.MINIMIZE, true));
    }

    /**
     * Maximizes, and is otherwise like {@link #minimizeConstrained}.
     *
     * @param function the function, which returns the objective and then the constraints
     * @param problem the start, the constraints' limits and whatever else is known
     * @return the best feasible point, or else the least infeasible, and why the run ended
     */
    public Result maximizeConstrained(VectorObjective function, Problem problem) {
        return solve(
                Objects.requireNonNull(function, "function is null"),
                given(problem).asOptimization(Sense.MAXIMIZE, true));
    }

    /**
     * Begins a {@linkplain #fit(VectorObjective, Problem) fit} whose points the caller evaluates, and is otherwise like
     * {@link #start}.
     *
     * @param problem the start, the bounds and whatever else is known
     * @return the search, which takes {@link Search#tellOutputs(double[][])}
     */
    public Search startFit(Problem problem) {
        return new Search(open(given(problem).asFit()));
    }

    /**
     * Begins a {@linkplain #minimizeConstrained constrained minimization} whose points the caller evaluates, and is
     * otherwise like {@link #start}.
     *
     * @param problem the start, the constraints' limits and whatever else is known
     * @return the search, which takes {@link Search#tellOutputs(double[][])}
     */
    public Search startConstrained(Problem problem) {
        return new Search(open(given(problem).asOptimization(Sense.MINIMIZE, true)));
    }

    /**
     * Begins a constrained maximization, and is otherwise like {@link #startConstrained}.
     *
     * @param problem the start, the constraints' limits and whatever else is known
     * @return the search, which takes {@link Search#tellOutputs(double[][])}
     */
    public Search startMaximizingConstrained(Problem problem) {
        return new Search(open(given(problem).asOptimization(Sense.MAXIMIZE, true)));
    }

    /**
     * Finds each variable's profile interval in a fit: the values at which the others can still keep the loss below a
     * threshold, within the bounds and constraints. Unlike a standard error, it holds where the model is not linear. Under
     * squares the threshold is the minimum times 1 + F(1, dof) / dof, or with sigmas the minimum plus chi-squared(1).
     *
     * <p>This is a run of its own, with this minimizer's budget, time limit, listener, executor and journal. The ends share
     * its rounds, and each takes about 2 (n + 1) evaluations. Those that the run does not reach are {@link
     * Interval.End#UNKNOWN}. The journal may be the fit's own, and each is then replayed from its own rows.
     *
     * @param residuals the function that was fitted
     * @param problem the problem that was fitted
     * @param fit the result
     * @param level the level of confidence, such as 0.95
     * @return an interval for each variable
     * @throws IllegalArgumentException if the result is not that of this function and problem, the loss has kinks, or no
     *     degree of freedom is left
     * @throws MinimizationException as {@link #fit(VectorObjective, Problem)} does
     */
    public List<Interval> profileFit(VectorObjective residuals, Problem problem, Result fit, double level) {
        BatchEvaluator evaluator = evaluatorOfOutputs(residuals, "residuals");
        if (Objects.requireNonNull(fit, "fit is null").fitStatistics().isEmpty()) {
            throw new IllegalArgumentException("fit is not the result of a fit; use profileLikelihood");
        }
        return profile(evaluator, new ProfileStudy(given(problem).asFit(), options, fit.run(), "fit", level));
    }

    /**
     * Finds each variable's profile interval in a likelihood, and is otherwise like {@link #profileFit}. The threshold is a
     * fall of half chi-squared(1). An end takes two or three times the evaluations that it does in a fit.
     *
     * @param logLikelihood the function that was maximized, or the negative log-likelihood if it was minimized
     * @param problem the problem that was solved
     * @param best the result
     * @param level the level of confidence, such as 0.95
     * @return an interval for each variable
     * @throws IllegalArgumentException if the result is not that of this function and problem
     */
    public List<Interval> profileLikelihood(Objective logLikelihood, Problem problem, Result best, double level) {
        return profile(evaluator(logLikelihood, "logLikelihood"), likelihoodStudy(problem, best, false, level));
    }

    /**
     * Profiles a likelihood under black-box constraints, and is otherwise like {@link #profileLikelihood}.
     *
     * @param function the function that was optimized, which returns the log-likelihood and then the constraints
     * @param problem the problem that was solved
     * @param best the result
     * @param level the level of confidence, such as 0.95
     * @return an interval for each variable
     */
    public List<Interval> profileConstrainedLikelihood(
            VectorObjective function, Problem problem, Result best, double level) {
        return profile(evaluatorOfOutputs(function, "function"), likelihoodStudy(problem, best, true, level));
    }

    private ProfileStudy likelihoodStudy(Problem problem, Result best, boolean hasOutputs, double level) {
        if (Objects.requireNonNull(best, "best is null").fitStatistics().isPresent()) {
            throw new IllegalArgumentException("best is the result of a fit; use profileFit");
        }
        UserProblem posed = given(problem).asOptimization(best.run().solution().sense(), hasOutputs);
        return new ProfileStudy(posed, options, best.run(), "best", level);
    }

    private List<Interval> profile(BatchEvaluator evaluator, ProfileStudy study) {
        return study.profiles(solve(evaluator, study.context(), Optional::empty).run()).stream()
                .map(Interval::new)
                .toList();
    }

    /**
     * Measures a fit's errors at a given point, such as that of a run which ended on its budget. They are those that the fit
     * would have if that were its minimum, which is not checked. It takes n + 2 evaluations, and a few times as many if the
     * outputs are rounded or noisy. Like {@link #profileFit}, it is a run of its own.
     *
     * @param residuals the function, which returns the residuals and then any constraints
     * @param problem the bounds, the sigmas and whatever else is known
     * @param point the estimates, within the bounds and the linear constraints
     * @return the statistics, which say why if they have no covariance
     * @throws MinimizationException as {@link #fit(VectorObjective, Problem)} does
     */
    public FitStatistics fitStatisticsAt(VectorObjective residuals, Problem problem, double[] point) {
        BatchEvaluator evaluator = evaluatorOfOutputs(residuals, "residuals");
        JacobianStudy study = new JacobianStudy(given(problem).asFit(), options, point);
        return new FitStatistics(study.analysis(
                solve(evaluator, study.context(), Optional::empty).run()));
    }

    private static Problem given(Problem problem) {
        return Objects.requireNonNull(problem, "problem is null");
    }

    private Result solve(Objective objective, Problem problem, Sense sense) {
        return solve(
                evaluator(objective, "objective"),
                new RunContext(given(problem).asOptimization(sense, false), options),
                causeIn(objective));
    }

    private Result solve(VectorObjective function, UserProblem problem) {
        return solve(evaluatorOfOutputs(function, "function"), new RunContext(problem, options), causeIn(function));
    }

    private BatchEvaluator evaluator(Objective objective, String name) {
        Objects.requireNonNull(objective, name + " is null");
        return new BatchEvaluator(objective::value, options.executor(), options.evaluationTimeout());
    }

    private BatchEvaluator evaluatorOfOutputs(VectorObjective function, String name) {
        Objects.requireNonNull(function, name + " is null");
        return BatchEvaluator.ofOutputs(function::values, options.executor(), options.evaluationTimeout());
    }

    /** A program knows why its calls fail. */
    private static Supplier<Optional<String>> causeIn(Object function) {
        return function instanceof Program program ? program::lastFailure : Optional::empty;
    }

    private Result solve(BatchEvaluator evaluator, RunContext context, Supplier<Optional<String>> cause) {
        try (LiveRun live = open(context)) {
            Driver driver = new Driver(evaluator, options, live, cause);
            while (!live.isDone()) {
                driver.evaluateRound();
                live.advance();
                Result.throwIfFailed(live);
            }
            return new Result(live.summary());
        }
    }

    private LiveRun open(UserProblem problem) {
        return open(new RunContext(problem, options));
    }

    private static LiveRun open(RunContext context) {
        LiveRun live = LiveRun.open(context);
        Result.throwIfFailed(live);
        return live;
    }

    /** Collects options, and refuses a bad one at once. Not thread-safe. */
    public static final class Builder {
        /** About the square root of the machine's precision, below which values near a minimum no longer differ. */
        private static final double DEFAULT_TOLERANCE = 1e-8;

        /** More than a check tries at one point that fails, so that a stray failure costs no probe. */
        private static final int DEFAULT_OUTAGE_AFTER = 5;

        private @Nullable Integer maxEvaluations;
        private @Nullable Double targetValue;
        private double tolerance = DEFAULT_TOLERANCE;
        private @Nullable Duration timeLimit;
        private @Nullable RunListener listener;
        private @Nullable ModelFactory model;
        private int batchSize = 1;
        private boolean asynchronous;
        private int outageAfter = DEFAULT_OUTAGE_AFTER;
        private @Nullable Duration outageWait;
        private @Nullable Executor executor;
        private @Nullable Duration evaluationTimeout;
        private @Nullable PortablePath journal;
        private String label = "";
        private boolean exceptionsAsFailures;
        private double absoluteNoise;
        private double relativeNoise;
        private @Nullable Long restartSeed;
        private @Nullable Boolean lookFar;
        private @Nullable Double feasibilityTolerance;
        private boolean curvature;
        private boolean bareLoop;
        private int historyLimit = Integer.MAX_VALUE;

        private Builder() {}

        /**
         * Sets the budget, which is never exceeded. Evaluations replayed from a journal count in it. The default is
         * 1000 (n + 1) for n free variables, and 20 (n + 1)<sup>2</sup> more if the curvature is wanted.
         *
         * @param maxEvaluations the most evaluations, at least 1
         * @return this builder
         */
        public Builder maxEvaluations(int maxEvaluations) {
            this.maxEvaluations = Checks.atLeast("maxEvaluations", maxEvaluations, 1);
            return this;
        }

        /**
         * Ends the run after the round in which a value is at most the target, or at least the target when
         * maximizing. Under constraints, only a feasible point counts. By default there is none.
         *
         * @param targetValue a value that is good enough
         * @return this builder
         */
        public Builder targetValue(double targetValue) {
            Checks.require(!Double.isNaN(targetValue), "targetValue", targetValue, "a number");
            this.targetValue = targetValue;
            return this;
        }

        /**
         * Sets how finely to resolve the minimum. The default is 1e-8. One of 1e-5 or more asks for a rough answer,
         * which is checked with fewer points and, unless {@link #lookFar} says otherwise, without a scan far from it.
         *
         * @param tolerance a share of the length over which the function varies in each variable, which may be far less
         *     than the variable's size; above 0 and below 1
         * @return this builder
         */
        public Builder tolerance(double tolerance) {
            Checks.require(tolerance > 0 && tolerance < 1, "tolerance", tolerance, "above 0 and below 1");
            this.tolerance = tolerance;
            return this;
        }

        /**
         * Sets by how much a black-box constraint may be missed and still count as satisfied. By default each has a
         * tolerance of its own, whatever its units: a few times its error, which comes of noise, of the rounding of its
         * value and of the rounding of the variables. A point that has once counted as feasible stays so.
         *
         * @param feasibilityTolerance the largest violation that is tolerated, in the constraints' units
         * @return this builder
         */
        public Builder feasibilityTolerance(double feasibilityTolerance) {
            this.feasibilityTolerance = Checks.nonNegative("feasibilityTolerance", feasibilityTolerance);
            return this;
        }

        /**
         * Ends the run once this much time has passed. Evaluations on an executor are then cancelled; one on the
         * calling thread is allowed to finish. By default there is no limit.
         *
         * @param timeLimit a positive duration, counted from the start of each run
         * @return this builder
         */
        public Builder timeLimit(Duration timeLimit) {
            this.timeLimit = positive("timeLimit", timeLimit);
            return this;
        }

        /**
         * Sets what hears of each evaluation and may stop the run.
         *
         * @param listener the listener, which all runs of the minimizer share
         * @return this builder
         */
        public Builder listener(Listener listener) {
            Objects.requireNonNull(listener, "listener is null");
            this.listener = standing -> listener.onEvaluation(new Progress(standing));
            return this;
        }

        /**
         * Fixes the kind of model. By default the minimizer chooses one, and changes it if it does not cope.
         *
         * @param model the kind of model
         * @return this builder
         */
        public Builder model(ModelFactory model) {
            this.model = Objects.requireNonNull(model, "model is null");
            return this;
        }

        /**
         * Sets how many points a round may hold. Wider rounds take fewer rounds but more evaluations. The default is 1.
         *
         * @param batchSize the number of evaluations that can run at once, at least 1
         * @return this builder
         */
        public Builder batchSize(int batchSize) {
            this.batchSize = Checks.atLeast("batchSize", batchSize, 1);
            return this;
        }

        /**
         * Chooses whether a worker gets its next point as soon as it is free, with at most the {@linkplain #batchSize
         * batch size} out at once. That saves time where evaluations take uneven times, for more evaluations. The points
         * then depend on the order in which values come back, which a journal records. By default points go out in
         * rounds.
         *
         * @param asynchronous whether to do without rounds
         * @return this builder
         */
        public Builder asynchronous(boolean asynchronous) {
            this.asynchronous = asynchronous;
            return this;
        }

        /**
         * Sets after how many failures in a row a point that has worked is evaluated again, at the cost of an
         * evaluation. If it fails, and then another such point, that is an outage: the run ends as {@link
         * Status#STOPPED}, and its journal forgets those failures. Once a row has proved harmless, the next must be
         * longer by twice as many. The default is 5.
         *
         * @param failures the shortest such row, or 0 if every failure is its point's own
         * @return this builder
         */
        public Builder outageAfter(int failures) {
            this.outageAfter = Checks.atLeast("failures", failures, 0);
            return this;
        }

        /**
         * Waits for each {@linkplain #outageAfter outage} to pass, and then goes on as if its calls had never been made.
         * Those calls, and the trials of a known point meanwhile, are not counted in the budget. Without a journal, the
         * run keeps all its evaluations in memory for this. It does not apply to a {@link Search}. By default an outage
         * ends the run at once.
         *
         * @param outageWait a positive duration, after which the outage ends the run
         * @return this builder
         */
        public Builder outageWait(Duration outageWait) {
            this.outageWait = positive("outageWait", outageWait);
            return this;
        }

        /**
         * Evaluates the points of a round concurrently, so the objective must be thread-safe. Set the {@linkplain
         * #batchSize batch size} too: the points depend on that alone. An {@link
         * java.util.concurrent.ExecutorService} is given serializable tasks, and an evaluation that it loses is
         * submitted again. By default evaluations run on the calling thread.
         *
         * @param executor the executor, which is never shut down
         * @return this builder
         */
        public Builder executor(Executor executor) {
            this.executor = Objects.requireNonNull(executor, "executor is null");
            return this;
        }

        /**
         * Counts an evaluation that takes too long as failed. Each evaluation then runs on a thread of its own, which
         * is interrupted and abandoned at the time-out. An executor that starts nothing for ten time-outs, and at least
         * five seconds, ends the run unless it can be seen to be busy. By default there is none.
         *
         * @param evaluationTimeout a positive duration, which does not include waiting in the executor's queue
         * @return this builder
         */
        public Builder evaluationTimeout(Duration evaluationTimeout) {
            this.evaluationTimeout = positive("evaluationTimeout", evaluationTimeout);
            return this;
        }

        /**
         * Records each evaluation durably as it finishes. If the file exists, the run replays it and goes on, without
         * repeating a recorded evaluation. If it cannot be written, the run ends as {@link Status#STOPPED}.
         *
         * @param journal a CSV file of the default file system, which is created if it is missing
         * @return this builder
         */
        public Builder journal(Path journal) {
            return journal(journal, "");
        }

        /**
         * Keeps a {@linkplain #journal(Path) journal} that names its objective. One with another label is refused.
         *
         * @param journal a CSV file of the default file system, which is created if it is missing
         * @param label any text, to be changed whenever the objective's values change
         * @return this builder
         */
        public Builder journal(Path journal, String label) {
            Objects.requireNonNull(journal, "journal is null");
            Objects.requireNonNull(label, "label is null");
            boolean local = journal.getFileSystem().equals(FileSystems.getDefault());
            Checks.require(local, "journal", journal, "on the default file system");
            this.journal = new PortablePath(journal);
            this.label = label;
            return this;
        }

        /**
         * Chooses what an {@link Exception} from the objective means. By default it ends the run with a {@link
         * MinimizationException}, as an {@link Error} always does.
         *
         * @param exceptionsAsFailures whether to count it as a failed evaluation and go on
         * @return this builder
         */
        public Builder exceptionsAsFailures(boolean exceptionsAsFailures) {
            this.exceptionsAsFailures = exceptionsAsFailures;
            return this;
        }

        /**
         * Declares noise of a fixed size. By default the minimizer detects noise and estimates its level.
         *
         * @param absoluteNoise the standard deviation of a value, or in a fit of each residual, or 0 to declare none
         * @return this builder
         */
        public Builder absoluteNoise(double absoluteNoise) {
            this.absoluteNoise = Checks.nonNegative("absoluteNoise", absoluteNoise);
            return this;
        }

        /**
         * Declares noise in proportion to the value. It may be combined with {@linkplain #absoluteNoise absolute} noise.
         *
         * @param relativeNoise the standard deviation of a value or a residual as a share of its size, or 0 to declare none
         * @return this builder
         */
        public Builder relativeNoise(double relativeNoise) {
            this.relativeNoise = Checks.nonNegative("relativeNoise", relativeNoise);
            return this;
        }

        /**
         * Goes on after the first minimum to look for other basins, until few are likely to be left or the budget is
         * spent. By default the run ends at the first minimum.
         *
         * @param seed the seed that decides where to restart
         * @return this builder
         */
        public Builder restarts(long seed) {
            this.restartSeed = seed;
            return this;
        }

        /**
         * Chooses whether to look for lower values far from a minimum before the run ends. By default it scans up to a
         * few times each variable's size away, unless there is noise or the {@linkplain #tolerance tolerance} is 1e-5
         * or looser, and it follows level valleys and variables without effect much farther. Turn it off for an
         * objective that is dear or unsafe there. The search itself may still take long steps.
         *
         * @param lookFar whether to look far from the answer
         * @return this builder
         */
        public Builder lookFar(boolean lookFar) {
            this.lookFar = lookFar;
            return this;
        }

        /**
         * Chooses whether to measure the {@linkplain Result#curvature() curvature} at the solution, with fresh
         * evaluations that count in the budget. By default it is not measured.
         *
         * @param curvature whether to measure it
         * @return this builder
         */
        public Builder curvature(boolean curvature) {
            this.curvature = curvature;
            return this;
        }

        /**
         * Limits the {@linkplain Result#history() history}, and with it the memory of a long run. The points do not
         * depend on it. By default everything is kept.
         *
         * @param historyLimit how many of the latest evaluations to keep, which may be 0
         * @return this builder
         */
        public Builder historyLimit(int historyLimit) {
            this.historyLimit = Checks.atLeast("historyLimit", historyLimit, 0);
            return this;
        }

        /**
         * Chooses whether only the {@linkplain #model model} moves the search after the first stencil, so that a run
         * measures the model. There is then no check, far look, kink search, ray or change of model, and the run ends as
         * {@link Status#STALLED} when the model has nothing more to offer. It is never {@link Status#CONVERGED} or {@link
         * Status#UNBOUNDED}, and a fit has no standard errors. Noise is still detected and measured. By default the loop
         * is not bare.
         *
         * @param bareLoop whether to run the trust-region loop alone
         * @return this builder
         */
        public Builder bareLoop(boolean bareLoop) {
            this.bareLoop = bareLoop;
            return this;
        }

        /**
         * {@return a minimizer with these options, which later changes to the builder do not affect}
         *
         * @throws IllegalArgumentException if the {@linkplain #bareLoop bare loop} is combined with {@link #restarts},
         *     {@code lookFar(true)} or {@code curvature(true)}
         */
        public Minimizer build() {
            refuseInBareLoop(restartSeed != null, "restarts");
            refuseInBareLoop(Boolean.TRUE.equals(lookFar), "lookFar(true)");
            refuseInBareLoop(curvature, "curvature(true)");
            if (outageWait != null && outageAfter == 0) {
                throw new IllegalArgumentException(
                        "outageWait cannot be combined with outageAfter(0), which sees none");
            }
            return new Minimizer(new Options(
                    maxEvaluations,
                    targetValue,
                    tolerance,
                    timeLimit,
                    listener,
                    model,
                    batchSize,
                    asynchronous,
                    outageAfter,
                    outageWait,
                    executor,
                    evaluationTimeout,
                    journal,
                    label,
                    exceptionsAsFailures,
                    absoluteNoise,
                    relativeNoise,
                    restartSeed,
                    lookFar,
                    feasibilityTolerance,
                    curvature,
                    bareLoop,
                    historyLimit));
        }

        private void refuseInBareLoop(boolean wanted, String option) {
            if (bareLoop && wanted) {
                throw new IllegalArgumentException("bareLoop(true) cannot be combined with " + option
                        + ", which would move the search to points that the model did not choose");
            }
        }

        private static Duration positive(String name, Duration value) {
            Objects.requireNonNull(value, name + " is null");
            Checks.require(value.compareTo(Duration.ZERO) > 0, name, value, "positive");
            return value;
        }
    }
}
