package dev.curvet.benchmarks.bench.sif;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/** A file's data cards, sorted into its three parts: the data, the element functions and the group functions. */
final class Deck {
    private static final Pattern CARD_SEPARATOR = Pattern.compile(";");

    private final List<Card> data = new ArrayList<>();
    private final List<Card> elementFunctions = new ArrayList<>();
    private final List<Card> groupFunctions = new ArrayList<>();
    private final Warnings warnings;

    private List<Card> part = data;
    private Section section = Section.ENDATA;
    private boolean named;
    private boolean inData;
    private boolean freeFormat;
    private int line;

    private Deck(Warnings warnings) {
        this.warnings = warnings;
    }

    static Deck of(Iterator<String> lines, Warnings warnings) {
        Deck deck = new Deck(warnings);
        lines.forEachRemaining(deck::readLine);
        if (!deck.named) {
            throw new Refusal("not a SIF file: it has no NAME card");
        }
        if (deck.section != Section.ENDATA) {
            throw new Refusal(deck.line, "the file ends without ENDATA");
        }
        return deck;
    }

    List<Card> data() {
        return data;
    }

    List<Card> elementFunctions() {
        return elementFunctions;
    }

    List<Card> groupFunctions() {
        return groupFunctions;
    }

    private void readLine(String whole) {
        line++;
        int comment = commentStart(whole);
        String text = whole.substring(0, comment).stripTrailing();
        if (text.isEmpty() || text.startsWith("*")) {
            return;
        }
        if (section == Section.ENDATA) {
            openPart(text);
            return;
        }
        requireAscii(text);
        boolean adjustable = whole.startsWith("$-PARAMETER", comment);
        if (freeFormat) {
            CARD_SEPARATOR.splitAsStream(text).forEach(piece -> readFree(piece.strip(), adjustable));
        } else if (Character.isWhitespace(text.charAt(0))) {
            add(FixedFormat.card(line, section, text, adjustable, this::warn));
        } else {
            enter(text);
        }
    }

    /** A dollar sign within a fixed-format name is part of the name. */
    private int commentStart(String text) {
        for (int at = text.indexOf('$'); at >= 0; at = text.indexOf('$', at + 1)) {
            boolean startsField = at == 0 || at == FixedFormat.FIELD_3 || at == FixedFormat.FIELD_5;
            if (freeFormat || startsField || Character.isWhitespace(text.charAt(at - 1))) {
                return at;
            }
        }
        return text.length();
    }

    /** After the data, what stands outside a part is the Fortran of external routines, and is passed over. */
    private void openPart(String text) {
        Section announced = Section.announcedBy(text);
        if (!named && announced != Section.NAME) {
            throw new Refusal(line, "a SIF file starts with NAME in column 1, and a comment with *");
        }
        if (named && announced == Section.NAME) {
            throw new Refusal(line, "a second NAME card; a file holds one problem");
        }
        if (announced == Section.NAME || announced == Section.ELEMENTS || announced == Section.GROUPS) {
            inData = !named;
            part = inData ? data : announced == Section.ELEMENTS ? elementFunctions : groupFunctions;
            section = announced;
            named = true;
        }
    }

    private void readFree(String text, boolean adjustable) {
        if (Section.announcedBy(text) != null) {
            enter(text);
        } else if (!text.isEmpty()) {
            add(FreeFormat.card(line, section, text, adjustable, this::warn));
        }
    }

    private void enter(String text) {
        Section next = Section.announcedBy(text);
        if (next == null) {
            throw new Refusal(
                    line,
                    "\"" + FixedFormat.cut(text, 0, FixedFormat.FIELD_3) + "\" is not a section;"
                            + " a data card starts with a space, and a comment with *");
        }
        if (next == Section.FREE_FORMAT || next == Section.FIXED_FORMAT) {
            freeFormat = next == Section.FREE_FORMAT;
        } else if (next == Section.ENDATA) {
            freeFormat = false;
            section = next;
        } else if (next == Section.NAME || next == Section.ELEMENTS || next.belongsToFunctionPart() == inData) {
            throw new Refusal(line, next.keyword() + " is out of place; an ENDATA before it may be missing");
        } else {
            section = next;
        }
    }

    private void add(Card card) {
        if (!inData && !section.belongsToFunctionPart()) {
            card.skip(warnings);
            return;
        }
        part.add(card);
        Budget.require(data.size() + elementFunctions.size() + groupFunctions.size(), Budget.MAX_CARDS, "cards", line);
    }

    private void requireAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c != '\t' && (c < ' ' || c > '~')) {
                throw new Refusal(
                        line, "column %d holds U+%04X, which is not printable ASCII".formatted(i + 1, (int) c));
            }
        }
    }

    private void warn(String warning) {
        warnings.add(line, warning);
    }
}
