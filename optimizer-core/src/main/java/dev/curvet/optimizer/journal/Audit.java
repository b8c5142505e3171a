package dev.curvet.optimizer.journal;

import dev.curvet.hessian.Sample;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Judges rows by their checksums. A row that fails is either damaged, and must not be used, or was rounded by a program
 * that saved the file, and is still worth having. Only the whole file tells which: damage is rare, and rounding is not.
 */
final class Audit {
    /** What spreadsheets and R keep of a number. */
    private static final MathContext SPREADSHEET = new MathContext(15);

    /** Rows may have been removed or sorted, so any ordinal up to this is believed: one wrong row in 65,536 passes. */
    private static final int ALWAYS_PLAUSIBLE = 1 << 16;

    /** Failures are too common for damage from this many on, if they are also one row in {@link #COMMON_SHARE}. */
    private static final int COMMON_COUNT = 5;

    private static final int COMMON_SHARE = 3;

    /** The ordinal with which each row matches its checksum, or 0 if it has none. */
    private final List<Integer> ordinals = new ArrayList<>();

    private boolean fullPrecision;
    private boolean unchecked;

    void add(Columns.CheckedEntry row, boolean withOutputs) {
        Sample sample = row.entry().sample();
        ordinals.add(ordinal(row, withOutputs));
        unchecked |= row.check().isEmpty();
        fullPrecision = fullPrecision
                || DoubleStream.concat(DoubleStream.of(sample.value()), Arrays.stream(sample.point()))
                        .anyMatch(Audit::exceedsSpreadsheet);
    }

    /** Returns whether a row with outputs would be verified if it came next. */
    boolean wouldVerify(Columns.CheckedEntry row) {
        return isPlausible(ordinal(row, true));
    }

    private static int ordinal(Columns.CheckedEntry row, boolean withOutputs) {
        return row.check().isEmpty()
                ? 0
                : Checksum.ordinal(row.entry(), withOutputs, row.check().getAsInt());
    }

    private static boolean exceedsSpreadsheet(double number) {
        return Double.isFinite(number) && new BigDecimal(number, SPREADSHEET).doubleValue() != number;
    }

    int size() {
        return ordinals.size();
    }

    boolean isVerified(int row) {
        return isPlausible(ordinals.get(row));
    }

    private boolean isPlausible(int ordinal) {
        return ordinal >= 1 && ordinal <= Math.max(ALWAYS_PLAUSIBLE, 2L * size());
    }

    /** Returns whether the rows that are not verified were saved by another program, rather than damaged. */
    boolean wasSavedAgain() {
        long failures =
                ordinals.stream().filter(ordinal -> !isPlausible(ordinal)).count();
        return unchecked || !fullPrecision || (failures >= COMMON_COUNT && COMMON_SHARE * failures >= size());
    }
}
