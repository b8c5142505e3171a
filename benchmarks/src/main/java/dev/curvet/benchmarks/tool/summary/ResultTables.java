package dev.curvet.benchmarks.tool.summary;

import dev.curvet.benchmarks.io.Table;
import dev.curvet.benchmarks.tool.job.Constraint;
import dev.curvet.benchmarks.tool.job.JobResult;
import dev.curvet.benchmarks.tool.job.Variable;
import dev.curvet.optimizer.ActiveConstraint;
import dev.curvet.optimizer.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The variables and the constraints at a run's result. */
final class ResultTables {
    private static final Table.Column VALUE = Table.Column.brief("value", ResultSummary.DIGITS);
    private static final Table.Column REMARK = Table.Column.text("");

    private final JobResult finding;
    private final Result result;

    private ResultTables(JobResult finding) {
        this.finding = finding;
        this.result = finding.result();
    }

    static List<Table> of(JobResult finding) {
        if (Double.isNaN(finding.result().value())) {
            return List.of();
        }
        ResultTables tables = new ResultTables(finding);
        return Stream.of(tables.variables(), tables.constraints())
                .filter(table -> !table.isEmpty())
                .toList();
    }

    private Table variables() {
        Optional<double[]> errors = result.standardErrors();
        List<Table.Column> columns = new ArrayList<>(List.of(Table.Column.text("variable"), VALUE, REMARK));
        errors.ifPresent(known -> columns.add(2, Table.Column.brief("standard error", ResultSummary.ROUGH_DIGITS)));
        Table table = new Table(columns);
        double[] point = result.point();
        for (int i = 0; i < point.length; i++) {
            Variable variable = finding.job().variables().all().get(i);
            List<Object> cells = new ArrayList<>(List.of(variable.name(), point[i], remark(i, variable, point[i])));
            if (errors.isPresent()) {
                cells.add(2, errors.get()[i]);
            }
            table.row(cells.toArray());
        }
        return table;
    }

    private String remark(int index, Variable variable, double value) {
        if (variable.lower() == variable.upper()) {
            return "fixed";
        }
        if (result.ineffectiveVariables().contains(index)) {
            return "has no effect";
        }
        if (result.runawayVariables().contains(index)) {
            return "runs off";
        }
        return value == variable.lower() ? "at its lower bound" : value == variable.upper() ? "at its upper bound" : "";
    }

    private Table constraints() {
        Table table = new Table(Table.Column.text("constraint"), VALUE, Table.Column.brief("multiplier", 6), REMARK);
        List<Constraint> linear = finding.job().constraints().linear();
        for (int row = 0; row < linear.size(); row++) {
            add(
                    table,
                    linear.get(row),
                    linear.get(row).sumAt(result.point()),
                    active(ActiveConstraint.Kind.LINEAR, row));
        }
        List<Constraint> onOutputs = finding.job().constraints().onOutputs();
        double[] outputs = result.outputs();
        for (int j = 0; j < onOutputs.size(); j++) {
            double value = outputs[outputs.length - onOutputs.size() + j];
            add(table, onOutputs.get(j), value, active(ActiveConstraint.Kind.BLACK_BOX, j));
        }
        return table;
    }

    private Optional<ActiveConstraint> active(ActiveConstraint.Kind kind, int index) {
        return result.activeConstraints().stream()
                .filter(active -> active.kind() == kind && active.index() == index)
                .findAny();
    }

    private void add(Table table, Constraint constraint, double value, Optional<ActiveConstraint> active) {
        boolean missed = !result.isFeasible()
                && constraint.row().isEmpty()
                && (value < constraint.lower() || value > constraint.upper());
        table.row(
                constraint.text(),
                value,
                active.map(ActiveConstraint::multiplier).orElse(Double.NaN),
                missed ? "missed" : active.isPresent() ? "active" : "");
    }
}
