package dev.curvet.hessian.dense;

/** Kernels on symmetric matrices that are stored as the rows of their lower triangle, one after another. */
public final class Packed {
    private Packed() {}

    public static int length(int n) {
        return n * (n + 1) / 2;
    }

    /** The vector whose dot product with a packed H is {@code z'Hz/2}. */
    public static double[] products(double[] z) {
        return halveDiagonal(outer(z), z.length);
    }

    /** Turns an {@link #outer} product into {@link #products}, in place. */
    public static double[] halveDiagonal(double[] products, int n) {
        for (int i = 0; i < n; i++) {
            products[length(i + 1) - 1] /= 2;
        }
        return products;
    }

    /** {@code z z'}, packed. */
    public static double[] outer(double[] z) {
        double[] outer = new double[length(z.length)];
        for (int i = 0, place = 0; i < z.length; i++) {
            for (int j = 0; j <= i; j++) {
                outer[place++] = z[i] * z[j];
            }
        }
        return outer;
    }

    /** {@code H z + b}. */
    public static double[] timesPlus(double[] h, double[] z, double[] b) {
        double[] sum = b.clone();
        for (int i = 0, place = 0; i < z.length; i++) {
            double row = 0;
            for (int j = 0; j < i; j++, place++) {
                row += h[place] * z[j];
                sum[j] += h[place] * z[i];
            }
            sum[i] += row + h[place++] * z[i];
        }
        return sum;
    }

    public static double[] pack(double[][] h) {
        double[] packed = new double[length(h.length)];
        for (int i = 0; i < h.length; i++) {
            System.arraycopy(h[i], 0, packed, length(i), i + 1);
        }
        return packed;
    }

    public static double[][] unpack(double[] h, int n) {
        double[][] matrix = Matrices.zeros(n, n);
        for (int i = 0, place = 0; i < n; i++) {
            for (int j = 0; j <= i; j++, place++) {
                matrix[i][j] = h[place];
                matrix[j][i] = h[place];
            }
        }
        return matrix;
    }

    /** The matrix that takes a packed H to {@code M H M'}, packed, for a square M. */
    public static double[][] congruenceMap(double[][] m) {
        double[][] map = Matrices.zeros(length(m.length), length(m.length));
        for (int i = 0, row = 0; i < m.length; i++) {
            for (int j = 0; j <= i; j++, row++) {
                for (int k = 0, column = 0; k < m.length; k++) {
                    for (int l = 0; l <= k; l++, column++) {
                        map[row][column] = m[i][k] * m[j][l] + (l < k ? m[i][l] * m[j][k] : 0);
                    }
                }
            }
        }
        return map;
    }

    /** {@code M H M'}, packed. */
    public static double[] congruence(double[][] m, double[] h) {
        double[][] half = Matrices.dots(m, unpack(h, m[0].length));
        double[] packed = new double[length(m.length)];
        for (int i = 0; i < m.length; i++) {
            System.arraycopy(Matrices.times(m, i + 1, half[i]), 0, packed, length(i), i + 1);
        }
        return packed;
    }
}
