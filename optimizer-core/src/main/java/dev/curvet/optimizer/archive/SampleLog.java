package dev.curvet.optimizer.archive;

import dev.curvet.hessian.Sample;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * The latest evaluations of a sequence, as a list that only {@link #append} changes.
 *
 * <p>The points of a stencil differ in a few coordinates, so each is stored as its differences from an earlier point
 * that is stored whole. At 1000 variables that takes 80 bytes in place of 8000.
 *
 * <p>A sample's outputs are shared with it, not copied, so they cost nothing more while it is held elsewhere too.
 */
public final class SampleLog extends AbstractList<Sample> implements RandomAccess, Serializable {
    private static final long serialVersionUID = 1;

    /** Two points of a Hessian's stencil differ in up to four coordinates; this leaves room for a drifting centre. */
    private static final int MOST_DIFFERENCES = 8;

    private static final int[] NO_INDICES = {};
    private static final double[] NO_COORDINATES = {};

    private final int limit;
    private final long mostOutputs;
    private final List<PackedSample> ring;
    private final int[] differing = new int[MOST_DIFFERENCES];
    private int oldest;
    private double[] base = NO_COORDINATES;
    private long outputsHeld;

    /** How many of the oldest entries are known to hold no outputs. */
    private int stripped;

    /** Makes a log that keeps everything. */
    public SampleLog() {
        this(Integer.MAX_VALUE);
    }

    /** Makes a log that keeps the latest {@code limit} evaluations. */
    public SampleLog(int limit) {
        this(limit, Long.MAX_VALUE);
    }

    /**
     * Makes a log that keeps the latest {@code limit} evaluations, and at most {@code mostOutputs} numbers of their
     * outputs in all. Beyond that, the oldest samples keep only their point and value.
     */
    public SampleLog(int limit, long mostOutputs) {
        this.limit = limit;
        this.mostOutputs = mostOutputs;
        this.ring = new ArrayList<>();
    }

    /** Returns a log with the same evaluations, which does not change with this one. */
    public SampleLog copy() {
        SampleLog copy = new SampleLog(limit, mostOutputs);
        copy.ring.addAll(ring);
        copy.oldest = oldest;
        copy.base = base;
        copy.outputsHeld = outputsHeld;
        copy.stripped = stripped;
        return copy;
    }

    /** Adds an evaluation. The point may be kept, so the caller must not change it afterwards. */
    public void append(double[] point, double value) {
        store(encode(point, value, null));
    }

    /** Adds an evaluation, with its outputs if it has any. */
    public void append(Sample sample) {
        store(encode(sample.point(), sample.value(), sample.hasOutputs() ? sample.withPoint(NO_COORDINATES) : null));
    }

    private void store(PackedSample entry) {
        if (limit == 0) {
            return;
        }
        if (ring.size() < limit) {
            ring.add(entry);
        } else {
            outputsHeld -= ring.set(oldest, entry).outputCount();
            oldest = (oldest + 1) % limit;
            stripped = Math.max(0, stripped - 1);
        }
        outputsHeld += entry.outputCount();
        while (outputsHeld > mostOutputs) {
            int slot = slotOf(stripped++);
            outputsHeld -= ring.set(slot, ring.get(slot).withoutOutputs()).outputCount();
        }
    }

    private int slotOf(int index) {
        return (oldest + index) % ring.size();
    }

    @Override
    public Sample get(int index) {
        Objects.checkIndex(index, ring.size());
        return ring.get(slotOf(index)).decode();
    }

    @Override
    public int size() {
        return ring.size();
    }

    private PackedSample encode(double[] point, double value, @Nullable Sample outputs) {
        int count = findDifferences(point);
        if (count < 0) {
            base = point;
            return new PackedSample(base, NO_INDICES, NO_COORDINATES, value, outputs);
        }
        double[] coordinates = new double[count];
        Arrays.setAll(coordinates, k -> point[differing[k]]);
        return new PackedSample(base, Arrays.copyOf(differing, count), coordinates, value, outputs);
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

    /** The outputs stand in a sample without coordinates, which is how they are shared. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record PackedSample(
            double[] base,
            int[] indices,
            double[] coordinates,
            double value,
            @Nullable Sample outputs) implements Serializable {
        int outputCount() {
            return outputs == null ? 0 : outputs.outputCount();
        }

        PackedSample withoutOutputs() {
            return new PackedSample(base, indices, coordinates, value, null);
        }

        Sample decode() {
            double[] point = base.clone();
            for (int k = 0; k < indices.length; k++) {
                point[indices[k]] = coordinates[k];
            }
            return outputs == null ? Sample.of(point, value) : outputs.withPoint(point);
        }
    }
}
