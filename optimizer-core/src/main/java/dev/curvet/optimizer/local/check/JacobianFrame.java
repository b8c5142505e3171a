package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.domain.FeasibleAxes;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A fit's simplex Jacobian, with its columns made orthonormal. An axis whose column the others nearly make is turned to
 * where they do not, and measured again. So a gentle valley shows however the variables are scaled or sheared, and at no
 * cost in couplings.
 */
final class JacobianFrame {
    /** Each pass gains as many digits of the condition number as a column has. */
    private static final int MOST_PASSES = 4;

    /** An axis is turned only if the others make all but this share of its column. */
    private static final double INDEPENDENT = 0.3;

    private final SearchState state;
    private final Accuracy accuracy;
    private final ResidualSpace space;
    private final Sampler sampler;
    private final Region settled;
    private final double[][] guess;
    private final List<ColumnAxis> axes = new ArrayList<>();
    private final List<Direction> determined = new ArrayList<>();
    private final List<Direction> flat = new ArrayList<>();
    private final List<Direction> held = new ArrayList<>();
    private boolean unfinished;

    /**
     * A combination of the axes.
     *
     * @param slopes the change of every output over the step
     * @param column the weighted change of the residuals
     * @param error the norm of that column's error
     * @param axis the axis that it has most of
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Direction(double[] step, double[] slopes, double[] column, double size, double error, ColumnAxis axis) {
        static Direction of(ColumnAxis axis) {
            double[] column = axis.column();
            return new Direction(
                    axis.reading().step(),
                    axis.reading().outputSlopes(),
                    column,
                    Vectors.norm(column),
                    axis.error(),
                    axis);
        }

        /** Returns what is left of this beside a direction whose column has a norm of 1. */
        Direction without(Direction unit) {
            double share = Vectors.dot(column, unit.column);
            if (share == 0) {
                return this;
            }
            double[] rest = Vectors.plus(column, -share, unit.column);
            return new Direction(
                    Vectors.plus(step, -share, unit.step),
                    Vectors.plus(slopes, -share, unit.slopes),
                    rest,
                    Vectors.norm(rest),
                    StrictMath.hypot(error, share * unit.error),
                    axis);
        }

        Direction over(double divisor) {
            return new Direction(
                    Vectors.over(step, divisor),
                    Vectors.over(slopes, divisor),
                    Vectors.over(column, divisor),
                    size / divisor,
                    error / divisor,
                    axis);
        }
    }

    /** Lays the first axes along the variables, as long as the loop's Hessian in a region suggests. */
    JacobianFrame(SearchState state, Accuracy accuracy, ResidualSpace space, Region settled, double[][] guess) {
        this.state = state;
        this.accuracy = accuracy;
        this.space = space;
        this.sampler = new Sampler(state.history(), space.center());
        this.settled = settled;
        this.guess = guess;
        layAfresh();
    }

    /** Begins again, as when the residuals have proved rougher than was thought. */
    void layAfresh() {
        accuracy.hasGrown();
        axes.clear();
        double[] x = space.center().point();
        double[] scales = state.scales().scales(x);
        Region plain = Region.around(space.center(), scales, state.problem().box());
        for (FeasibleAxes.Axis axis : FeasibleAxes.of(
                        state.problem().domain(), plain, Vectors.times(accuracy.stepShare(), scales), List.of(), null)
                .all()) {
            double[] move = Vectors.over(axis.move(), state.scales().length(x, axis.move()));
            double change = Math.sqrt(Matrices.form(guess, settled.toLocalOffset(move)) / 2);
            double usual = accuracy.stepShare() / 10;
            double length = change > 0
                    ? Math.max(
                            usual,
                            Math.min(
                                    10 * space.error() / space.enough() / change,
                                    Math.cbrt(space.error() / change) / 2))
                    : usual;
            axes.add(new ColumnAxis(
                    state,
                    accuracy,
                    space,
                    ResidualSpace.Span.EMPTY,
                    Vectors.times(FirstAxes.IRREGULAR * length, move),
                    axis.role()));
            axes.get(axes.size() - 1).expect(2 * change * change);
        }
    }

    /** Measures the columns, unless the first ones show the frame to be {@linkplain #isBent bent} by more than some share. */
    Task<Task.Unit> measure(double mostBend) {
        return measure(mostBend, 1);
    }

    /** Returns whether the residuals' own curvature adds more than some share to the loss's along a variable. */
    boolean isBent(double share) {
        return !isBroken()
                && !accuracy.isNoisy()
                && axes.stream()
                        .anyMatch(axis -> axis.isFirst()
                                && axis.shape() == StencilAxis.Shape.CURVED
                                && Math.abs(axis.ownCurvature())
                                        > share * Vectors.dot(axis.column(), axis.column())
                                                + 3 * accuracy.significant());
    }

    private Task<Task.Unit> measure(double mostBend, int pass) {
        List<ColumnAxis> open = axes.stream().filter(axis -> !axis.isSettled()).toList();
        if (isBroken()) {
            return Task.done();
        }
        if (open.isEmpty()) {
            return !isBent(mostBend) && orthogonalize(pass < MOST_PASSES) ? measure(mostBend, pass + 1) : Task.done();
        }

        return StencilAxis.read(open, sampler, accuracy).andThen(() -> {
            if (accuracy.hasGrown()) {
                layAfresh();
            }
            return measure(mostBend, pass);
        });
    }

    /** Returns whether some axis has no straight stretch, so that the frame can go no further. */
    boolean isBroken() {
        return axes.stream().anyMatch(axis -> !axis.hasRoom() || (axis.isSettled() && !axis.isReliable()));
    }

    boolean isUnfinished() {
        return unfinished;
    }

    /** Gram and Schmidt's method, with the truest column as each pivot. Returns whether an axis was turned. */
    private boolean orthogonalize(boolean mayTurn) {
        Stream.of(determined, flat, held).forEach(List::clear);
        List<Direction> rest = new ArrayList<>();
        double[] residuals = space.weigh(space.center().outputs());
        for (ColumnAxis axis : axes) {
            Direction direction = Direction.of(axis);
            (axis.role() == FeasibleAxes.Role.OFF_WALL && Vectors.dot(direction.column, residuals) > 0 ? held : rest)
                    .add(direction);
        }
        while (!rest.isEmpty() && determined.size() < space.count()) {
            Direction pivot = Collections.max(rest, Comparator.comparingDouble(one -> one.size / one.error));
            if (pivot.size <= ColumnAxis.DETERMINED * pivot.error || (mayTurn && needsTurning(pivot))) {
                break;
            }
            rest.remove(pivot);
            Direction unit = pivot.over(pivot.size);
            determined.add(unit);
            rest.replaceAll(other -> other.without(unit));
        }
        flat.addAll(rest);
        List<Direction> turning = rest.stream()
                .filter(one -> determined.size() < space.count() && needsTurning(one))
                .toList();
        unfinished = !turning.isEmpty() && !mayTurn;

        if (turning.isEmpty() || !mayTurn) {
            return false;
        }
        ResidualSpace.Span span = span();
        turning.forEach(direction -> turn(direction, span));
        return true;
    }

    private boolean needsTurning(Direction direction) {
        double whole = Vectors.norm(direction.axis.column());
        return direction.error > space.enough() * direction.size
                && direction.size < INDEPENDENT * whole
                && whole > (accuracy.hasJumps() ? 2 : 10) * ColumnAxis.DETERMINED * direction.axis.error()
                && direction.axis.gainsByTurning(determined.size());
    }

    private void turn(Direction direction, ResidualSpace.Span span) {
        double growth = Vectors.clamp(
                Vectors.norm(direction.axis.column()) / Math.max(direction.size, direction.error),
                1,
                StencilAxis.STRIDE);
        ColumnAxis turned = new ColumnAxis(
                state, accuracy, space, span, Vectors.times(growth, direction.step), direction.axis.role());
        if (turned.hasRoom() && !turned.isWalledIn()) {
            axes.set(axes.indexOf(direction.axis), turned);
        }
    }

    ResidualSpace.Span span() {
        return new ResidualSpace.Span(
                determined.stream().map(Direction::column).toList(),
                determined.stream().map(Direction::error).toList());
    }

    List<ColumnAxis> axes() {
        return axes;
    }

    /** Returns the directions along which the residuals change, by orthonormal columns. */
    List<Direction> determined() {
        return determined;
    }

    /** Returns the directions along which they show no change that the others cannot make. */
    List<Direction> flat() {
        return flat;
    }

    /** Returns the directions away from the walls that hold the point. */
    List<Direction> held() {
        return held;
    }
}
