package dev.curvet.optimizer.program.output;

import dev.curvet.optimizer.program.output.StatementReader.Block;
import dev.curvet.optimizer.text.Numerals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** R's vectors, matrices, named vectors and lists, whose lines begin with an index or stand below their names. */
final class RLayout implements StatementReader.Layout {
    /** Where R wraps its lines by default. */
    private static final int WIDTH = 80;

    private static final Pattern INDEXED = Pattern.compile("\\h*\\[([1-9]\\d{0,8})(,?)]\\h+([^\\h\\[].*)");
    private static final Pattern COLUMN_INDICES = Pattern.compile("\\h*\\[,\\d+][\\h\\[\\],\\d]*");
    private static final Pattern MEMBER = Pattern.compile("(?:\\$[^$]+){0,9}\\$`?([^$`]+)`?|\\[\\[\\d+]]");

    private final List<PrintedLine> lines;

    RLayout(List<PrintedLine> lines) {
        this.lines = lines;
    }

    @Override
    public Optional<Block> endingAt(int last) {
        Matcher indexed = INDEXED.matcher(text(last));
        Optional<Block> block =
                !indexed.matches() ? named(last) : indexed.group(2).isEmpty() ? vector(last) : matrix(last);
        return block.map(this::withMemberName);
    }

    private String text(int line) {
        return line < 0 ? "" : lines.get(line).text();
    }

    private static Statement content(Matcher indexed) {
        return LineParser.parse(indexed.group(3).replace('"', ' '));
    }

    /** Each line's index counts the numbers above it. */
    private Optional<Block> vector(int last) {
        List<Statement> rows = new ArrayList<>();
        int following = 0;
        for (int line = last; following != 1; line--) {
            Matcher indexed = INDEXED.matcher(text(line));
            if (!indexed.matches()) {
                return Optional.empty();
            }
            Statement row = content(indexed);
            int index = Integer.parseInt(indexed.group(1));
            if (line < last && index + row.size() != following) {
                return Optional.empty();
            }
            rows.add(row);
            following = index;
        }
        Collections.reverse(rows);
        return Optional.of(new Block(Statement.join(rows), last + 1 - rows.size()));
    }

    private Optional<Block> matrix(int last) {
        List<Statement> rows = new ArrayList<>();
        int panels = 0;
        int line = last;
        for (; line >= 0; line--) {
            Matcher indexed = INDEXED.matcher(text(line));
            if (indexed.matches() && !indexed.group(2).isEmpty()) {
                rows.add(content(indexed));
                continue;
            }
            panels++;
            if (!COLUMN_INDICES.matcher(text(line)).matches() || text(line).contains("[,1]")) {
                break;
            }
        }
        Collections.reverse(rows);
        Statement all = Statement.join(rows);
        boolean headed = COLUMN_INDICES.matcher(text(line)).matches();
        boolean severalRows = rows.size() > Math.max(1, panels);
        return Optional.of(
                new Block(all.asMatrixIf(severalRows && all.size() > rows.size()), headed ? line : line + 1));
    }

    /** A full pair of lines with columns of the same width goes on in the pair below. */
    private Optional<Block> named(int last) {
        List<Statement> rows = new ArrayList<>();
        int width = 0;
        for (int line = last; isBelowNames(line); line -= 2) {
            Statement row = lines.get(line).parse();
            String[] names = text(line - 1).strip().split(" +");
            int length = text(line).length();
            boolean belongs = rows.isEmpty() || (length == width * names.length && length + width > WIDTH);
            if (!belongs || !row.isBare() || row.size() != names.length || !areNames(names, text(line))) {
                break;
            }
            width = length / names.length;
            rows.add(
                    0,
                    row.with(IntStream.range(0, names.length)
                            .mapToObj(i -> row.numbers().get(i).labelled(names[i]))
                            .toList()));
        }
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(new Block(Statement.join(rows), last + 1 - 2 * rows.size()));
    }

    /** R aligns the two lines, and ends each with a space. */
    private boolean isBelowNames(int line) {
        return line > 0
                && text(line).length() == text(line - 1).length()
                && text(line).endsWith(" ")
                && text(line - 1).endsWith(" ");
    }

    /** Words, or the numbers of a model's rows, which count upward above values that are not whole. */
    private static boolean areNames(String[] names, String values) {
        if (Arrays.stream(names).allMatch(name -> name.matches("\\d{1,9}"))) {
            return values.contains(".")
                    && IntStream.range(1, names.length)
                            .allMatch(i -> Integer.parseInt(names[i]) > Integer.parseInt(names[i - 1]));
        }
        return Arrays.stream(names)
                .allMatch(name ->
                        name.matches("[\\p{L}(].*") && Numerals.read(name).isEmpty());
    }

    private Block withMemberName(Block block) {
        Matcher member = MEMBER.matcher(text(block.start() - 1));
        if (!member.matches()) {
            return block;
        }
        boolean keepsOwn = member.group(1) == null || block.statement().isLabelled();
        return new Block(keepsOwn ? block.statement() : block.statement().labelled(member.group(1)), block.start() - 1);
    }
}
