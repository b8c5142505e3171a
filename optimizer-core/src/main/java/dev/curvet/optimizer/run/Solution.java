package dev.curvet.optimizer.run;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.optimizer.archive.Feasibility;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.domain.Limit;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.check.Sensitivities;
import dev.curvet.optimizer.local.state.Termination.Cause;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.problem.Sense;
import dev.curvet.optimizer.problem.UserProblem;
import dev.curvet.optimizer.statistics.FitAnalysis;
import dev.curvet.optimizer.statistics.FitCovariance;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The point that a run reports, and what is known of it, in the user's variables.
 *
 * @param sample the point with its value, which under noise is a smoothed one
 * @param outputs what the function returned there
 * @param constrained whether the problem has constraints besides the bounds
 * @param fit the statistics, if the run is a fit
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and copied on the way out
public record Solution(
        Sample sample,
        Sense sense,
        double[] outputs,
        boolean constrained,
        boolean feasible,
        double violation,
        List<ActiveLimit> active,
        List<Integer> ineffective,
        List<Integer> runaways,
        @Nullable FitAnalysis fit)
        implements Serializable {
    /** A variable or a row this near its limit, in roundings, is on it. */
    private static final double TOUCHING = 1e4;

    /** So is a variable within this share of a stencil's step. */
    private static final double UNRESOLVED = 1e-9;

    /**
     * Describes a sample.
     *
     * @param raw the evaluation at the same point
     * @param answer the engine's, if the run ended as the engine did
     */
    static Solution of(RunContext plan, Feasibility feasibility, Sample sample, Sample raw, Optional<Answer> answer) {
        double[] x = sample.point();
        UserProblem problem = plan.problem();
        Optional<Sensitivities> surface = answer.filter(
                        found -> found.termination().cause() == Cause.CONVERGED)
                .map(Answer::sensitivities);
        List<ActiveLimit> active = problem.isConstrained() && !sample.failed()
                ? activeLimits(
                        plan,
                        feasibility,
                        sample,
                        plan.free()
                                .expandMultipliers(
                                        x,
                                        surface.map(Sensitivities::multipliers).orElse(Map.of())))
                : List.of();
        double[] outputs = sample.failed() && problem.hasOutputs() ? new double[0] : raw.outputs();
        return new Solution(
                sample,
                problem.goal().sense(),
                outputs,
                problem.isConstrained(),
                feasibility.holds(sample),
                plan.violation(raw),
                active,
                plan.free().indicesOf(answer.map(Answer::ineffective).orElse(List.of())),
                plan.free().indicesOf(answer.map(Answer::runaways).orElse(List.of())),
                problem.goal().isFit() ? analyse(plan, x, outputs, surface, "the fit has not converged") : null);
    }

    /**
     * Analyses a fit at one of the user's points.
     *
     * @param outputs what the function returned there, or nothing if it failed
     * @param objection why there is no covariance, if there are no slopes
     */
    static FitAnalysis analyse(
            RunContext plan, double[] x, double[] outputs, Optional<Sensitivities> surface, String objection) {
        Scalarization goal = plan.problem().goal();
        int count = Math.max(outputs.length - plan.problem().limits().dimension(), 0);
        Bounds bounds = plan.boundsAt(x);
        UnaryOperator<List<double[]>> expand = moves ->
                moves.stream().map(move -> plan.free().expandMove(x, move)).toList();
        List<double[]> moves = surface.map(Sensitivities::allMoves).map(expand).orElse(List.of());
        List<Integer> atBound = atBound(bounds, x, moves);
        FitCovariance errors = surface.map(measured -> FitCovariance.of(
                                goal,
                                Arrays.copyOf(measured.outputs(), count),
                                measured,
                                expand.apply(measured.smoothMoves()),
                                bounds,
                                atBound)
                        .withKinks(plan.free().indicesOf(measured.kinks().variables())))
                .orElseGet(() -> FitCovariance.none(objection, atBound));
        FitAnalysis analysis =
                FitAnalysis.of(goal, errors, x, bounds, Arrays.copyOf(outputs, count), plan.continuousCount(x));
        return surface.map(measured -> analysis.withSlopes(moves, measured.allSlopes()))
                .orElse(analysis);
    }

    /** Returns the variables that are fixed or on a bound, to rounding. */
    static List<Integer> atBound(Bounds bounds, double[] x) {
        return atBound(bounds, x, List.of());
    }

    /** The same, or as near as a stencil with some moves can tell. A bound of 0 has no rounding to go by. */
    private static List<Integer> atBound(Bounds bounds, double[] x, List<double[]> moves) {
        double[] steps =
                moves.isEmpty() ? new double[x.length] : Matrices.largestOfColumns(moves.toArray(double[][]::new));
        return IntStream.range(0, x.length)
                .filter(i -> Math.min(x[i] - bounds.lower(i), bounds.upper(i) - x[i])
                        <= Math.max(TOUCHING * Math.ulp(x[i]), UNRESOLVED * steps[i]))
                .boxed()
                .toList();
    }

    private static List<ActiveLimit> activeLimits(
            RunContext plan, Feasibility feasibility, Sample sample, Map<Limit, Double> multipliers) {
        double[] x = sample.point();
        UserProblem problem = plan.problem();
        Set<Limit> met = new LinkedHashSet<>();
        Predicate<Limit> binds = limit -> multipliers.getOrDefault(limit, 0.0) > 0;
        Stream.concat(new Domain(plan.bounds()).sides().stream(), problem.linear().inequalities().stream())
                .filter(side -> side.slack(x) <= TOUCHING * side.rounding(x) || binds.test(side.origin()))
                .forEach(side -> met.add(side.origin()));
        int count = problem.limits().dimension();
        for (int j = 0; j < count; j++) {
            double value = sample.output(sample.outputCount() - count + j);
            double above = problem.limits().upper(j) - value;
            double below = value - problem.limits().lower(j);
            Limit nearer = new Limit(Limit.LimitKind.BLACK_BOX, j, above <= below);
            if (Math.min(above, below) <= feasibility.tolerance(j, sample, TOUCHING * Math.ulp(value))
                    || binds.test(nearer)) {
                met.add(nearer);
            }
        }
        return met.stream()
                .map(limit -> describe(problem, limit, multipliers))
                .distinct()
                .toList();
    }

    static ActiveLimit describe(UserProblem problem, Limit limit, Map<Limit, Double> multipliers) {
        Bounds sides =
                switch (limit.kind()) {
                    case BOUND -> problem.bounds();
                    case LINEAR -> problem.linear().sides();
                    case BLACK_BOX -> problem.limits();
                };
        boolean equality = sides.lower(limit.index()) == sides.upper(limit.index());
        Limit side = equality ? new Limit(limit.kind(), limit.index(), true) : limit;
        double fall = multipliers.getOrDefault(side, Double.NaN);
        return new ActiveLimit(side, equality, problem.goal().sense().orient(side.upper() ? -fall : fall) + 0.0);
    }
}
