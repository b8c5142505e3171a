package dev.curvet.benchmarks.tool.summary;

import dev.curvet.benchmarks.io.Table;
import dev.curvet.benchmarks.tool.job.Constraint;
import dev.curvet.benchmarks.tool.job.JobResult;
import dev.curvet.benchmarks.tool.job.Variable;
import dev.curvet.optimizer.ActiveConstraint;
import dev.curvet.optimizer.FitStatistics;
import dev.curvet.optimizer.Interval;
import dev.curvet.optimizer.Result;
import dev.curvet.optimizer.text.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The variables and the constraints at a run's result. */
final class ResultTables {
    private static final Table.Column VALUE = Table.Column.brief("value", ResultSummary.DIGITS);
    private static final Table.Column REMARK = Table.Column.text("");

    /** A variable this near a bound, in its own roundings, is on it. */
    private static final double ROUNDINGS = 100;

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

    /** A column of the variables' table. */
    private record Cells(Table.Column column, IntFunction<Object> ofVariable) {
        Cells(String heading, IntFunction<Object> ofVariable) {
            this(Table.Column.brief(heading, 2), ofVariable);
        }
    }

    private Table variables() {
        double[] point = result.point();
        List<Variable> variables = finding.job().variables().all();
        List<Interval> intervals = finding.intervals().all();
        Optional<double[]> errors = result.standardErrors();
        List<Cells> columns = new ArrayList<>();
        columns.add(
                new Cells(Table.Column.text("variable"), i -> variables.get(i).name()));
        columns.add(new Cells(
                VALUE,
                i -> isDiscrete(i)
                        ? variables.get(i).allowed().show(point[i], ResultSummary.DIGITS)
                        : estimate(point[i], blur(i, errors))));
        errors.ifPresent(
                known -> columns.add(new Cells("standard error", i -> isDiscrete(i) ? Double.NaN : error(known[i]))));
        if (!intervals.isEmpty()) {
            String percent = IntervalSummary.percent(intervals.get(0).level());
            columns.add(new Cells(percent + " from", i -> IntervalSummary.end(intervals.get(i), false)));
            columns.add(new Cells("to", i -> IntervalSummary.end(intervals.get(i), true)));
        }
        result.provisional().ifPresent(provisional -> {
            double[] influence = provisional.influence();
            provisional
                    .fitStatistics()
                    .flatMap(FitStatistics::standardErrors)
                    .filter(unused -> errors.isEmpty())
                    .ifPresent(rough -> columns.add(
                            new Cells("provisional error", i -> isDiscrete(i) ? Double.NaN : error(rough[i]))));
            columns.add(new Cells("provisional influence", i -> influence[i]));
        });
        columns.add(new Cells(REMARK, i -> remark(i, variables.get(i), point[i])));
        Table table = new Table(columns.stream().map(Cells::column).toList());
        IntStream.range(0, point.length)
                .forEach(i -> table.row(
                        columns.stream().map(cells -> cells.ofVariable.apply(i)).toArray()));
        return table;
    }

    private boolean isDiscrete(int index) {
        return finding.job().variables().all().get(index).allowed().isDiscrete();
    }

    /** How well a variable is known, or NaN. A curvature alone does not make the value a likelihood, so it does not count. */
    private double blur(int index, Optional<double[]> errors) {
        List<Interval> intervals = finding.intervals().all();
        return DoubleStream.of(
                        errors.filter(unused -> result.fitStatistics().isPresent())
                                .map(known -> known[index])
                                .orElse(Double.NaN),
                        intervals.isEmpty() ? Double.NaN : IntervalSummary.halfWidth(intervals.get(index)) / 2)
                .filter(size -> size > 0 && Double.isFinite(size))
                .min()
                .orElse(Double.NaN);
    }

    private static Object estimate(double value, double blur) {
        return blur > 0 ? Digits.of(value, blur) : value;
    }

    private static Object error(double error) {
        return estimate(error, error);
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
        double below = value - variable.lower();
        double above = variable.upper() - value;
        boolean held = !result.discreteVariables().contains(index)
                && result.fitStatistics()
                        .filter(fit -> fit.variablesAtBound().contains(index))
                        .isPresent();
        if (held || Math.min(below, above) <= ROUNDINGS * Math.ulp(value)) {
            return below < above ? "at its lower bound" : "at its upper bound";
        }
        return nearlyActive(ActiveConstraint.Kind.BOUND, index)
                .map(near ->
                        near.side() == ActiveConstraint.Side.LOWER ? "nears its lower bound" : "nears its upper bound")
                .orElse(isDiscrete(index) ? "discrete" : "");
    }

    private Table constraints() {
        String multiplier = result.provisional().isPresent() ? "provisional multiplier" : "multiplier";
        Table table = new Table(
                Table.Column.text("constraint"),
                VALUE,
                Table.Column.brief(multiplier, result.provisional().isPresent() ? ResultSummary.ROUGH_DIGITS : 6),
                REMARK);
        List<Constraint> linear = finding.job().constraints().linear();
        for (int row = 0; row < linear.size(); row++) {
            add(table, linear.get(row), linear.get(row).sumAt(result.point()), ActiveConstraint.Kind.LINEAR, row);
        }
        List<Constraint> onOutputs = finding.job().constraints().onOutputs();
        double[] outputs = result.outputs();
        for (int j = 0; j < onOutputs.size(); j++) {
            double value = outputs[outputs.length - onOutputs.size() + j];
            add(table, onOutputs.get(j), value, ActiveConstraint.Kind.BLACK_BOX, j);
        }
        return table;
    }

    private Optional<ActiveConstraint> nearlyActive(ActiveConstraint.Kind kind, int index) {
        return result.provisional().flatMap(provisional -> find(provisional.nearlyActive(), kind, index));
    }

    private static Optional<ActiveConstraint> find(
            List<ActiveConstraint> among, ActiveConstraint.Kind kind, int index) {
        return among.stream()
                .filter(active -> active.kind() == kind && active.index() == index)
                .findAny();
    }

    private void add(Table table, Constraint constraint, double value, ActiveConstraint.Kind kind, int index) {
        Optional<ActiveConstraint> active = find(result.activeConstraints(), kind, index);
        Optional<ActiveConstraint> near = nearlyActive(kind, index);
        boolean missed = !result.isFeasible()
                && constraint.row().isEmpty()
                && (value < constraint.lower() || value > constraint.upper());
        table.row(
                constraint.text(),
                value,
                near.or(() -> active).map(ActiveConstraint::multiplier).orElse(Double.NaN),
                missed ? "missed" : active.isPresent() ? "active" : near.isPresent() ? "nearly active" : "");
    }
}
