package dev.curvet.hessian;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/** An unmodifiable list that makes each point when it is read: half a million of them would not fit in memory. */
final class PointList extends AbstractList<double[]> implements RandomAccess {
    private final int size;
    private final IntFunction<double[]> points;

    PointList(int size, IntFunction<double[]> points) {
        this.size = size;
        this.points = points;
    }

    @Override
    public double[] get(int index) {
        return points.apply(Objects.checkIndex(index, size));
    }

    @Override
    public int size() {
        return size;
    }
}
