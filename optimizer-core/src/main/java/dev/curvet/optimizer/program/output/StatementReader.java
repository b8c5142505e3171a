package dev.curvet.optimizer.program.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Groups lines into statements, from the last upward. A log of any length above the outputs then costs nothing, and
 * nothing in it can swallow them.
 */
final class StatementReader {
    private final List<PrintedLine> lines;
    private final List<Statement> read = new ArrayList<>();
    private final List<Layout> layouts;
    private int unread;
    private boolean bracketsBalance = true;

    /** A statement, and the index of its first line. */
    record Block(Statement statement, int start) {}

    /** A way in which a language spreads a value over several lines. */
    interface Layout {
        /** Returns the value that ends at a line, if it is laid out in this way. Lines are asked for from the last. */
        Optional<Block> endingAt(int last);
    }

    StatementReader(List<PrintedLine> lines) {
        this.lines = lines;
        this.unread = lines.size();
        this.layouts = List.of(this::bracketed, new RLayout(lines), new HeadedRows(lines), new Namelist(lines));
    }

    /** Returns the statement that has so many after it, if there is one. */
    Optional<Statement> fromEnd(int place) {
        while (read.size() <= place && unread > 0) {
            Block block = blockEndingAt(unread - 1);
            read.add(block.statement());
            unread = block.start();
        }
        return place < read.size() ? Optional.of(read.get(place)) : Optional.empty();
    }

    /** Returns all of them, in the order printed. */
    List<Statement> all() {
        List<Statement> all = new ArrayList<>();
        for (int place = 0; fromEnd(place).isPresent(); place++) {
            all.add(read.get(place));
        }
        Collections.reverse(all);
        return all;
    }

    private Block blockEndingAt(int last) {
        for (Layout layout : layouts) {
            Optional<Block> block = layout.endingAt(last);
            if (block.isPresent()) {
                return block.get();
            }
        }
        return new Block(lines.get(last).parse(), last);
    }

    /** A line that closes brackets belongs with the one that opened them, as in numpy's arrays and in JSON. */
    private Optional<Block> bracketed(int last) {
        int start = last;
        int opened = lines.get(last).bracketsOpened();
        while (bracketsBalance && opened < 0 && start > 0) {
            opened += lines.get(--start).bracketsOpened();
        }
        bracketsBalance &= opened >= 0;
        if (start == last || opened != 0) {
            return Optional.empty();
        }
        String text = lines.subList(start, last + 1).stream()
                .map(line -> line.text().strip())
                .collect(Collectors.joining(" "));
        return Optional.of(new Block(LineParser.parse(text), start));
    }
}
