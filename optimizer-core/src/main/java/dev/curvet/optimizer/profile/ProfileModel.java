package dev.curvet.optimizer.profile;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.dense.Cholesky;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Spectrum;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The profile of a station's quadratic: for each advance along a direction, the move to its least value within the
 * domain and the tangents of the constraints. In coordinates where the other variables' Hessian is the identity, that
 * move is a projection.
 */
final class ProfileModel {
    /** Curvature below this share of a variable's own is rounding. */
    private static final double ROUNDING = 1e-14;

    /** A move that ends within this share of its length of a limit is on it. */
    private static final double TOUCHING = 1e-10;

    private final Station station;
    private final double[] x;
    private final Bounds box;

    /** The moves that keep the advance, as rows. */
    private final double[][] others;

    private final double[][] reduced;
    private final Cholesky factor;

    /** Without limits, the move is the first of these plus the advance times the second. */
    private final double[] correction;

    private final double[] tangent;
    private final List<LinearSide> sides = new ArrayList<>();

    /** A limit {@code row'move <= room}, whose row has some length among the other variables. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record LinearSide(double[] row, double room, double[] normal, double length) {}

    /**
     * Factors the problem.
     *
     * @param scales the size of each variable
     * @param damping what it costs to move another variable by its size
     */
    ProfileModel(SearchProblem problem, Station station, double[] direction, double[] scales, double damping) {
        this.station = station;
        this.x = station.sample().point();
        this.box = problem.box();
        int n = x.length;
        int pivot = Vectors.argMax(IntStream.range(0, n)
                .mapToDouble(i -> Math.abs(direction[i]) * scales[i])
                .toArray());
        this.others = IntStream.range(0, n)
                .filter(i -> i != pivot)
                .mapToObj(i -> Vectors.with(
                        Vectors.with(new double[n], i, scales[i]), pivot, -scales[i] * direction[i] / direction[pivot]))
                .toArray(double[][]::new);
        this.reduced = n == 1 ? others : Matrices.congruence(others, station.hessian());
        this.factor = definite(reduced, 2 * damping);
        double[] forward = Vectors.with(new double[n], pivot, 1 / direction[pivot]);
        this.correction = newton(station.gradient());
        this.tangent = Vectors.plus(forward, 1, newton(Matrices.times(station.hessian(), forward)));
        problem.domain().sides().forEach(side -> limit(side.row(), Math.max(side.slack(x), 0)));
        Bounds limits = problem.roles().constraints().sides();
        for (int j = 0; j < limits.dimension(); j++) {
            int output = problem.roles().goalCount(station.sample()) + j;
            double[] row = station.slopesOf(output);
            limit(row, limits.upper(j) - station.sample().output(output));
            limit(Vectors.times(-1, row), station.sample().output(output) - limits.lower(j));
        }
    }

    private static @Nullable Cholesky damped(double[][] hessian, double shift) {
        double[][] damped = Matrices.copy(hessian);
        for (int i = 0; i < damped.length; i++) {
            damped[i][i] += ROUNDING * Math.abs(damped[i][i]) + shift;
        }
        return Cholesky.of(damped, 0);
    }

    /** Returns whether negative curvature gains more than some amount as the other variables move by their sizes. */
    boolean isSaddle(double gain) {
        return damped(reduced, 2 * gain) == null;
    }

    /** Factors a damped Hessian, with any negative curvature made positive. */
    private static Cholesky definite(double[][] hessian, double shift) {
        Cholesky plain = damped(hessian, shift);
        if (plain != null) {
            return plain;
        }
        Spectrum spectrum = Spectrum.of(hessian);
        double[] sizes = Arrays.stream(spectrum.values()).map(Math::abs).toArray();
        return Cholesky.regularized(
                Matrices.congruence(Matrices.transpose(spectrum.vectors()), Matrices.diagonal(sizes)),
                shift + ROUNDING * Vectors.maxAbs(sizes));
    }

    private double[] newton(double[] gradient) {
        return spread(Vectors.times(-1, factor.solve(Matrices.times(others, gradient))));
    }

    private double[] spread(double[] weights) {
        return others.length == 0 ? new double[x.length] : Matrices.times(weights, others);
    }

    private void limit(double[] row, double room) {
        if (room < Double.POSITIVE_INFINITY) {
            double[] normal = factor.forward(Matrices.times(others, row));
            double length = Vectors.norm(normal);
            sides.add(new LinearSide(row, room, length > 0 ? Vectors.over(normal, length) : normal, length));
        }
    }

    /** Returns the best move with some advance, unless the limits leave none. */
    Optional<double[]> move(double advance) {
        double[] free = Vectors.plus(correction, advance, tangent);
        List<HalfSpace> walls = new ArrayList<>();
        double[] tolerances = new double[sides.size()];
        for (LinearSide side : sides) {
            double used = Vectors.dot(side.row, free);
            if (side.length > 0) {
                tolerances[walls.size()] = TOUCHING * (Math.abs(used) + Math.abs(side.room)) / side.length;
                walls.add(new HalfSpace(side.normal, (side.room - used) / side.length));
            } else if (used - side.room > TOUCHING * Math.abs(used)) {
                return Optional.empty();
            }
        }
        Projection nearest = Projection.of(walls, tolerances, others.length);
        return Optional.of(Vectors.plus(free, 1, spread(factor.backward(nearest.move()))))
                .filter(move -> nearest.conflict().isEmpty() && Vectors.isFinite(move));
    }

    /** Returns the least value at some advance, which is infinite where the limits leave no move. */
    double value(double advance) {
        return move(advance).map(station::valueAfter).orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the last advance at which the value is at most a level, between one where it is and one where it is not. */
    double crossing(double level, double below, double above) {
        double low = below;
        double high = above;
        for (int halving = 0;
                halving < 200 && high - low > 1e-12 * Math.max(Math.abs(low), Math.abs(high));
                halving++) {
            double middle = (low + high) / 2;
            if (value(middle) <= level) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the end of a move, exactly on the bounds that hold it. */
    double[] pointAfter(double[] move) {
        double[] point = box.clip(Vectors.plus(x, 1, move));
        for (int i = 0; i < point.length; i++) {
            double bound = move[i] > 0 ? box.upper(i) : box.lower(i);
            point[i] = Math.abs(point[i] - bound) < 10 * TOUCHING * Math.abs(move[i]) ? bound : point[i];
        }
        return point;
    }
}
