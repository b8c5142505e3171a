package dev.curvet.optimizer.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes a number to the digits that its error bears. */
public final class Digits {
    private static final MathContext OF_ERROR = new MathContext(2, RoundingMode.HALF_EVEN);

    /** A double holds no more digits than these for certain. */
    private static final MathContext MOST = new MathContext(15, RoundingMode.HALF_EVEN);

    /** What is shown of a number whose error is not known. */
    private static final MathContext WITHOUT_ERROR = new MathContext(8, RoundingMode.HALF_EVEN);

    private Digits() {}

    /** Returns a number rounded at the place of its error's second digit, but to no fewer than two digits of its own. */
    public static String of(double number, double error) {
        if (!Double.isFinite(number)) {
            return Double.isNaN(number) ? "NaN" : number > 0 ? "infinity" : "-infinity";
        }
        BigDecimal exact = BigDecimal.valueOf(number);
        if (!(error > 0 && error < Double.POSITIVE_INFINITY)) {
            return text(exact.round(WITHOUT_ERROR).stripTrailingZeros());
        }
        int place = 1 - exponent(BigDecimal.valueOf(error).round(OF_ERROR));
        // Rounding in an estimate of nothing is not worth its digits.
        boolean vanishes = Math.abs(number) < 1e-6 * error;
        return text((vanishes ? BigDecimal.ZERO : exact)
                .setScale(
                        vanishes ? place : Math.max(place, 1 - exponent(exact.round(OF_ERROR))), RoundingMode.HALF_EVEN)
                .round(MOST));
    }

    private static int exponent(BigDecimal number) {
        return number.precision() - number.scale() - 1;
    }

    private static String text(BigDecimal number) {
        int exponent = exponent(number);
        if (number.signum() == 0) {
            return number.scale() > 6 || number.scale() < 0 ? "0" : number.toPlainString();
        }
        return exponent >= -4 && (exponent < 6 || number.scale() >= 0)
                ? number.toPlainString()
                : number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
