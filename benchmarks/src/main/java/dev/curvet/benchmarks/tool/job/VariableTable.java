package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.benchmarks.io.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** A CSV file with a row for each variable. */
public final class VariableTable {
    /** What people write in a cell that they mean to leave empty. */
    private static final String NOTHING = "(?i)'?[-\u2013\u2014]|none|null";

    private VariableTable() {}

    public static List<Variable> read(Path file, Consumer<String> remarks) throws IOException {
        CsvTable table = CsvTable.read(file, "name", "start");
        table.requireNoTotal("start");
        Columns columns = new Columns(file, table, "name", "start");
        Optional<String> lower = columns.claim("(lo|low|lower|min|minimum)(bound|limit|value)?|lb");
        Optional<String> upper = columns.claim("(hi|high|upper|max|maximum)(bound|limit|value)?|ub");
        Optional<String> size = columns.claim("typical(size|sizes|value)?|size|scale");
        columns.remarkOnTheRest(".*", remarks);
        List<Variable> variables = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (CsvTable.Row row : table.rows()) {
            Variable variable = new Variable(
                    row.text("name"),
                    row.number("start"),
                    number(row, lower, Double.NEGATIVE_INFINITY),
                    number(row, upper, Double.POSITIVE_INFINITY),
                    number(row, size, Double.NaN));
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
        return variables;
    }

    private static double number(CsvTable.Row row, Optional<String> column, double otherwise) {
        return column.filter(name -> row.has(name) && !row.text(name).matches(NOTHING))
                .map(row::number)
                .filter(value -> !value.isNaN())
                .orElse(otherwise);
    }
}
