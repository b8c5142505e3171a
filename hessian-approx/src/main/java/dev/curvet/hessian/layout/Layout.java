package dev.curvet.hessian.layout;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The distinct points of a stencil, numbered from 0 for the centre, and the place of each in the differences. */
public final class Layout {
    /** The most sums s + t: their numbers alone then take 200 MB, and the evaluations days. */
    private static final long MOST_CORNERS = 50_000_000;

    /** Steps below this share of the longest may be rounded zeros, which need not move their variable. */
    private static final double SIGNIFICANT = 1e-12;

    private final double[][] vectors;
    private final int columnsOfS;
    private final int[] firstOfT;
    private final int[] columnsOfT;
    private final Offsets offsets;
    private final List<Side> sides = new ArrayList<>();

    /**
     * Lays out a stencil.
     *
     * @param s the columns of S
     * @param t the columns of each T_i, or of the one T that serves every column of S
     * @param centered whether the reflection in the centre belongs to the stencil
     */
    public Layout(double[][] s, List<double[][]> t, boolean centered) {
        List<double[]> table = new ArrayList<>();
        table.add(new double[s[0].length]);
        table.addAll(Arrays.asList(s));
        columnsOfS = s.length;
        firstOfT = new int[s.length];
        columnsOfT = new int[s.length];
        for (int i = 0; i < s.length; i++) {
            if (i < t.size()) {
                table.addAll(Arrays.asList(t.get(i)));
            }
            columnsOfT[i] = t.get(Math.min(i, t.size() - 1)).length;
            firstOfT[i] = table.size() - columnsOfT[i];
        }
        vectors = table.toArray(double[][]::new);
        offsets = new Offsets(vectors, vectors.length + countCorners(centered ? 2 : 1));
        sides.add(new Side(1));
        if (centered) {
            sides.add(new Side(-1));
        }
    }

    private int countCorners(int sideCount) {
        long corners = sideCount * Arrays.stream(columnsOfT).asLongStream().sum();
        if (corners > MOST_CORNERS) {
            throw new IllegalArgumentException(
                    "the stencil has " + corners + " sums of directions; at most " + MOST_CORNERS + " are supported");
        }
        return (int) corners;
    }

    /** Returns the number of distinct points. */
    public int size() {
        return offsets.size();
    }

    /** Returns one of the distinct points about a centre. */
    public double[] point(double[] center, int number) {
        return number == 0 ? center.clone() : offsets.point(center, number);
    }

    /** Returns how far any point can lie from the centre in each variable. */
    public double[] reach() {
        return Vectors.times(2, Matrices.largestOfColumns(vectors));
    }

    /** Returns the shortest step in each variable that is not zero, or zero if the variable never moves. */
    public double[] shortestSteps() {
        double[] shortest = Matrices.largestOfColumns(vectors);
        for (double[] vector : vectors) {
            for (int i = 0; i < shortest.length; i++) {
                shortest[i] = vector[i] == 0 ? shortest[i] : Math.min(shortest[i], Math.abs(vector[i]));
            }
        }
        return shortest;
    }

    /** Returns f(x + s_i) - f(x) for each i, or the centered difference. */
    public double[] firstDifferences(double[] values) {
        double[] differences = new double[columnsOfS];
        for (int i = 0; i < columnsOfS; i++) {
            int behind = sides.size() == 1 ? 0 : sides.get(1).singles[1 + i];
            differences[i] = (values[sides.get(0).singles[1 + i]] - values[behind]) / sides.size();
        }
        return differences;
    }

    /** Returns f(x + s_i + t) - f(x + s_i) - f(x + t) + f(x) for each t in T_i, averaged with its reflection's. */
    public double[] secondDifferences(double[] values, int i) {
        double[] differences = new double[columnsOfT[i]];
        for (Side side : sides) {
            double base = values[side.singles[1 + i]];
            for (int j = 0; j < differences.length; j++) {
                double atBase = values[side.corners[i][j]] - base;
                double atCenter = values[side.singles[firstOfT[i] + j]] - values[0];
                differences[j] += (atBase - atCenter) / sides.size();
            }
        }
        return differences;
    }

    /** Refuses a centre at which a point would overflow, or a step would be lost to rounding. */
    public void requireResolved(double[] center) {
        double[] reach = reach();
        for (int i = 0; i < center.length; i++) {
            if (!Double.isFinite(Math.abs(center[i]) + reach[i])) {
                throw new IllegalArgumentException("the steps overflow from x0[" + i + "] = " + center[i]);
            }
        }
        int[] leading = Arrays.stream(vectors).mapToInt(Layout::leadingEntry).toArray();
        for (Side side : sides) {
            for (int i = 0; i < columnsOfS; i++) {
                requireMove(center, 0, side.singles[1 + i], 1 + i, leading[1 + i]);
                for (int j = 0; j < columnsOfT[i]; j++) {
                    int t = firstOfT[i] + j;
                    requireMove(center, 0, side.singles[t], t, leading[t]);
                    requireMove(center, side.singles[1 + i], side.corners[i][j], t, leading[t]);
                }
            }
        }
        requireEachVariableMoves(center, Arrays.copyOfRange(vectors, 1, 1 + columnsOfS), "s");
        if (vectors.length > 1 + columnsOfS) {
            requireEachVariableMoves(center, Arrays.copyOfRange(vectors, 1 + columnsOfS, vectors.length), "t");
        }
    }

    /** Slanted steps can all move the point and yet leave one large variable where it was. */
    private static void requireEachVariableMoves(double[] center, double[][] steps, String name) {
        double[] longest = Matrices.largestOfColumns(steps);
        double significant = SIGNIFICANT * Vectors.maxAbs(longest);
        for (int i = 0; i < center.length; i++) {
            if (longest[i] > significant && Math.abs(center[i]) + longest[i] == Math.abs(center[i])) {
                throw new IllegalArgumentException(name + " is too small to move x0[" + i + "] = " + center[i]
                        + ": its longest step there is " + longest[i]);
            }
        }
    }

    /** A step that is not zero must move at least the variable in which it is largest. */
    private void requireMove(double[] center, int from, int to, int vector, int leading) {
        double step = vectors[vector][leading];
        double moved = offsets.coordinate(center, to, leading) - offsets.coordinate(center, from, leading);
        if (step != 0 && Math.abs(moved) < Double.MIN_NORMAL) {
            throw new IllegalArgumentException(name(vector) + " is too small to move x0[" + leading + "] = "
                    + center[leading] + ": its step there is " + step);
        }
    }

    private String name(int vector) {
        if (vector <= columnsOfS) {
            return "column " + (vector - 1) + " of s";
        }
        int i = 0;
        while (vector >= firstOfT[i] + columnsOfT[i]) {
            i++;
        }
        boolean shared = firstOfT[0] == firstOfT[columnsOfS - 1];
        return "column " + (vector - firstOfT[i]) + (shared ? " of t" : " of t[" + i + "]");
    }

    private static int leadingEntry(double[] vector) {
        int leading = 0;
        for (int i = 1; i < vector.length; i++) {
            if (Math.abs(vector[i]) > Math.abs(vector[leading])) {
                leading = i;
            }
        }
        return leading;
    }

    /** The numbers of the points x + sign v for each vector v, and x + sign (s_i + t) for each t in T_i. */
    private final class Side {
        final int[] singles = new int[vectors.length];
        final int[][] corners = new int[columnsOfS][];

        Side(int sign) {
            for (int v = 0; v < vectors.length; v++) {
                singles[v] = offsets.number(sign, v, 0);
            }
            for (int i = 0; i < columnsOfS; i++) {
                corners[i] = new int[columnsOfT[i]];
                for (int j = 0; j < columnsOfT[i]; j++) {
                    corners[i][j] = offsets.number(sign, 1 + i, firstOfT[i] + j);
                }
            }
        }
    }

    /** Returns a copy of some values in which every failure is NaN, so that none can cancel or pass for a number. */
    public static double[] failuresAsNaN(double[] values) {
        return Arrays.stream(values)
                .map(v -> Double.isFinite(v) ? v : Double.NaN)
                .toArray();
    }
}
