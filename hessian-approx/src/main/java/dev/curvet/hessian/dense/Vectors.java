package dev.curvet.hessian.dense;

/** Kernels on vectors. Only those without a result change an argument. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        return dot(a, b, a.length);
    }

    /** The dot product of the first entries, in four sums so that the additions overlap. */
    public static double dot(double[] a, double[] b, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < length; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** The Euclidean norm, also where its square would overflow or vanish. */
    public static double norm(double[] a) {
        double square = dot(a, a);
        if (square > 1e-280 && square < 1e280) {
            return Math.sqrt(square);
        }
        double largest = maxAbs(a);
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        double[] scaled = over(a, largest);
        return largest * Math.sqrt(dot(scaled, scaled));
    }

    /** The largest magnitude, or NaN if there is one. */
    public static double maxAbs(double[] a) {
        // Without their signs, doubles are ordered as their bits are, with NaN last.
        long largest = 0;
        for (double entry : a) {
            long size = Double.doubleToRawLongBits(entry) & Long.MAX_VALUE;
            largest = size > largest ? size : largest;
        }
        return Double.longBitsToDouble(largest);
    }

    public static boolean isFinite(double[] a) {
        return Double.isFinite(maxAbs(a));
    }

    /** The logarithm of the product of positive entries, with one logarithm for many of them. */
    public static double logProduct(double[] a) {
        double sum = 0;
        double product = 1;
        for (double entry : a) {
            product *= entry;
            if (!(product > 1e-100 && product < 1e100)) {
                sum += StrictMath.log(product);
                product = 1;
            }
        }
        return sum + StrictMath.log(product);
    }

    /** The index of the first greatest entry. */
    public static int argMax(double[] a) {
        int best = 0;
        for (int i = 1; i < a.length; i++) {
            best = a[i] > a[best] ? i : best;
        }
        return best;
    }

    /** Adds {@code factor * a} to the target, in place. */
    public static void addScaled(double[] target, double factor, double[] a) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * a[i];
        }
    }

    /** Adds the first rows of a matrix to the target, each times its weight and a factor. Four at a time is far faster. */
    public static void addRows(double[] target, double factor, double[] weights, double[][] rows, int count) {
        for (int k = 0; k < count; k += 4) {
            if (k == count - 1) {
                addScaled(target, factor * weights[k], rows[k]);
            } else {
                addFour(target, factor, weights, rows, k, count);
            }
        }
    }

    /** A block that is short repeats its first row, with no weight. */
    private static void addFour(double[] target, double factor, double[] weights, double[][] rows, int k, int count) {
        double wa = factor * weights[k], wb = factor * weights[k + 1];
        double wc = k + 2 < count ? factor * weights[k + 2] : 0, wd = k + 3 < count ? factor * weights[k + 3] : 0;
        double[] a = rows[k], b = rows[k + 1], c = rows[k + 2 < count ? k + 2 : k], d = rows[k + 3 < count ? k + 3 : k];
        for (int i = 0; i < target.length; i++) {
            target[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
        }
    }

    /** Multiplies the target by a factor, in place. */
    public static void scale(double[] target, double factor) {
        for (int i = 0; i < target.length; i++) {
            target[i] *= factor;
        }
    }

    /** Adds the products of two vectors' entries to the target, in place. */
    public static void addProducts(double[] target, double[] a, double[] b) {
        for (int i = 0; i < target.length; i++) {
            target[i] += a[i] * b[i];
        }
    }

    /** {@code a + factor * b}. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = a.clone();
        addScaled(sum, factor, b);
        return sum;
    }

    public static double[] minus(double[] a, double[] b) {
        return plus(a, -1, b);
    }

    public static double[] times(double factor, double[] a) {
        double[] product = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            product[i] = factor * a[i];
        }
        return product;
    }

    /** Divides, which is safe where the divisor's reciprocal would overflow. */
    public static double[] over(double[] a, double divisor) {
        double[] quotient = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            quotient[i] = a[i] / divisor;
        }
        return quotient;
    }

    /** A copy with one entry replaced. */
    public static double[] with(double[] a, int index, double entry) {
        double[] copy = a.clone();
        copy[index] = entry;
        return copy;
    }

    public static double clamp(double value, double least, double most) {
        return value < least ? least : value > most ? most : value;
    }
}
