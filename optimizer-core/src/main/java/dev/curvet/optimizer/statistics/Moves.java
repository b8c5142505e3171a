package dev.curvet.optimizer.statistics;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Pseudoinverse;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.domain.FeasibleAxes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Independent moves from a point along which to take differences, and the way from those back to the variables. */
public final class Moves {
    private Moves() {}

    /** Returns n moves of about the given steps, each of which can be made twice over within the domain. */
    public static List<double[]> within(Domain domain, Sample center, double[] steps) {
        double[] x = center.point();
        List<double[]> axes = domain.rows().isEmpty()
                ? List.of(Matrices.diagonal(steps))
                : FeasibleAxes.of(
                                domain,
                                Region.around(center, steps, domain.box()),
                                Vectors.times(2, steps),
                                List.of(),
                                null)
                        .all()
                        .stream()
                        .map(FeasibleAxes.Axis::move)
                        .toList();
        return axes.stream().map(move -> fitted(domain, x, move)).toList();
    }

    /** Returns a move turned to the side that has room, and cut down so that it can be made twice over. */
    public static double[] fitted(Domain domain, double[] x, double[] move) {
        double ahead = domain.room(x, move);
        double behind = domain.room(x, Vectors.times(-1, move));
        return Vectors.times(ahead >= Math.min(behind, 2) ? Math.min(ahead / 2, 1) : -Math.min(behind / 2, 1), move);
    }

    /**
     * Returns, for each variable, how much of each move makes a unit step along it. Where the moves do not span that
     * step, it is the combination that comes nearest.
     */
    public static double[][] inverse(double[][] moves) {
        double[] units = Arrays.stream(Matrices.largestOfColumns(moves))
                .map(largest -> largest > 0 ? 1 / largest : 0)
                .toArray();
        if (moves.length == units.length && Matrices.isDiagonal(moves)) {
            return Matrices.diagonal(IntStream.range(0, units.length)
                    .mapToDouble(i -> Math.copySign(units[i], moves[i][i]))
                    .toArray());
        }
        double[] ones = new double[moves.length];
        Arrays.fill(ones, 1);
        return Matrices.scaled(
                units, Pseudoinverse.of(Matrices.scaled(ones, moves, units)).matrix(), ones);
    }
}
