package dev.curvet.optimizer;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Curvature;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.run.LiveRun;
import dev.curvet.optimizer.run.RunSummary;
import dev.curvet.optimizer.text.Json;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What a run found, what it cost, and why it ended. Values have the objective's own sign. Immutable. Its serialized form
 * is for transport within one version of Curvet; to keep a result, use {@link #toJson}.
 */
public final class Result implements Serializable {
    private static final long serialVersionUID = 1;

    private final RunSummary run;

    Result(RunSummary run) {
        this.run = run;
    }

    /** {@return whether an {@linkplain Minimizer.Builder#outageAfter outage} stopped the run, which may go on later} */
    public boolean isOutage() {
        return status() == Status.STOPPED && reason().startsWith(Termination.OUTAGE);
    }

    /** Throws the result so far, if the run has ended by an exception. */
    static void throwIfFailed(LiveRun live) {
        live.fault().ifPresent(fault -> {
            Result result = new Result(live.summary());
            throw new MinimizationException(result.reason(), fault, result);
        });
    }

    /**
     * {@return a copy of the best point} Without noise it is the point with the best value seen, earlier evaluations
     * included; under constraints, the best feasible one, or else the least infeasible. Under {@linkplain #noiseLevel()
     * noise} it is the evaluated point that the model holds best, unless a value reached the target. The reuse model
     * chooses it by a smoothing fit, rather than by the luckiest draw. If no value was finite, it is the start.
     */
    public double[] point() {
        return run.solution().sample().point();
    }

    /**
     * {@return the value at the {@linkplain #point() best point}} It is what the objective returned, or the loss of a fit's
     * residuals. Under noise, the reuse model gives its estimate of the value without noise instead, unless a value
     * reached the target. Other {@linkplain #models() models} give one noisy evaluation. If no value was finite, it is NaN.
     */
    public double value() {
        return run.solution().sample().value();
    }

    /**
     * {@return a copy of what the function returned at the {@linkplain #point() best point}} For a fit these are the
     * residuals, before any sigmas, and then the constraints; for an objective of one value, that value. It is empty if
     * a function with several outputs never succeeded.
     */
    public double[] outputs() {
        return run.solution().outputs().clone();
    }

    /**
     * {@return whether the point satisfies the black-box constraints, within the {@linkplain
     * Minimizer.Builder#feasibilityTolerance tolerance}} Bounds and linear constraints hold at every point.
     */
    public boolean isFeasible() {
        return run.solution().feasible();
    }

    /**
     * {@return the largest amount by which the point misses a black-box constraint, in the user's units} It is 0 without
     * any, and NaN if there are some and every evaluation failed.
     */
    public double violation() {
        return run.solution().violation();
    }

    /** {@return the bounds and constraints that the point is on or beyond; none for a problem with only bounds} */
    public List<ActiveConstraint> activeConstraints() {
        return run.solution().active().stream()
                .map(limit -> new ActiveConstraint(limit, run.variables()))
                .toList();
    }

    /** {@return how well the data determine the estimates, if the run was a fit} */
    public Optional<FitStatistics> fitStatistics() {
        return Optional.ofNullable(run.solution().fit()).map(FitStatistics::new);
    }

    /**
     * {@return the covariance of the estimates} A converged fit has {@linkplain FitStatistics#covariance its own}. Any
     * other run has that of its {@linkplain #curvature() curvature}, if that was asked for.
     */
    public Optional<double[][]> covariance() {
        return fitStatistics().map(FitStatistics::covariance).orElseGet(() -> curvature()
                .flatMap(Curvature::covariance));
    }

    /** {@return the square roots of the {@linkplain #covariance() covariance's} diagonal} */
    public Optional<double[]> standardErrors() {
        return fitStatistics().map(FitStatistics::standardErrors).orElseGet(() -> curvature()
                .flatMap(Curvature::standardErrors));
    }

    /**
     * Gives any function of the variables with its standard error, from the {@linkplain #covariance() covariance} and the
     * function's slopes. It makes no evaluation of the objective.
     *
     * @param function a smooth function of the variables, which is called 2 n + 1 times near the point, within the bounds
     * @return its value and error, or nothing if there is no covariance
     */
    public Optional<Estimate> propagate(Objective function) {
        Objects.requireNonNull(function, "function is null");
        return covariance().map(covariance -> new Estimate(function, point(), covariance, run.bounds()));
    }

    /**
     * {@return what the last model knew, if the run ended on its budget or its time limit} It is empty if the evaluations near the
     * point were too few for a model.
     */
    public Optional<Provisional> provisional() {
        return Optional.ofNullable(run.prospects()).map(prospects -> new Provisional(prospects, run.variables()));
    }

    /** {@return why the run ended} */
    public Status status() {
        return Status.valueOf(run.termination().cause().name());
    }

    /**
     * {@return whether the point is an answer, though perhaps not yet the best one} It is if it is feasible, its value is
     * finite, and the run was neither {@link Status#STOPPED} nor {@link Status#UNBOUNDED}.
     */
    public boolean isUsable() {
        return switch (status()) {
            case CONVERGED, TARGET_REACHED, BUDGET_EXHAUSTED, TIME_LIMIT, STALLED ->
                Double.isFinite(value()) && isFeasible();
            case STOPPED, UNBOUNDED, NO_FINITE_VALUE -> false;
        };
    }

    /** {@return why the run ended, in words that are meant for people and may change} */
    public String reason() {
        List<Integer> runaways = runawayVariables();
        return runaways.isEmpty() || !run.variables().isNamed()
                ? run.termination().reason()
                : run.termination()
                        .adding("Running off: " + run.variables().list(runaways) + ".")
                        .reason();
    }

    /**
     * {@return the number of evaluations} It includes those that failed and those replayed from a journal, but not the
     * problem's earlier evaluations, nor any that were cancelled.
     */
    public int evaluations() {
        return run.evaluations();
    }

    /** {@return how many of the evaluations gave no finite value} */
    public int failedEvaluations() {
        return run.failures();
    }

    /** {@return how many of the evaluations went into checking for convergence} */
    public int checkEvaluations() {
        return run.checkEvaluations();
    }

    /** {@return how many of the evaluations were read from a journal rather than made now} */
    public int reusedEvaluations() {
        return run.reused();
    }

    /** {@return the number of batches evaluated, which is the number of evaluations if the batch size is 1} */
    public int rounds() {
        return run.rounds();
    }

    /**
     * {@return the evaluations in the order in which they were proposed, as an unmodifiable list} With a {@linkplain
     * Minimizer.Builder#historyLimit limit} it holds the latest only. It is stored compactly, and makes each sample
     * when it is read. Of several outputs it keeps the latest five million numbers.
     */
    public List<Sample> history() {
        return run.history();
    }

    /** {@return the names of the models that ran, in order} */
    public List<String> models() {
        return run.models();
    }

    /** {@return the standard deviation of the noise near the best point, if noise was declared or detected} */
    public OptionalDouble noiseLevel() {
        Double level = run.noiseLevel();
        return level == null ? OptionalDouble.empty() : OptionalDouble.of(level);
    }

    /**
     * {@return the variables, counted from 0, that are integers or take steps, listed values or categories} Standard
     * errors, covariances, multipliers and the curvature are conditional on their values, which count as fixed there.
     */
    public List<Integer> discreteVariables() {
        return run.variables().discrete();
    }

    /**
     * {@return the variables, counted from 0, that had no effect at the last point} Moving one either way left the
     * value as it was to the last bit, so its entry in the point means nothing.
     */
    public List<Integer> ineffectiveVariables() {
        return run.solution().ineffective();
    }

    /**
     * {@return the variables, counted from 0, that run off toward no bound} The status is then {@link Status#UNBOUNDED}
     * if the value goes on falling, and {@link Status#STALLED} if it levels out.
     */
    public List<Integer> runawayVariables() {
        return run.solution().runaways();
    }

    /**
     * Gives the Hessian at the solution, with its covariance and standard errors. It is that of the function that was
     * minimized, which is the negated objective when maximizing, so a log-likelihood needs no change of sign. Its centre
     * is where the search ended; one of its own evaluations may have become the {@linkplain #point() best point} since.
     *
     * @return the Hessian, if it was {@linkplain Minimizer.Builder#curvature asked for}, the search converged, stalled
     *     or reached its target, and the budget had room for it
     */
    public Optional<Curvature> curvature() {
        return Optional.ofNullable(run.curvature());
    }

    /**
     * {@return this result as one JSON object, with the keys of the command line's {@code --json}} Numbers read back
     * exactly, and one that is not finite is {@code null}. Indices count from 0, and variables without {@linkplain
     * Problem#withNames names} are called x1, x2 and so on. It holds the points and values of the {@linkplain #history()
     * history}, unless that is empty. The text is ASCII.
     */
    public String toJson() {
        return Json.document(ResultMembers.of(this));
    }

    RunSummary run() {
        return run;
    }

    /** Returns the variables whose bounds are equal. */
    List<Integer> fixedVariables() {
        Bounds bounds = run.bounds();
        return IntStream.range(0, bounds.dimension())
                .filter(i -> bounds.lower(i) == bounds.upper(i))
                .boxed()
                .toList();
    }

    /** {@return a summary of a few lines, which is meant for people and may change} */
    @Override
    public String toString() {
        return Summary.of(this);
    }
}
