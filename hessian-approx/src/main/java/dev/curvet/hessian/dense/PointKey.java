package dev.curvet.hessian.dense;

import org.jspecify.annotations.Nullable;

/** A point as a key of a hash map, where -0.0 equals 0.0. The array must not change afterwards. */
public final class PointKey {
    private final double[] point;
    private final int hash;

    public PointKey(double[] point) {
        this.point = point;
        long mixed = 0;
        for (double entry : point) {
            mixed = (mixed + Double.doubleToRawLongBits(entry + 0.0)) * 0x9E3779B97F4A7C15L;
            mixed ^= mixed >>> 29;
        }
        this.hash = Long.hashCode(mixed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof PointKey that) || hash != that.hash || point.length != that.point.length) {
            return false;
        }
        for (int i = 0; i < point.length; i++) {
            if (point[i] != that.point[i]) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
