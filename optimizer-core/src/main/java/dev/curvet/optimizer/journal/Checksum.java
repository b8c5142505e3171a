package dev.curvet.optimizer.journal;

import dev.curvet.hessian.Sample;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.zip.CRC32;

/**
 * The CRC-32 of a row.
 *
 * <p>It covers the numbers rather than their spelling, so a file that was saved again is accepted exactly when it lost
 * nothing. It also covers the row's ordinal, which exposes rows that were removed, repeated or moved.
 */
final class Checksum {
    private static final int POLYNOMIAL = 0xedb88320;

    private Checksum() {}

    static int of(JournalEntry entry, boolean withOutputs, int ordinal) {
        CRC32 crc = new CRC32();
        crc.update(bytes(entry, withOutputs, ordinal));
        return (int) crc.getValue();
    }

    /** The letter in front keeps a spreadsheet from reading the likes of 12e45678 as a number. */
    static String cell(JournalEntry entry, boolean withOutputs, int ordinal) {
        return "h" + HexFormat.of().toHexDigits(of(entry, withOutputs, ordinal));
    }

    /**
     * Returns the one ordinal with which an entry has this checksum. Run backward over the bytes with an ordinal of 0,
     * the CRC's register ends at its first value, all ones, combined with the true ordinal's four bytes.
     */
    static int ordinal(JournalEntry entry, boolean withOutputs, int checksum) {
        byte[] bytes = bytes(entry, withOutputs, 0);
        int register = ~checksum;
        for (int i = bytes.length - 1; i >= 0; i--) {
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                register = register < 0 ? ((register ^ POLYNOMIAL) << 1) | 1 : register << 1;
            }
            register ^= Byte.toUnsignedInt(bytes[i]);
        }
        return Integer.reverseBytes(~register);
    }

    /** Unlike {@link ByteBuffer#putDouble}, {@link Double#doubleToLongBits} gives every NaN the same bits. */
    private static byte[] bytes(JournalEntry entry, boolean withOutputs, int ordinal) {
        Sample sample = entry.sample();
        double[] point = sample.point();
        int outputs = JournalRow.outputCount(entry);
        int further = (withOutputs ? Integer.BYTES + (1 + outputs) * Long.BYTES : 0)
                + (entry.proposed() > 0 ? Integer.BYTES : 0);
        ByteBuffer bytes = ByteBuffer.allocate(4 * Integer.BYTES + (1 + point.length) * Long.BYTES + further);
        bytes.putInt(ordinal).putInt(entry.part()).putInt(entry.evaluation()).putInt(entry.round());
        if (entry.proposed() > 0) {
            bytes.putInt(entry.proposed());
        }
        bytes.putLong(Double.doubleToLongBits(sample.value()));
        if (withOutputs) {
            bytes.putLong(Double.doubleToLongBits(entry.violation()));
        }
        for (double coordinate : point) {
            bytes.putDouble(coordinate);
        }
        if (withOutputs) {
            bytes.putInt(sample.hasOutputs() ? outputs : -1);
            for (int i = 0; i < outputs; i++) {
                bytes.putLong(Double.doubleToLongBits(sample.output(i)));
            }
        }
        return bytes.array();
    }
}
