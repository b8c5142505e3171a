package dev.curvet.optimizer.profile;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.profile.ProfileEnd.StopCause;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The way from the estimates toward one end: the points on it that lie within the threshold, in the order of distance. */
final class Trail {
    /** A step may take the distance to this many times what it was. */
    private static final double GROWTH = 10;

    /** An end may be called open this many times its variable's size away, and always is at the second. */
    private static final double FAR = 1e4;

    private static final double FARTHEST = 1e16;

    /** This is far enough where the valley cannot be followed, as when another variable runs off much faster. */
    private static final double NEAR = 10;

    /** It is open if the profile's latest rate would not reach the threshold in this many more factors of e. */
    private static final double OUTLOOK = 50;

    private final Terrain terrain;
    private final double[] direction;
    private final double[] estimates;
    private final int axis;
    private final boolean logarithmic;
    private final double span;
    private final List<Mark> marks = new ArrayList<>();

    /**
     * A point, and the least loss at its distance.
     *
     * @param loss infinite where the limits leave no point, and NaN where the function fails
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Mark(double[] point, double distance, double loss) {}

    /** Takes the gradient of the distance, which is a variable or its negative. */
    Trail(Terrain terrain, double[] direction) {
        this.terrain = terrain;
        this.direction = direction;
        this.estimates = terrain.center().point();
        int[] moved = IntStream.range(0, direction.length)
                .filter(i -> direction[i] != 0)
                .toArray();
        this.axis = moved.length == 1 ? moved[0] : -1;
        this.logarithmic = axis >= 0 && terrain.problem().domain().isLogarithm(axis);
        this.span = Terrain.reach(direction, terrain.spans());
        marks.add(new Mark(estimates, 0, terrain.least()));
    }

    double[] direction() {
        return direction;
    }

    /** Returns the one free variable that the distance depends on, or -1 if there are several. */
    int axis() {
        return axis;
    }

    /** Returns the distance at which the first quadratic has the end. */
    double span() {
        return span;
    }

    double distanceOf(double[] x) {
        return Vectors.dot(direction, Vectors.minus(x, estimates));
    }

    /** Returns the distance of the variable's own bound, as far as the box shows it. */
    double bound() {
        Bounds box = terrain.problem().box();
        return axis < 0
                ? Double.POSITIVE_INFINITY
                : direction[axis] * ((direction[axis] > 0 ? box.upper(axis) : box.lower(axis)) - estimates[axis]);
    }

    /** Returns the greatest distance to try next. */
    double horizon() {
        double reached = last().distance;
        return Math.min(
                bound(),
                logarithmic
                        ? reached + Vectors.clamp(reached, Terrain.DECADE, 3 * Terrain.DECADE)
                        : GROWTH * Math.max(reached, span));
    }

    /** Returns the share of the way between two points that ends just short of where the variable changes sign, if it does. */
    OptionalDouble shortOfZero(double[] from, double[] to) {
        return axis >= 0 && !logarithmic && Math.signum(from[axis]) * to[axis] < 0
                ? OptionalDouble.of((1 - 1e-6) * from[axis] / (from[axis] - to[axis]))
                : OptionalDouble.empty();
    }

    Mark last() {
        return marks.get(marks.size() - 1);
    }

    Mark beforeLast() {
        return marks.get(Math.max(marks.size() - 2, 0));
    }

    /** Takes a point within the threshold, and returns the end if that settles it. */
    Optional<ProfileEnd> pass(double[] x, double loss) {
        double distance = distanceOf(x);
        if (distance > last().distance) {
            marks.add(new Mark(x, distance, loss));
        }
        return last().distance >= bound()
                ? Optional.of(endAtLast(StopCause.LIMIT))
                : isOpen(hasRunOff() ? NEAR : FAR) ? Optional.of(endAtLast(StopCause.OPEN)) : Optional.empty();
    }

    ProfileEnd endAtLast(StopCause outcome) {
        return new ProfileEnd(outcome, last().point);
    }

    /** Returns the end if the profile was level for as far as models could follow it. */
    Optional<ProfileEnd> abandon() {
        return isOpen(NEAR) ? Optional.of(endAtLast(StopCause.OPEN)) : Optional.empty();
    }

    private boolean hasRunOff() {
        double[] scales = terrain.scales(estimates);
        double[] move = Vectors.minus(last().point, estimates);
        return IntStream.range(0, move.length)
                .anyMatch(i -> Math.abs(move[i])
                        > (terrain.problem().domain().isLogarithm(i)
                                ? 2 * StrictMath.log(FAR)
                                : FAR * FAR * scales[i]));
    }

    private boolean isOpen(double least) {
        Mark last = last();
        double folds = folds(last);
        Optional<Mark> earlier =
                marks.stream().filter(mark -> folds(mark) <= folds - 1).reduce((first, second) -> second);
        return folds >= StrictMath.log(FARTHEST)
                || (folds >= StrictMath.log(least)
                        && earlier.filter(mark -> mark.distance > 0
                                        && OUTLOOK * (last.loss - mark.loss) / (folds - folds(mark))
                                                < terrain.threshold() - last.loss)
                                .isPresent());
    }

    /** How many factors of e a mark lies beyond the variable's size. */
    private double folds(Mark mark) {
        return logarithmic
                ? mark.distance
                : StrictMath.log(mark.distance / Terrain.reach(direction, terrain.scales(estimates)));
    }

    /** Returns where the threshold lies between the last mark and one beyond it, if the root of the rise is straight. */
    double between(Mark outside) {
        Mark inside = last();
        double share = (1 - height(inside)) / (height(outside) - height(inside));
        return inside.distance
                + (Double.isFinite(outside.loss) ? Vectors.clamp(share, 0.05, 0.8) : 0.5)
                        * (outside.distance - inside.distance);
    }

    /** Returns the root of a mark's share of the rise. */
    double height(Mark mark) {
        return Math.sqrt(Math.max(mark.loss - terrain.least(), 0) / terrain.rise());
    }
}
