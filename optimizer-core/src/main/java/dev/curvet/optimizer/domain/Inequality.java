package dev.curvet.optimizer.domain;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.step.HalfSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * The points with {@code row'x <= limit}.
 *
 * @param origin which of the user's limits it stands for
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record Inequality(double[] row, double limit, Limit origin) {
    /** A point that was not made for this row may miss it by so many roundings. */
    private static final double LENIENCY = 1e4;

    /** Returns how far a point is inside, in the row's units; negative outside. */
    public double slack(double[] x) {
        return limit - Vectors.dot(row, x);
    }

    /** Returns the slack that rounding alone can make or take at a point. */
    public double rounding(double[] x) {
        double sum = Math.abs(limit);
        for (int i = 0; i < x.length; i++) {
            sum += Math.abs(row[i] * x[i]);
        }
        return 4 * Math.ulp(1.0) * sum;
    }

    /** Returns whether a point is inside, allowing for the rounding of the elimination that made it. */
    public boolean admits(double[] x) {
        return slack(x) >= -LENIENCY * (rounding(x) + Math.ulp(Vectors.maxAbs(row) * Vectors.maxAbs(x)));
    }

    /** Returns the half-space of the moves from a point that stay inside, with each variable in a unit of its own. */
    public HalfSpace around(double[] x, double[] units) {
        double[] normal = new double[x.length];
        Arrays.setAll(normal, i -> row[i] * units[i]);
        double size = Vectors.norm(normal);
        return new HalfSpace(Vectors.over(normal, size), slack(x) / size);
    }

    /** Returns the finite sides of a box. */
    static List<Inequality> sidesOf(Bounds box, IntUnaryOperator variable) {
        List<Inequality> sides = new ArrayList<>();
        int n = box.dimension();
        for (int i = 0; i < n; i++) {
            Limit lower = new Limit(Limit.LimitKind.BOUND, variable.applyAsInt(i), false);
            sides.addAll(between(Vectors.with(new double[n], i, 1), box.lower(i), box.upper(i), lower));
        }
        return sides;
    }

    /** Returns the finite sides of {@code lower <= row'x <= upper}. */
    static List<Inequality> between(double[] row, double lower, double upper, Limit origin) {
        return Stream.of(
                        new Inequality(Vectors.times(-1, row), -lower, new Limit(origin.kind(), origin.index(), false)),
                        new Inequality(row, upper, new Limit(origin.kind(), origin.index(), true)))
                .filter(side -> side.limit < 1e300)
                .toList();
    }
}
