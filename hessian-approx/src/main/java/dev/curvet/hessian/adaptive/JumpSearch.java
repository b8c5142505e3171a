package dev.curvet.hessian.adaptive;

import java.util.List;

/**
 * Settles a quarrel between short steps and long ones that agree on another value. The short ones are right if the
 * function has a feature in between, and the quotient then passes from one value to the other continuously. They are
 * wrong if a term has rounded away, as in (1e4 + x^2) - 1e4 + x^2, and the quotient then jumps where the term sets in.
 * Bisection tells which, and the jump gives the grain of the rounding.
 */
final class JumpSearch implements Inquiry {
    /** A quotient has left the short steps' value once it has gone this share of the way to the long steps'. */
    private static final double LEFT = 0.25;

    /** A gap that keeps this share of its size, from a whole rung down to the narrowest bracket, is a jump. */
    private static final double KEPT = 0.2;

    /** In rungs. Over this bracket a continuous quotient keeps less than a tenth. */
    private static final double NARROWEST = 1.0 / 64;

    private final Quotient quotient;
    private final Window near;
    private final Window far;
    private final Ledger ledger;
    private double low;
    private double high;
    private boolean asked;
    private double widestGap;
    private double deviation;

    JumpSearch(Quotient quotient, Window near, Window far, Ledger ledger) {
        this.quotient = quotient;
        this.near = near;
        this.far = far;
        this.ledger = ledger;
        this.low = near.low();
        this.high = far.low();
    }

    @Override
    public List<Place> next() {
        if (asked) {
            Rung middle = rung((low + high) / 2);
            if (middle.failed()) {
                return List.of();
            }
            if (Math.abs(middle.value() - near.value()) > LEFT * Math.abs(far.value() - near.value())) {
                high = (low + high) / 2;
            } else {
                low = (low + high) / 2;
            }
        }
        asked = true;
        double gap = Math.abs(rung(high).value() - rung(low).value());
        widestGap = high - low <= 1 ? Math.max(widestGap, gap) : 0;
        if (gap < KEPT * widestGap) {
            return List.of();
        }
        if (high - low <= NARROWEST) {
            deviation = gap / rung(high).gain() / 2;
            return List.of();
        }
        return quotient.terms((low + high) / 2).stream()
                .map(Quotient.Term::place)
                .toList();
    }

    private Rung rung(double number) {
        return Rung.measure(quotient, number, ledger);
    }

    /** Returns the deviation that the rounding gives the function's values, or 0 if no jump was found. */
    double deviation() {
        return deviation;
    }

    /** Returns what can be said while the quarrel is open: the long steps' value, with an error that covers both. */
    Window undecided() {
        return far.covering(near);
    }
}
