package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.benchmarks.io.Heading;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.hessian.Sample;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Reads evaluations from a plain table, with a column for each variable and one for each number that a call prints.
 *
 * @param objective the headings of the value or the residuals, or none for all that is left
 * @param ignored columns that are neither
 */
public record WarmStartTable(
        Goal goal,
        Variables variables,
        List<Constraint> constraints,
        Observations observations,
        List<String> objective,
        List<String> ignored) {
    /** What a design of experiments numbers its rows by. */
    private static final String INDEX = "|run|id|index|no|nr|trial|row|case|evaluation|(run|std)order|unnamed0";

    public List<Sample> read(Path file, Consumer<String> remarks) throws IOException {
        List<String> names = variables.names();
        CsvTable table = CsvTable.readAboveNumbers(file, names);
        Columns columns = new Columns(file, table, ignored);
        List<Heading> point = names.stream().map(columns::require).toList();
        if (point.stream().distinct().count() < point.size()) {
            throw columns.missing("no column of its own for each of " + String.join(", ", names));
        }
        List<Heading> outputs = outputColumns(file, columns);
        SummaryRows.refuse(table, outputs.get(0));
        remarks.accept("The outputs in " + file + " are " + Heading.listed(outputs) + ".");
        List<Sample> samples = new ArrayList<>();
        List<Long> leftOut = new ArrayList<>();
        for (CsvTable.Row row : table.rows()) {
            if (IntStream.range(0, point.size()).anyMatch(i -> isMissing(row, point.get(i), i))
                    || outputs.stream().anyMatch(column -> !row.has(column))) {
                leftOut.add(row.line());
            } else {
                samples.add(sample(row, point, outputs));
            }
        }
        if (!leftOut.isEmpty()) {
            remarks.accept(DataTable.leftOut(file.toString(), leftOut, "a cell is empty"));
        }
        return samples;
    }

    private List<Heading> outputColumns(Path file, Columns columns) {
        List<Heading> outputs =
                new ArrayList<>(objective.stream().map(columns::require).toList());
        List<Optional<Heading>> limited = constraints.stream()
                .map(constraint -> Optional.of(constraint.name())
                        .filter(name -> !name.isEmpty())
                        .map(columns::require))
                .toList();
        List<Heading> rest = new ArrayList<>(columns.rest(heading -> columns.holdsNumbers(heading)
                && !Columns.letters(heading.name()).matches(INDEX)));
        int leading =
                rest.size() - (int) limited.stream().filter(Optional::isEmpty).count();
        if (objective.isEmpty() && leading > 0) {
            outputs.addAll(rest.subList(0, leading));
        }
        boolean unnamedAreClear =
                objective.isEmpty() || leading == 0 || limited.stream().allMatch(Optional::isPresent);
        if (outputs.isEmpty() || !unnamedAreClear || !fits(outputs.size())) {
            throw outputs.isEmpty()
                    ? columns.missing("too few columns of outputs")
                    : new InputException(file + ": the columns " + Heading.listed(rest.isEmpty() ? outputs : rest)
                            + " are not the outputs of one call;"
                            + " name those that are no outputs in --ignore-columns");
        }
        for (Optional<Heading> column : limited) {
            outputs.add(column.isPresent() ? column.get() : rest.get(leading++));
        }
        return outputs;
    }

    private boolean fits(int leading) {
        return goal != Goal.FIT
                ? leading == 1
                : observations.fits(leading) && observations.printedCount().orElse(leading) == leading;
    }

    /** A category may be called none. */
    private boolean isMissing(CsvTable.Row row, Heading column, int index) {
        return row.isMissing(column)
                && (!row.has(column)
                        || variables
                                .all()
                                .get(index)
                                .allowed()
                                .numberOf(row.text(column))
                                .isEmpty());
    }

    private double value(CsvTable.Row row, Heading column, int index) {
        Variable variable = variables.all().get(index);
        AllowedValues allowed = variable.allowed();
        return allowed.categories().isEmpty()
                ? row.number(column)
                : allowed.numberOf(row.text(column))
                        .orElseThrow(
                                () -> row.fault(Variable.noSuchCategory(variable.name(), allowed, row.text(column))));
    }

    private Sample sample(CsvTable.Row row, List<Heading> point, List<Heading> outputs) {
        double[] x = IntStream.range(0, point.size())
                .mapToDouble(i -> value(row, point.get(i), i))
                .toArray();
        if (!Arrays.stream(x).allMatch(Double::isFinite)) {
            throw row.fault("the point is not finite");
        }
        double[] y = outputs.stream()
                .mapToDouble(column -> row.isMissing(column) ? Double.NaN : row.number(column))
                .toArray();
        return goal != Goal.FIT && y.length == 1
                ? Sample.of(x, y[0])
                : Sample.ofOutputs(x, observations.residuals(y, constraints.size()));
    }
}
