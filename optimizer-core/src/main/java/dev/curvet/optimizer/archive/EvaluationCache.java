package dev.curvet.optimizer.archive;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.PointKey;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The engine's memory of the points that are paid for: all earlier evaluations, and the recent ones of this run. */
public final class EvaluationCache {
    /** How many numbers the recent samples may hold, so that the memory does not grow with the run. */
    private static final int REMEMBERED_NUMBERS = 1 << 20;

    private final List<Sample> earlier;

    /** Each earlier point's hash above its index, sorted, so that the samples can stay in their compact log. */
    private final long[] earlierByHash;

    private final LinkedHashMap<PointKey, Sample> recent = new LinkedHashMap<>();
    private final int dimension;
    private int outputs = 1;

    public EvaluationCache(List<Sample> earlier, int dimension) {
        this.earlier = earlier;
        this.dimension = dimension;
        this.earlierByHash = IntStream.range(0, earlier.size())
                .mapToLong(k -> entry(new PointKey(earlier.get(k).point()), k))
                .sorted()
                .toArray();
    }

    private static long entry(PointKey point, int index) {
        return ((long) point.hashCode() << Integer.SIZE) | index;
    }

    public void add(Sample sample) {
        recent.put(new PointKey(sample.point()), sample);
        outputs = Math.max(outputs, sample.outputCount());
    }

    @Nullable
    public Sample find(PointKey point) {
        Sample sample = recent.get(point);
        return sample != null ? sample : findEarlier(point);
    }

    @Nullable
    public Sample findEarlier(PointKey point) {
        int found = Arrays.binarySearch(earlierByHash, entry(point, 0));
        for (int k = found < 0 ? -found - 1 : found;
                k < earlierByHash.length && earlierByHash[k] >> Integer.SIZE == point.hashCode();
                k++) {
            Sample sample = earlier.get((int) earlierByHash[k]);
            if (new PointKey(sample.point()).equals(point)) {
                return sample;
            }
        }
        return null;
    }

    /** Forgets what is beyond the capacity. Call it only when no request awaits its samples. */
    public void trim() {
        int capacity = Math.max(REMEMBERED_NUMBERS / (dimension + outputs + 16), 2 * dimension + 1);
        Iterator<PointKey> oldest = recent.keySet().iterator();
        while (recent.size() > capacity) {
            oldest.next();
            oldest.remove();
        }
    }
}
