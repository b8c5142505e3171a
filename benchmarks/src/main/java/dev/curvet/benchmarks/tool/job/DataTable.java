package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.benchmarks.io.Heading;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.benchmarks.io.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table with a row for each observation. */
public final class DataTable {
    private static final String OBSERVED = "observed";
    private static final String SIGMA = "sigmas?|\u03c3|sd|std|stdd?ev|standarddeviation|uncertainty";

    /** Words in the heading of a column that may tell how far each row can be trusted. */
    private static final Pattern ABOUT_ERRORS = Pattern.compile(
            "\\w?(err(ors?)?|sig(mas?)?|sd|std)|err(or)?(bars?|\\w)|(std|st)(err|dev)\\w*"
                    + "|sigma\\w|weight\\w*|unc|uncert\\w*|dev|deviation|variance|sem|fehler|gewicht|poids|erreur|incertitude|ci|\u03c3\\w?|\u00b1");

    /** These name other things as often, and count only after the observations. */
    private static final Pattern ABOUT_ERRORS_IF_AFTER = Pattern.compile("w|wt|se|var");

    /** So do these beside the observations' name, as in dy, u(y) and y_s. */
    private static final String ERROR_SIGN = "([deus\u03b4]|delta)";

    private static final int MOST_LINES_LISTED = 10;

    private final DataRequest request;
    private final CsvTable table;
    private final Columns columns;
    private final Consumer<String> remarks;

    /** Reads the file, whose header is the line that has most of the likely names. */
    DataTable(DataRequest request, Collection<String> likely, Consumer<String> remarks) throws IOException {
        this.request = request;
        this.table = CsvTable.readAboveNumbers(request.file(), likely);
        this.columns = new Columns(request.file(), table, request.ignored());
        this.remarks = remarks;
        if (table.rows().isEmpty()) {
            throw new InputException(request.file() + " has no observations below its header");
        }
    }

    /** Reads what a program's predictions are fitted to. */
    public static Observations read(DataRequest request, Consumer<String> remarks) throws IOException {
        DataTable data =
                new DataTable(request, Set.of(Names.oneLine(request.observed().orElse(OBSERVED))), remarks);
        Heading observed = data.observedColumn();
        return data.observations(List.of(observed), row -> row.number(observed), List.of());
    }

    CsvTable table() {
        return table;
    }

    Columns columns() {
        return columns;
    }

    /** The one that was named, or else {@code observed}, {@code y}, or the last of two. */
    Heading observedColumn() {
        if (request.observed().isPresent()) {
            return columns.require(request.observed().get());
        }
        Optional<Heading> usual = columns.find(OBSERVED);
        if (usual.isPresent()) {
            return columns.take(usual.get());
        }
        Heading likely = columns.find("y")
                .or(this::lastOfTwo)
                .orElseThrow(() -> columns.missing("no column observed, so name the one to fit with --data-column"));
        remarks.accept("Fitting the column " + likely + " of " + request.file() + ".");
        return columns.take(likely);
    }

    /** Columns of text and of standard deviations do not count, but an empty one does. */
    private Optional<Heading> lastOfTwo() {
        List<Heading> others = columns.rest(heading -> !isSigma(heading)
                && !isNamedForErrors(heading)
                && (columns.holdsNumbers(heading) || table.rows().stream().allMatch(row -> row.isMissing(heading))));
        return others.stream()
                .reduce((first, later) -> later)
                .filter(last -> others.size() <= 2 && !mentions(last, ABOUT_ERRORS));
    }

    /** Whether a column gives the standard deviations, unless the user has said where they are. */
    boolean isSigma(Heading heading) {
        return Columns.letters(heading.name()).matches(SIGMA);
    }

    private boolean isNamedForErrors(Heading heading) {
        return Stream.concat(request.sigma().stream(), request.weight().stream())
                .anyMatch(name -> columns.find(name).equals(Optional.of(heading)));
    }

    private static boolean mentions(Heading heading, Pattern words) {
        return Columns.words(heading).stream().anyMatch(words.asMatchPredicate())
                || heading.name().contains("+/-");
    }

    /**
     * The rows that have all their numbers.
     *
     * @param responses the columns that the observed value is made from
     * @param predictors the other columns that are needed
     */
    Observations observations(
            List<Heading> responses, ToDoubleFunction<CsvTable.Row> observed, List<Heading> predictors) {
        Heading response = responses.get(0);
        SummaryRows.refuse(table, response);
        Optional<Heading> weight = request.weight().map(columns::require);
        Optional<Heading> against = request.abscissa().map(columns::require);
        Optional<Heading> sigma =
                weight.isPresent() || request.sigmasListed() ? Optional.empty() : sigmaColumn(response);
        List<Heading> needed = Stream.of(
                        responses,
                        predictors,
                        sigma.stream().toList(),
                        weight.stream().toList())
                .flatMap(List::stream)
                .toList();
        List<Integer> kept = completeRows(needed, weight);
        List<CsvTable.Row> rows = kept.stream().map(table.rows()::get).toList();
        List<Double> values = new ArrayList<>();
        for (CsvTable.Row row : rows) {
            Stream.concat(responses.stream(), predictors.stream())
                    .forEach(column -> require(row, column, Double.isFinite(row.number(column)), "finite"));
            sigma.ifPresent(column -> require(row, column, row.number(column) > 0, "positive"));
            weight.ifPresent(column -> require(
                    row, column, row.number(column) > 0 && Double.isFinite(row.number(column)), "positive and finite"));
            values.add(observed.applyAsDouble(row));
        }
        return new Observations(
                values,
                numbers(rows, sigma),
                numbers(rows, weight),
                kept,
                table.rows().size(),
                abscissa(kept, against, response, predictors));
    }

    /** The column that was named, or else the first predictor, the first other column of numbers, or the row's number. */
    private Abscissa abscissa(List<Integer> kept, Optional<Heading> named, Heading response, List<Heading> predictors) {
        List<CsvTable.Row> rows = kept.stream().map(table.rows()::get).toList();
        named.filter(column -> !columns.holdsNumbers(column)).ifPresent(column -> {
            throw new InputException(
                    "--plot-against: the column " + column + " of " + request.file() + " has no numbers");
        });
        Optional<Heading> column = named.or(() -> predictors.stream().findFirst())
                .or(() -> columns.rest(heading -> rows.stream().allMatch(row -> row.hasNumber(heading))).stream()
                        .findFirst());
        return new Abscissa(
                column.map(Heading::text).orElse("row"),
                column.map(heading -> rows.stream()
                                .map(row -> row.hasNumber(heading) ? row.number(heading) : Double.NaN)
                                .toList())
                        .orElseGet(() -> kept.stream().map(row -> row + 1.0).toList()),
                response.text(),
                predictors.stream().allMatch(predictor -> column.equals(Optional.of(predictor))));
    }

    private Optional<Heading> sigmaColumn(Heading response) {
        if (request.sigma().isPresent()) {
            return request.sigma().map(columns::require);
        }
        Optional<Heading> sigma = columns.claim(SIGMA);
        if (sigma.isPresent()) {
            String advice = "convert one, or name it with --sigma-column to take it as it is";
            columns.requireSameUnit(response, sigma.get(), advice);
            if (sigma.get().text().contains("%") && !response.text().contains("%")) {
                throw new InputException(request.file() + ": the column " + sigma.get() + " is relative, and "
                        + response + " is not; " + advice);
            }
            return sigma;
        }
        List<Heading> suspects = columns.rest(heading -> columns.holdsNumbers(heading)
                && (mentions(heading, ABOUT_ERRORS)
                        || (heading.index() > response.index() && mayBeErrorOf(response, heading))));
        if (!suspects.isEmpty()) {
            throw new InputException(
                    request.file() + ": the column " + suspects.get(0)
                            + " may tell how much each row counts. Name it with"
                            + " --sigma-column if it holds standard deviations, --weight-column if weights, or --ignore-columns if neither.");
        }
        return sigma;
    }

    private static boolean mayBeErrorOf(Heading response, Heading heading) {
        String name = "(y|" + Pattern.quote(Columns.letters(response.name())) + ")";
        Pattern signed = Pattern.compile(ERROR_SIGN + name + "|" + name + ERROR_SIGN);
        return ABOUT_ERRORS_IF_AFTER.matcher(Columns.letters(heading.name())).matches()
                || Stream.of(heading.name(), heading.text())
                        .map(Columns::letters)
                        .anyMatch(signed.asMatchPredicate());
    }

    private List<Integer> completeRows(List<Heading> needed, Optional<Heading> weight) {
        List<Integer> kept = new ArrayList<>();
        List<Long> lines = new ArrayList<>();
        for (int i = 0; i < table.rows().size(); i++) {
            CsvTable.Row row = table.rows().get(i);
            if (needed.stream().anyMatch(row::isMissing)
                    || weight.filter(column -> row.number(column) == 0).isPresent()) {
                lines.add(row.line());
            } else {
                kept.add(i);
            }
        }
        if (kept.isEmpty()) {
            throw new InputException(request.file() + " has no row with a number in each of " + Heading.listed(needed));
        }
        if (!lines.isEmpty()) {
            remarks.accept(leftOut(
                    request.file().toString(),
                    lines,
                    weight.isPresent() ? "a cell is empty or the weight is 0" : "a cell is empty"));
        }
        return kept;
    }

    static String leftOut(String file, List<Long> lines, String why) {
        List<String> listed = IntStream.range(0, Math.min(lines.size(), MOST_LINES_LISTED))
                .mapToObj(i -> lines.get(i).toString())
                .toList();
        return file + (lines.size() == 1 ? ": line " : ": lines ") + String.join(", ", listed)
                + (lines.size() > listed.size() ? " and " + (lines.size() - listed.size()) + " more" : "")
                + (lines.size() == 1 ? " is" : " are") + " left out, since " + why + ".";
    }

    private static void require(CsvTable.Row row, Heading column, boolean holds, String demand) {
        if (!holds) {
            throw row.fault(column + " is " + Numbers.exact(row.number(column)) + "; it must be " + demand);
        }
    }

    private static List<Double> numbers(List<CsvTable.Row> rows, Optional<Heading> column) {
        return column.map(
                        heading -> rows.stream().map(row -> row.number(heading)).toList())
                .orElse(List.of());
    }
}
