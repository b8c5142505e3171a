package dev.curvet.optimizer.text;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The character that a table puts before its decimals, and so how its cells are read as numbers. */
public enum DecimalMark {
    /** 1,234.5 */
    POINT('.', ','),
    /** 1.234,5 */
    COMMA(',', '.');

    /** Spaces of every width, apostrophes, and what a legacy code page's no-break space becomes in UTF-8. */
    private static final String SPACES = "\\p{Z}'\u2019\ufffd";

    private static final Pattern EITHER_WAY = Pattern.compile("[+\u2212-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final char symbol;
    private final Pattern separator;
    private final Pattern grouped;

    DecimalMark(char symbol, char groupMark) {
        this.symbol = symbol;
        this.separator = Pattern.compile("[" + groupMark + SPACES + "]");
        this.grouped =
                Pattern.compile("[+\u2212-]?[1-9]\\d{0,2}(" + separator + "\\d{3}){1,99}([" + symbol + "]\\d*)?");
    }

    /** Returns whether a cell is like 1,234 or 1.234, whose mark may as well separate thousands. */
    public static boolean readsEitherWay(String cell) {
        return EITHER_WAY.matcher(cell).matches();
    }

    /** Returns the mark that a cell has, if it is a number that can be read in one way only. */
    public static Optional<DecimalMark> shownBy(String cell) {
        int point = cell.lastIndexOf('.');
        int comma = cell.lastIndexOf(',');
        if (point == comma || readsEitherWay(cell)) {
            return Optional.empty();
        }
        DecimalMark last = comma > point ? COMMA : POINT;
        return Optional.of(last).filter(mark -> mark.read(cell).isPresent());
    }

    /** Returns whether a cell holds this mark. */
    public boolean isIn(String cell) {
        return cell.indexOf(symbol) >= 0;
    }

    /**
     * Reads a cell, with any separators of thousands. One that can only have the other mark is read with that, since a
     * spreadsheet leaves a cell that it took for text as it was.
     */
    public OptionalDouble read(String cell) {
        if (isPlain(cell)) {
            try {
                return OptionalDouble.of(Double.parseDouble(cell.replace(symbol, '.')));
            } catch (NumberFormatException e) {
                return Numerals.read(cell.replace(symbol, '.'));
            }
        }
        String ungrouped =
                grouped.matcher(cell).matches() ? separator.matcher(cell).replaceAll("") : cell;
        return Numerals.read(ungrouped.replace(',', '.'));
    }

    /** Nearly every cell is, and is spared the patterns. It rules out what only Java reads, such as 1d and 0x1p3. */
    private boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && c != symbol && "+-eE".indexOf(c) < 0) {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
