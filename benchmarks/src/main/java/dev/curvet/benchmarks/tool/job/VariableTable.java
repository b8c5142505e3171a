package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.benchmarks.io.Heading;
import dev.curvet.benchmarks.io.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** A CSV file with a row for each variable. */
public final class VariableTable {
    /** Words in the heading of a column that may limit a variable, or fix it. */
    private static final Pattern ABOUT_BOUNDS = Pattern.compile(
            ".*(lower|upper|bound|limit|grenze|borne).*|\\w?(min|max)(imum|imal|val|value)?"
                    + "|lo|low|hi|high|[lu]b|[lu]l|range|from|to|unten|oben|floor|ceiling|least|greatest|fix|fixed|vary");

    private static final List<String> OFTEN_MISSPELT = List.of("lower", "upper", "minimum", "maximum");

    private static final Pattern SCALE_KIND = Pattern.compile("(?i)log(arithmic)?|lin(ear)?");
    private static final Pattern LOG = Pattern.compile("(?i)yes|y|true|t|x|1([.,]0*)?|log(arithmic)?");
    private static final Pattern NOT_LOG = Pattern.compile("(?i)no|n|false|f|0([.,]0*)?|lin(ear)?");

    private VariableTable() {}

    /** Reads the variables. A column that may hold bounds is refused if it is not understood, unless it is to be ignored. */
    public static List<Variable> read(Path file, List<String> ignored, Consumer<String> remarks) throws IOException {
        CsvTable table = CsvTable.read(file, "name", "start");
        Columns columns = new Columns(file, table, ignored);
        columns.require("name");
        Heading start = columns.require("start");
        SummaryRows.refuse(table, start);
        Optional<Heading> lower = columns.claim("(lo|low|lower|min|minimum)(bound|limit|value)?|lb");
        Optional<Heading> upper = columns.claim("(hi|high|upper|max|maximum)(bound|limit|value)?|ub");
        Optional<Heading> size = columns.claim("typical(size|sizes|value)?|size|scale");
        Optional<Heading> log = columns.claim("log(arithmic)?(scale|scaled)?");
        DiscreteColumns discrete = new DiscreteColumns(table, columns);
        Stream.concat(Stream.of(lower, upper, size).flatMap(Optional::stream), discrete.numeric())
                .forEach(column -> columns.requireSameUnit(start, column, "give both in one"));
        requireNoOtherBounds(
                file, columns, lower.isEmpty() && upper.isEmpty() ? enclosing(table, columns, start) : List.of());
        List<Heading> rest = columns.rest(heading -> true);
        if (!rest.isEmpty()) {
            remarks.accept("Columns of " + file + " that are not read: " + Heading.listed(rest) + ".");
        }
        List<Variable> variables = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (CsvTable.Row row : table.rows()) {
            // A column headed scale may hold sizes, or say which kind of scale.
            Optional<Heading> kind = size.filter(heading -> !row.isMissing(heading)
                    && SCALE_KIND.matcher(row.text(heading)).matches());
            AllowedValues allowed = discrete.read(row);
            Variable variable = new Variable(
                    row.text("name"),
                    allowed.categories().isEmpty() ? row.number("start") : category(row, start, allowed),
                    number(row, lower, Double.NEGATIVE_INFINITY),
                    number(row, upper, Double.POSITIVE_INFINITY),
                    kind.isPresent() ? Double.NaN : number(row, size, Double.NaN),
                    isLog(row, kind) || isLog(row, log),
                    allowed);
            Optional<String> fault = names.add(variable.name())
                    ? variable.fault()
                    : Optional.of("an earlier variable is also named " + variable.name());
            if (fault.isPresent()) {
                throw row.fault(fault.get());
            }
            variables.add(variable);
        }
        if (variables.isEmpty()) {
            throw new InputException(file + " has no variables below its header");
        }
        discrete.remark().ifPresent(remarks);
        return variables;
    }

    /** Without a start, the first category is it. */
    private static int category(CsvTable.Row row, Heading start, AllowedValues allowed) {
        OptionalInt number = row.has(start) ? allowed.numberOf(row.text(start)) : OptionalInt.empty();
        if (number.isEmpty() && !row.isMissing(start)) {
            throw row.fault(Variable.noSuchCategory(row.text("name"), allowed, row.text(start)));
        }
        return number.orElse(0);
    }

    /** Two columns side by side that have every start between them look like bounds, whatever they are called. */
    private static List<Heading> enclosing(CsvTable table, Columns columns, Heading start) {
        List<Heading> rest = columns.rest(columns::holdsNumbers);
        for (int k = 1; k < rest.size(); k++) {
            Heading low = rest.get(k - 1);
            Heading high = rest.get(k);
            if (high.index() - low.index() == (low.index() < start.index() && start.index() < high.index() ? 2 : 1)
                    && table.rows().stream().allMatch(row -> isAtMost(row, low, start) && isAtMost(row, start, high))) {
                return List.of(low, high);
            }
        }
        return List.of();
    }

    private static boolean isAtMost(CsvTable.Row row, Heading one, Heading other) {
        return !row.hasNumber(one) || !row.hasNumber(other) || row.number(one) <= row.number(other);
    }

    private static void requireNoOtherBounds(Path file, Columns columns, List<Heading> enclosing) {
        List<Heading> suspects = columns.rest(heading -> enclosing.contains(heading)
                || heading.name().matches(".*[<>\u2264\u2265].*")
                || Columns.words(heading).stream().anyMatch(VariableTable::mayNameABound));
        if (!suspects.isEmpty()) {
            throw new InputException(
                    file + ": the column " + suspects.get(0) + " may hold bounds. Head it lower or upper, with any unit"
                            + " in brackets, or name it in --ignore-columns.");
        }
    }

    private static boolean mayNameABound(String word) {
        return ABOUT_BOUNDS.matcher(word).matches()
                || OFTEN_MISSPELT.stream()
                        .anyMatch(right -> word.length() >= right.length() - 1
                                && word.startsWith(right.substring(0, 1))
                                && LevenshteinDistance.getDefaultInstance().apply(word, right) <= 2
                                && word.chars().allMatch(letter -> right.indexOf(letter) >= 0));
    }

    private static boolean isLog(CsvTable.Row row, Optional<Heading> column) {
        String word =
                column.filter(heading -> !row.isMissing(heading)).map(row::text).orElse("no");
        if (!LOG.matcher(word).matches() && !NOT_LOG.matcher(word).matches()) {
            throw row.fault("the column " + column.orElseThrow() + " holds \"" + word + "\"; it takes yes or no");
        }
        return LOG.matcher(word).matches();
    }

    private static double number(CsvTable.Row row, Optional<Heading> column, double otherwise) {
        return column.filter(heading -> !row.isMissing(heading))
                .map(row::number)
                .filter(value -> !value.isNaN())
                .orElse(otherwise);
    }
}
