package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;

/**
 * What a program's predictions are fitted to.
 *
 * @param values one for each prediction, or none if the program prints residuals
 * @param sigmas the standard deviation of each residual, or none if they are not known
 */
public record Observations(List<Double> values, List<Double> sigmas) {
    public static final Observations NONE = new Observations(List.of(), List.of());

    /** Reads a CSV file with a row for each prediction. */
    public static Observations read(Path file, String heading, Consumer<String> remarks) throws IOException {
        String column = Names.oneLine(heading).toLowerCase(Locale.ROOT);
        CsvTable table = CsvTable.read(file, column);
        if (table.rows().isEmpty()) {
            throw new InputException(file + " has no observations below its header");
        }
        table.requireNoTotal(column);
        Columns columns = new Columns(file, table, column);
        Optional<String> sigma = columns.claim("sigmas?|\u03c3|sd|std|stdd?ev|standarddeviation|uncertainty");
        if (sigma.isEmpty()) {
            columns.remarkOnTheRest(".*(err|weight|unc|sig|dev|std|varia).*", remarks);
        }
        return new Observations(
                numbers(table, column, Double::isFinite, "finite"),
                sigma.map(name -> numbers(table, name, value -> value > 0, "positive"))
                        .orElse(List.of()));
    }

    private static List<Double> numbers(CsvTable table, String column, DoublePredicate valid, String demand) {
        return table.rows().stream()
                .map(row -> {
                    if (!valid.test(row.number(column))) {
                        throw row.fault(column + " is " + row.number(column) + "; it must be " + demand);
                    }
                    return row.number(column);
                })
                .toList();
    }

    /** How many residuals there are, if that is known before the first call. */
    public Optional<Integer> count() {
        return Optional.of(Math.max(values.size(), sigmas.size())).filter(count -> count > 0);
    }

    /** Adds the observations to a journal's label, since the residuals that it records depend on them. */
    public JournalLabel describe(JournalLabel label) {
        ByteBuffer bytes = ByteBuffer.allocate(values.size() * Double.BYTES);
        values.forEach(bytes::putDouble);
        return label.with(
                "data",
                values.isEmpty()
                        ? List.of()
                        : List.of(values.size() + " rows with checksum " + JournalLabel.checksum(bytes.array())));
    }

    /** Turns the predictions among a call's outputs into residuals, observed minus predicted, in place. */
    double[] subtractFrom(double[] outputs) {
        for (int i = 0; i < values.size(); i++) {
            outputs[i] = values.get(i) - outputs[i];
        }
        return outputs;
    }
}
