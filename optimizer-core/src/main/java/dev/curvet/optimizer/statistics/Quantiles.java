package dev.curvet.optimizer.statistics;

import dev.curvet.hessian.check.Checks;
import java.util.function.DoubleUnaryOperator;

/**
 * Two-sided quantiles: the size that a variate stays within, with some probability. Their squares are the quantiles of
 * chi-squared(1) and F(1, dof). The formulas are 7.1.6 and 26.7.3 to 26.7.5 of Abramowitz and Stegun.
 */
public final class Quantiles {
    /** Beyond this many degrees of freedom, the expansion about the normal quantile is good to 1e-9. */
    private static final int MOST_SUMMED = 2000;

    /** The tail beyond this is below the rounding of a probability. */
    private static final double FARTHEST_NORMAL = 9;

    private Quantiles() {}

    /** Returns a level of confidence, or refuses it. */
    public static double requireLevel(double level) {
        Checks.require(level > 0 && level < 1, "level", level, "above 0 and below 1, such as 0.95");
        return level;
    }

    public static double normal(double level) {
        return invert(Quantiles::normalWithin, level, FARTHEST_NORMAL);
    }

    /** Returns Student's quantile, for at least one degree of freedom. */
    public static double student(double level, int freedom) {
        if (freedom <= MOST_SUMMED) {
            return Math.sqrt(freedom)
                    * StrictMath.tan(invert(angle -> studentWithin(angle, freedom), level, Math.PI / 2));
        }
        double z = normal(level);
        double s = z * z;
        double first = (s + 1) / 4;
        double second = ((5 * s + 16) * s + 3) / 96;
        double third = (((3 * s + 19) * s + 17) * s - 15) / 384;
        double fourth = ((((79 * s + 776) * s + 1482) * s - 1920) * s - 945) / 92160;
        return z * (1 + (first + (second + (third + fourth / freedom) / freedom) / freedom) / freedom);
    }

    private static double normalWithin(double z) {
        double sum = 0;
        double term = z;
        for (int k = 1; sum + term > sum; k++) {
            sum += term;
            term *= z * z / (2 * k + 1);
        }
        return Math.sqrt(2 / Math.PI) * StrictMath.exp(-z * z / 2) * sum;
    }

    /** The probability within t, where the angle's tangent is t over the root of the degrees of freedom. */
    private static double studentWithin(double angle, int freedom) {
        double cosine = StrictMath.cos(angle);
        int odd = freedom % 2;
        double sum = 0;
        double term = odd == 1 ? cosine : 1;
        for (int power = odd; power <= freedom - 2; power += 2) {
            sum += term;
            term *= cosine * cosine * (power + 1) / (power + 2);
        }
        return odd == 1 ? 2 / Math.PI * (angle + StrictMath.sin(angle) * sum) : StrictMath.sin(angle) * sum;
    }

    private static double invert(DoubleUnaryOperator rising, double value, double most) {
        double low = 0;
        double high = most;
        for (double middle = most / 2; low < middle && middle < high; middle = (low + high) / 2) {
            if (rising.applyAsDouble(middle) < value) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
