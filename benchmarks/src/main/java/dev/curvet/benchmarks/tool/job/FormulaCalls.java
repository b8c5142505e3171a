package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.formula.ArithmeticExpression;
import dev.curvet.benchmarks.io.CsvTable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Evaluates a formula on each row of its data. */
final class FormulaCalls implements Calls {
    private final Job job;
    private final Console console;
    private final ArithmeticExpression model;
    private final List<ArithmeticExpression> limited;
    private final double[][] inputs;
    private final List<CsvTable.Row> rows;
    private final AtomicBoolean isFirst = new AtomicBoolean(true);

    /** The inputs hold, for each row, a value for each of the model's names. Those of variables are not used. */
    FormulaCalls(
            Job job,
            Console console,
            ArithmeticExpression model,
            List<ArithmeticExpression> limited,
            double[][] inputs,
            List<CsvTable.Row> rows) {
        this.job = job;
        this.console = console;
        this.model = model;
        this.limited = limited;
        this.inputs = inputs;
        this.rows = rows;
    }

    @Override
    public double[] outputs(double[] point) {
        double[] outputs = new double[inputs.length + limited.size()];
        int[] variables = placesOfVariables(model);
        double[] values = new double[variables.length];
        for (int row = 0; row < inputs.length; row++) {
            for (int i = 0; i < values.length; i++) {
                values[i] = variables[i] < 0 ? inputs[row][i] : point[variables[i]];
            }
            outputs[row] = model.evaluate(values);
        }
        for (int j = 0; j < limited.size(); j++) {
            outputs[inputs.length + j] = limited.get(j)
                    .evaluate(Arrays.stream(placesOfVariables(limited.get(j)))
                            .mapToDouble(i -> point[i])
                            .toArray());
        }
        if (Arrays.equals(point, job.variables().start()) && isFirst.getAndSet(false)) {
            remarkOnTheStart(outputs);
        }
        return job.observations().residuals(outputs, limited.size());
    }

    private int[] placesOfVariables(ArithmeticExpression expression) {
        return expression.names().stream()
                .mapToInt(job.variables().names()::indexOf)
                .toArray();
    }

    private void remarkOnTheStart(double[] outputs) {
        for (int row = 0; row < rows.size(); row++) {
            if (!Double.isFinite(outputs[row])) {
                console.remark(rows.get(row).place() + ": the formula is " + outputs[row]
                        + " at the start; another --start may help.");
                return;
            }
        }
    }
}
