package dev.curvet.optimizer.statistics;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Decompositions;
import dev.curvet.hessian.linalg.GramSchmidt;
import dev.curvet.optimizer.local.check.Sensitivities;
import dev.curvet.optimizer.problem.LossFunction;
import dev.curvet.optimizer.problem.Scalarization;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The covariance of a fit's estimates, or why there is none, and what the residuals leave undetermined.
 *
 * @param objection why there is no covariance, as a clause
 * @param freedom the degrees of freedom
 * @param variance that of a weighted residual, or NaN if there is no covariance
 * @param isScaled whether that was estimated from the residuals
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and copied on the way out
public record FitCovariance(
        double @Nullable [][] covariance,
        @Nullable String objection,
        int rank,
        int freedom,
        List<double[]> flatDirections,
        List<Integer> atBound,
        double variance,
        boolean isScaled,
        List<Integer> atKink)
        implements Serializable {
    /** No slope counts as better than this share of its size. */
    private static final double FINEST = 1e-8;

    /** A combination is determined if the residuals change along it by this many times their error. */
    private static final double DETERMINED = 3;

    /** Returns the statistics of a fit without slopes. */
    public static FitCovariance none(String objection, List<Integer> atBound) {
        return new FitCovariance(null, objection, 0, 0, List.of(), atBound, Double.NaN, false, List.of());
    }

    /**
     * Analyses a converged fit.
     *
     * @param residuals the residuals at the estimates
     * @param moves the surface's moves, in the user's variables
     */
    public static FitCovariance of(
            Scalarization goal,
            double[] residuals,
            Sensitivities surface,
            List<double[]> moves,
            Bounds bounds,
            List<Integer> atBound) {
        int used = (int) IntStream.range(0, residuals.length)
                .filter(i -> goal.factor(i) != 0)
                .count();
        Directions directions = Directions.of(goal, residuals.length, surface, moves);
        int rank = directions.determined.size();
        LossFunction loss = Objects.requireNonNull(goal.loss());
        String objection = null;
        double[][] inner = null;
        OptionalDouble variance = OptionalDouble.empty();
        boolean isScaled = goal.sigmas() == null || loss.kind() != LossFunction.LossKind.SQUARES;
        if (!loss.isSmooth()) {
            objection = "the loss has kinks, where curvature says nothing of the errors";
        } else if (!directions.flat.isEmpty()) {
            objection =
                    "the residuals determine only " + rank + " of " + moves.size() + " combinations of the variables";
        } else if (used <= rank && isScaled) {
            objection = "no degree of freedom is left from which to estimate the residuals' variance";
        } else {
            variance = variance(goal, loss, residuals, surface.noise(), rank);
            inner = variance.isEmpty()
                    ? null
                    : Matrices.diagonal(DoubleStream.generate(variance::getAsDouble)
                            .limit(rank)
                            .toArray());
            objection = inner == null
                    ? "the loss's scale is so far below the residuals' scatter that too few of them give it curvature"
                    : null;
        }
        return new FitCovariance(
                inner == null ? null : spread(inner, directions.determined, bounds, atBound),
                objection,
                rank,
                used - rank,
                GramSchmidt.basis(directions.flat),
                atBound,
                variance.orElse(Double.NaN),
                isScaled,
                List.of());
    }

    /** Returns these statistics without errors for the variables that cross a kink, where no slope says how far they may be off. */
    public FitCovariance withKinks(List<Integer> crossing) {
        List<Integer> kinked =
                crossing.stream().filter(i -> !atBound.contains(i)).toList();
        if (kinked.isEmpty()) {
            return this;
        }
        double[][] rest = covariance == null || rank == 0 ? null : Matrices.copy(covariance);
        for (int i = 0; rest != null && i < rest.length; i++) {
            for (int k : kinked) {
                rest[i][k] = rest[i][i] == 0 && atBound.contains(i) ? 0 : Double.NaN;
                rest[k][i] = rest[i][k];
            }
        }
        String reason = objection == null && rest == null
                ? "the minimum lies on a kink of the residuals, and every move from it crosses one"
                : objection;
        return new FitCovariance(rest, reason, rank, freedom, flatDirections, atBound, variance, isScaled, kinked);
    }

    /** The moves along which the weighted residuals change by orthonormal patterns, and those along which they do not. */
    private record Directions(List<double[]> determined, List<double[]> flat) {
        static Directions of(Scalarization goal, int count, Sensitivities surface, List<double[]> moves) {
            Directions directions = new Directions(new ArrayList<>(), new ArrayList<>());
            if (moves.isEmpty()) {
                return directions;
            }
            double[][] columns = Matrices.zeros(moves.size(), Math.max(count, moves.size()));
            double[][] scaled = new double[moves.size()][];
            for (int k = 0; k < columns.length; k++) {
                double[] slopes = surface.slopes().get(k);
                double[] column = IntStream.range(0, count)
                        .mapToDouble(i -> goal.factor(i) * slopes[i])
                        .toArray();
                double error = Math.max(Math.max(surface.errors()[k], FINEST * Vectors.norm(column)), 1e-150);
                System.arraycopy(Vectors.over(column, error), 0, columns[k], 0, count);
                scaled[k] = Vectors.over(moves.get(k), error);
            }
            directions.split(Decompositions.singular(Matrices.transpose(columns)), scaled);
            return directions;
        }

        private void split(Decompositions.Singular svd, double[][] moves) {

            for (int j = 0; j < moves.length; j++) {
                double[] move = Matrices.times(svd.right()[j], moves);
                if (svd.values()[j] > DETERMINED) {
                    determined.add(Vectors.over(move, svd.values()[j]));

                } else {
                    flat.add(move);
                }
            }
        }
    }

    /** The variance of a weighted residual, as far as it moves the estimates, unless the loss has too little curvature. */
    private static OptionalDouble variance(
            Scalarization goal, LossFunction loss, double[] residuals, double[] noise, int rank) {
        int[] used = IntStream.range(0, residuals.length)
                .filter(i -> goal.factor(i) != 0)
                .toArray();
        if (loss.kind() != LossFunction.LossKind.SQUARES) {
            return RobustVariance.of(
                            loss,
                            Arrays.stream(used)
                                    .mapToDouble(i -> goal.factor(i) * residuals[i])
                                    .toArray(),
                            rank)
                    .stream()
                    .mapToDouble(RobustVariance::factor)
                    .findFirst();
        }
        // Sigmas are those of the data, and leave out the noise of the model.
        return OptionalDouble.of(
                goal.sigmas() == null
                        ? goal.value(residuals, residuals.length) / (used.length - rank)
                        : 1
                                + Arrays.stream(used)
                                        .mapToDouble(i -> goal.factor(i) * noise[i])
                                        .map(size -> size * size)
                                        .average()
                                        .orElse(0));
    }

    private static double[][] spread(double[][] inner, List<double[]> moves, Bounds bounds, List<Integer> atBound) {
        int n = bounds.dimension();
        double[][] covariance = moves.isEmpty()
                ? Matrices.zeros(n, n)
                : Matrices.congruence(Matrices.transpose(moves.toArray(double[][]::new)), inner);
        Set<Integer> held = Set.copyOf(atBound);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                boolean fixed = bounds.lower(i) == bounds.upper(i) || bounds.lower(j) == bounds.upper(j);
                covariance[i][j] = fixed ? 0 : held.contains(i) || held.contains(j) ? Double.NaN : covariance[i][j];
                covariance[j][i] = covariance[i][j];
            }
        }
        return covariance;
    }
}
