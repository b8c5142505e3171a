package dev.curvet.hessian.layout;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Numbers the distinct offsets of the form u + v or -(u + v), for u and v from a table of vectors.
 *
 * <p>Two offsets are the same if they differ by no more than rounding in every variable, as s + (t - r) and t + (s -
 * r) do. An offset is kept as its terms' numbers and found by a random linear functional, so it takes constant space.
 */
final class Offsets {
    /** Directions may have come from a matrix product, so this is allowed for each variable and for each of four terms. */
    private static final double ROUNDING = 2 * Math.ulp(1.0);

    private final double[][] vectors;
    private final double[] tolerances;
    private final double[] vectorKeys;
    private final int[] buckets;
    private int[] next = new int[16];
    private int[] first = new int[16];
    private int[] second = new int[16];
    private int[] signs = new int[16];
    private int size;

    Offsets(double[][] vectors, int expected) {
        this.vectors = vectors;
        double[] sizes = Matrices.largestOfColumns(vectors);
        double share = ROUNDING * (sizes.length + 4);
        this.tolerances = Vectors.times(share, sizes);
        this.vectorKeys = keys(vectors, sizes, 16 * sizes.length * share);
        this.buckets = new int[2 * Integer.highestOneBit(expected)];
        Arrays.fill(buckets, -1);
    }

    /** Projects the vectors on a line, in a unit so coarse that equal offsets lie well under one unit apart. */
    private static double[] keys(double[][] vectors, double[] sizes, double unit) {
        double[] weights = new SplittableRandom(0).doubles(sizes.length, 1, 2).toArray();
        double[] keys = new double[vectors.length];
        for (int v = 0; v < vectors.length; v++) {
            for (int i = 0; i < sizes.length; i++) {
                keys[v] += sizes[i] == 0 ? 0 : weights[i] * (vectors[v][i] / sizes[i]);
            }
            keys[v] /= unit;
        }
        return keys;
    }

    int size() {
        return size;
    }

    /** Returns the number of sign (u + v), which is the next unused one if the offset is new. */
    int number(int sign, int u, int v) {
        double key = sign * (vectorKeys[u] + vectorKeys[v]);
        long cell = Math.round(key);
        int found = find(cell, key, sign, u, v);
        if (found < 0) {
            found = find(key < cell ? cell - 1 : cell + 1, key, sign, u, v);
        }
        return found < 0 ? add(bucket(cell), sign, u, v) : found;
    }

    /** Returns the centre plus an offset. */
    double[] point(double[] center, int offset) {
        double[] u = vectors[first[offset]];
        double[] v = vectors[second[offset]];
        double sign = signs[offset];
        double[] point = new double[center.length];
        for (int i = 0; i < point.length; i++) {
            point[i] = center[i] + sign * (u[i] + v[i]);
        }
        return point;
    }

    /** Returns one entry of {@link #point}. */
    double coordinate(double[] center, int offset, int i) {
        return center[i] + signs[offset] * (vectors[first[offset]][i] + vectors[second[offset]][i]);
    }

    private int find(long cell, double key, int sign, int u, int v) {
        for (int known = buckets[bucket(cell)]; known >= 0; known = next[known]) {
            double knownKey = signs[known] * (vectorKeys[first[known]] + vectorKeys[second[known]]);
            if (Math.abs(knownKey - key) < 1 && coincides(known, sign * signs[known], vectors[u], vectors[v])) {
                return known;
            }
        }
        return -1;
    }

    private boolean coincides(int known, double sign, double[] u, double[] v) {
        double[] p = vectors[first[known]];
        double[] q = vectors[second[known]];
        for (int i = 0; i < u.length; i++) {

            if (Math.abs(sign * (u[i] + v[i]) - (p[i] + q[i])) > tolerances[i]) {
                return false;
            }
        }
        return true;
    }

    private int bucket(long cell) {
        return Long.hashCode(cell * 0x9E3779B97F4A7C15L) & (buckets.length - 1);
    }

    private int add(int bucket, int sign, int u, int v) {
        if (size == next.length) {
            next = Arrays.copyOf(next, 2 * size);
            first = Arrays.copyOf(first, 2 * size);
            second = Arrays.copyOf(second, 2 * size);
            signs = Arrays.copyOf(signs, 2 * size);
        }
        next[size] = buckets[bucket];
        first[size] = u;
        second[size] = v;
        signs[size] = sign;
        buckets[bucket] = size;
        return size++;
    }
}
