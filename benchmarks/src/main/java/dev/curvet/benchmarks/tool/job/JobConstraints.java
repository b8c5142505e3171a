package dev.curvet.benchmarks.tool.job;

import dev.curvet.optimizer.Problem;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The constraints of a run.
 *
 * @param linear those on the variables, which hold at every call
 * @param onOutputs those on the program's last outputs, in order
 */
public record JobConstraints(List<Constraint> linear, List<Constraint> onOutputs) {
    public Problem addTo(Problem problem) {
        double[][] rows = linear.stream()
                .map(constraint -> numbers(constraint.row(), Double::doubleValue))
                .toArray(double[][]::new);
        return problem.withLinearConstraints(
                        rows, numbers(linear, Constraint::lower), numbers(linear, Constraint::upper))
                .withConstraints(numbers(onOutputs, Constraint::lower), numbers(onOutputs, Constraint::upper));
    }

    private static <T> double[] numbers(List<T> items, ToDoubleFunction<T> number) {
        return items.stream().mapToDouble(number).toArray();
    }

    /** Says which is which, since the library's messages count the linear ones from 0. */
    String legend() {
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < linear.size(); row++) {
            text.append("\n  row ")
                    .append(row)
                    .append(": ")
                    .append(linear.get(row).text());
        }
        return text.toString();
    }
}
