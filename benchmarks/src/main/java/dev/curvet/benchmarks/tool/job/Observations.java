package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.InputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What predictions are fitted to.
 *
 * @param values one for each residual, or none if the program prints residuals
 * @param sigmas the standard deviation of each residual, or none if they are not known
 * @param weights what each residual's square is multiplied by, or none
 * @param rows the row of the table that each value comes from, from 0
 * @param rowCount the table's rows, with those that were left out
 */
public record Observations(
        List<Double> values,
        List<Double> sigmas,
        List<Double> weights,
        List<Integer> rows,
        int rowCount,
        Abscissa abscissa) {
    public static final Observations NONE =
            new Observations(List.of(), List.of(), List.of(), List.of(), 0, Abscissa.NONE);

    /** With sigmas that the user has listed: one for all rows, or one for each, with or without those left out. */
    public Observations withSigmas(List<Double> listed) {
        int count = values.size();
        if (count > 0 && listed.size() != 1 && listed.size() != count && listed.size() != rowCount) {
            throw new InputException(
                    "--sigmas has " + listed.size() + " entries, but --data has " + rowCount + " rows");
        }
        List<Double> each = count == 0 || listed.size() == count
                ? listed
                : rows.stream().map(row -> listed.get(row % listed.size())).toList();
        return new Observations(values, each, weights, rows, rowCount, abscissa);
    }

    /** With another name for what was observed. */
    Observations of(String response) {
        return new Observations(values, sigmas, weights, rows, rowCount, abscissa.of(response));
    }

    /** How many residuals there are, if that is known before the first call. */
    public Optional<Integer> count() {
        return Optional.of(Math.max(values.size(), sigmas.size())).filter(count -> count > 0);
    }

    /** How many numbers a program must print for them. It may or may not predict the rows that were left out. */
    public Optional<Integer> printedCount() {
        return count().filter(count -> values.size() == rowCount);
    }

    /** Adds the observations to a journal's label, since the residuals that it records depend on them. */
    public JournalLabel describe(JournalLabel label) {
        List<Integer> leftOut = IntStream.range(0, values.size() == rowCount ? 0 : rowCount)
                .filter(row -> Collections.binarySearch(rows, row) < 0)
                .mapToObj(row -> row + 1)
                .toList();
        return label.with("data", checksum(values))
                .with("weights", checksum(weights))
                .with("rows left out", leftOut.isEmpty() ? List.of() : List.of(leftOut));
    }

    private static List<String> checksum(List<Double> numbers) {
        return numbers.isEmpty()
                ? List.of()
                : List.of(numbers.size() + " rows with checksum " + JournalLabel.checksum(numbers));
    }

    /** Whether so many predictions can be matched with the rows. */
    boolean fits(int predictions) {
        return values.isEmpty() || predictions == values.size() || predictions == rowCount;
    }

    /** Turns the predictions before the constraints into residuals, observed minus predicted. */
    double[] residuals(double[] outputs, int constraints) {
        if (values.isEmpty()) {
            return outputs;
        }
        int predictions = outputs.length - constraints;
        double[] residuals = Arrays.copyOfRange(outputs, predictions - values.size(), outputs.length);
        for (int i = 0; i < values.size(); i++) {
            double residual = values.get(i) - outputs[predictions == rowCount ? rows.get(i) : i];
            residuals[i] = weights.isEmpty() ? residual : Math.sqrt(weights.get(i)) * residual;
        }
        return residuals;
    }
}
