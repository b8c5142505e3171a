package dev.curvet.optimizer.history;

import dev.curvet.hessian.Sample;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * The latest evaluations of a sequence, as a list that only {@link #append} changes.
 *
 * <p>The points of a stencil differ in a few coordinates, so each is stored as its differences from an earlier point
 * that is stored whole. At 1000 variables that takes 80 bytes in place of 8000.
 */
public final class SampleLog extends AbstractList<Sample> implements RandomAccess {
    /** Two points of a Hessian's stencil differ in up to four coordinates; this leaves room for a drifting centre. */
    private static final int MOST_DIFFERENCES = 8;

    private static final int[] NO_INDICES = {};
    private static final double[] NO_COORDINATES = {};

    private final int limit;
    private final List<Entry> ring;
    private final int[] differing = new int[MOST_DIFFERENCES];
    private int oldest;
    private double[] base = NO_COORDINATES;

    /** Makes a log that keeps everything. */
    public SampleLog() {
        this(Integer.MAX_VALUE);
    }

    /** Makes a log that keeps the latest {@code limit} evaluations. */
    public SampleLog(int limit) {
        this.limit = limit;
        this.ring = new ArrayList<>();
    }

    /** Returns a log with the same evaluations, which does not change with this one. */
    public SampleLog copy() {
        SampleLog copy = new SampleLog(limit);
        copy.ring.addAll(ring);
        copy.oldest = oldest;
        copy.base = base;
        return copy;
    }

    /** Adds an evaluation. The point may be kept, so the caller must not change it afterwards. */
    public void append(double[] point, double value) {
        if (ring.size() < limit) {
            ring.add(encode(point, value));
        } else if (limit > 0) {
            ring.set(oldest, encode(point, value));
            oldest = (oldest + 1) % limit;
        }
    }

    @Override
    public Sample get(int index) {
        Objects.checkIndex(index, ring.size());
        return ring.get((oldest + index) % ring.size()).decode();
    }

    @Override
    public int size() {
        return ring.size();
    }

    private Entry encode(double[] point, double value) {
        int count = findDifferences(point);
        if (count < 0) {
            base = point;
            return new Entry(base, NO_INDICES, NO_COORDINATES, value);
        }
        double[] coordinates = new double[count];
        Arrays.setAll(coordinates, k -> point[differing[k]]);
        return new Entry(base, Arrays.copyOf(differing, count), coordinates, value);
    }

    /** Notes where a point differs from the base. Returns how often, or -1 if the point is better stored whole. */
    private int findDifferences(double[] point) {
        if (point.length != base.length || point.length <= 2 * MOST_DIFFERENCES) {
            return -1;
        }
        int count = 0;
        for (int i = 0; i < point.length; i++) {
            if (Double.doubleToRawLongBits(point[i]) != Double.doubleToRawLongBits(base[i])) {
                if (count == MOST_DIFFERENCES) {
                    return -1;
                }
                differing[count++] = i;
            }
        }
        return count;
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Entry(double[] base, int[] indices, double[] coordinates, double value) {
        Sample decode() {
            double[] point = base.clone();
            for (int k = 0; k < indices.length; k++) {
                point[indices[k]] = coordinates[k];
            }
            return Sample.of(point, value);
        }
    }
}
