package dev.curvet.hessian.quasinewton;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Reads from the latest values whether they were rounded, to some decimal digits or to a float. */
public final class PrintedDigits {
    /** So many distinct values in a row are hardly all short by chance. */
    private static final int WINDOW = 5;

    /** A value that needs more digits than this was not rounded enough to matter. */
    private static final MathContext LONGEST = new MathContext(13);

    private final double[] latest = new double[WINDOW];
    private int count;
    private int next;

    /** Exact values are often short too, at round points. But rounded ones are never long. */
    private boolean sawLong;

    public void observe(double value) {
        if (!sawLong
                && Double.isFinite(value)
                && value != 0
                && Arrays.stream(latest).noneMatch(seen -> seen == value)) {
            sawLong = lastPlace(value) == 0;
            latest[next] = value;
            next = (next + 1) % WINDOW;
            count = Math.min(count + 1, WINDOW);
        }
    }

    /** The deviation that rounding gives such values; 0 if they show none. */
    public double deviation() {
        if (sawLong || count < WINDOW) {
            return 0;
        }
        return Arrays.stream(latest).map(PrintedDigits::lastPlace).min().orElseThrow() / Math.sqrt(12);
    }

    private static double lastPlace(double value) {
        BigDecimal rounded = new BigDecimal(value).round(LONGEST);
        if (rounded.doubleValue() == value) {
            return rounded.stripTrailingZeros().ulp().doubleValue();
        }
        return (float) value == value ? Math.ulp((float) value) : 0;
    }
}
