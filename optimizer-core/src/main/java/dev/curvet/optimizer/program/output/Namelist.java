package dev.curvet.optimizer.program.output;

import dev.curvet.optimizer.program.output.StatementReader.Block;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A Fortran namelist, which runs from an ampersand to a slash and writes {@code 3*1.5} for three equal numbers. */
final class Namelist implements StatementReader.Layout {
    private static final Pattern HEAD = Pattern.compile("\\h*&\\w+\\h*");
    private static final Pattern REPEATED = Pattern.compile("(?<=[\\h=,])(\\d{1,4})\\*([-+.\\w]{1,40})");

    private final List<PrintedLine> lines;

    Namelist(List<PrintedLine> lines) {
        this.lines = lines;
    }

    @Override
    public Optional<Block> endingAt(int last) {
        if (!isEnd(last)) {
            return Optional.empty();
        }
        for (int start = last - 1; start >= 0 && !isEnd(start); start--) {
            if (HEAD.matcher(lines.get(start).text()).matches()) {
                String text = lines.subList(start + 1, last).stream()
                        .map(PrintedLine::text)
                        .collect(Collectors.joining(" "));
                String whole = REPEATED.matcher(text)
                        .replaceAll(run -> (run.group(2) + " ").repeat(Integer.parseInt(run.group(1))));
                return Optional.of(new Block(LineParser.parse(whole), start));
            }
        }
        return Optional.empty();
    }

    private boolean isEnd(int line) {
        return lines.get(line).text().strip().equals("/");
    }
}
