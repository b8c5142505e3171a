package dev.curvet.optimizer.domain;

import dev.curvet.hessian.dense.Vectors;

/**
 * The engine's coordinate for a variable on a log scale: 1 at the start, plus the logarithm of the factor since. So a
 * run is the same in any unit.
 *
 * <p>Coordinates lie on a grid that is a little coarser than the doubles, so that each has a value of its own and is found
 * again from it exactly. Beyond 1e300 and 1e-300 the value all but stops, so that an axis without bounds has no end.
 */
final class LogAxis {
    /** A start must lie between this and its reciprocal. */
    private static final double LEAST_START = 1e-290;

    /** Bounds that differ by less than this share leave no use for a logarithm. */
    private static final double NARROWEST = 1e-6;

    /** The logarithm of about 1e300. */
    private static final double EDGE = 690;

    /** Past the edge the logarithm grows by this much for each factor e of the way, which leaves the value finite. */
    private static final double TAIL = 0.02;

    /** The grid's spacing in roundings, which is over twice what the way there and back can lose. */
    private static final double GRID = 8;

    private final double start;
    private final double lower;
    private final double upper;
    private final double lowEdge;
    private final double highEdge;
    private final double least;
    private final double greatest;

    /** Takes a start within positive bounds. */
    LogAxis(double start, double lower, double upper) {
        this.start = start;
        this.lower = lower;
        this.upper = upper;
        this.lowEdge = -EDGE - Math.min(StrictMath.log(start), 0);
        this.highEdge = EDGE - Math.max(StrictMath.log(start), 0);
        this.least = lower > valueOfLog(logAt(-Double.MAX_VALUE)) ? coordinate(lower) : Double.NEGATIVE_INFINITY;
        this.greatest = upper < valueOfLog(logAt(Double.MAX_VALUE)) ? coordinate(upper) : Double.POSITIVE_INFINITY;
    }

    /** Returns whether there is room for such an axis. */
    static boolean suits(double start, double lower, double upper) {
        return start >= LEAST_START && start <= 1 / LEAST_START && upper - lower > NARROWEST * lower;
    }

    double least() {
        return least;
    }

    double greatest() {
        return greatest;
    }

    double coordinate(double value) {
        return coordinateOfLog(onGrid(
                Vectors.clamp(StrictMath.log(value / start), logAt(-Double.MAX_VALUE), logAt(Double.MAX_VALUE))));
    }

    /** Returns the value of the nearest coordinate on the grid. The start and the bounds come back to the last bit. */
    double value(double anywhere) {
        double coordinate = anywhere <= least || anywhere >= greatest ? anywhere : snap(anywhere);
        if (coordinate == 1) {
            return start;
        }
        return coordinate <= least
                ? lower
                : coordinate >= greatest ? upper : Vectors.clamp(valueOfLog(logAt(coordinate)), lower, upper);
    }

    /** Returns the nearest coordinate on the grid. */
    double snap(double coordinate) {
        return coordinateOfLog(logAt(coordinate));
    }

    private double valueOfLog(double log) {
        return start * StrictMath.exp(log);
    }

    private double logAt(double coordinate) {
        double inner = Vectors.clamp(coordinate - 1, lowEdge, highEdge);
        double beyond = coordinate - 1 - inner;
        return onGrid(inner + Math.copySign(TAIL * StrictMath.log1p(Math.min(Math.abs(beyond) / TAIL, 1e300)), beyond));
    }

    private double coordinateOfLog(double log) {
        double inner = Vectors.clamp(log, lowEdge, highEdge);
        return 1 + inner + Math.copySign(TAIL * StrictMath.expm1(Math.abs(log - inner) / TAIL), log - inner);
    }

    private static double onGrid(double log) {
        double spacing = GRID * Math.ulp(Math.max(Math.abs(log), 1));
        return Math.rint(log / spacing) * spacing;
    }
}
