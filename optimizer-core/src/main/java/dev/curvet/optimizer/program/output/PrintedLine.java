package dev.curvet.optimizer.program.output;

/**
 * A line that is not blank, without its colours.
 *
 * @param afterBlank whether a blank line stands above it
 * @param cutShort whether it was too long to be kept whole
 */
record PrintedLine(String text, boolean afterBlank, boolean cutShort) {
    boolean isIndented() {
        return Character.isWhitespace(text.charAt(0));
    }

    /** Returns how many more brackets it opens than it closes, outside double quotes. */
    int bracketsOpened() {
        int opened = 0;
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            switch (text.charAt(i)) {
                case '\\' -> i += quoted ? 1 : 0;
                case '"' -> quoted = !quoted;
                case '(', '[', '{' -> opened += quoted ? 0 : 1;
                case ')', ']', '}' -> opened -= quoted ? 0 : 1;
                default -> {}
            }
        }
        return opened;
    }

    Statement parse() {
        return cutShort ? Statement.unreadable(text, OutputScanner.tooMuch()) : LineParser.parse(text);
    }
}
