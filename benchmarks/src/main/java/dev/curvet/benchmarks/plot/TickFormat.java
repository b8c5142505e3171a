package dev.curvet.benchmarks.plot;

import dev.curvet.benchmarks.io.Numbers;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;

/** Labels a position along an axis with the value that lies there. */
final class TickFormat extends NumberFormat {
    private static final int DIGITS = 6;

    private final Axis axis;

    TickFormat(Axis axis) {
        this.axis = axis;
    }

    @Override
    public StringBuffer format(double position, StringBuffer text, FieldPosition field) {
        return text.append(Numbers.brief(axis.valueAt(position), DIGITS));
    }

    @Override
    public StringBuffer format(long position, StringBuffer text, FieldPosition field) {
        return format((double) position, text, field);
    }

    @Override
    public Number parse(String text, ParsePosition position) {
        throw new UnsupportedOperationException("tick labels are only written");
    }
}
