package dev.curvet.benchmarks.bench.problems;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.formula.ArithmeticExpression;
import dev.curvet.benchmarks.io.CsvTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Twenty common curves, each fitted to ten sets of synthetic data in units from 1e-9 to 1e6. */
final class Everyday {
    /** A formula reads the coordinates of an observation, and then the variables. */
    private static final List<String> NAMES = List.of("x", "z", "a", "b", "c", "d");

    private static final int COORDINATES = 2;

    private Everyday() {}

    private record Observation(double x, double z, double y) {}

    static List<TestProblem> fits() {
        Map<String, List<Observation>> data = Resources.rows("everyday-data.csv", "problem").stream()
                .collect(Collectors.groupingBy(
                        row -> row.text("problem"),
                        Collectors.mapping(
                                row -> new Observation(row.number("x"), row.number("z"), row.number("y")),
                                Collectors.toList())));
        return Resources.rows("everyday-instances.csv", "problem").stream()
                .map(row -> fit(row, data.getOrDefault(row.text("problem"), List.of())))
                .toList();
    }

    private static TestProblem fit(CsvTable.Row row, List<Observation> data) {
        ArithmeticExpression curve = ArithmeticExpression.parse(row.text("formula"));
        int[] places = curve.names().stream().mapToInt(NAMES::indexOf).toArray();
        double[] start = Arrays.stream(row.text("start").split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return TestProblem.ofResiduals(row.text("problem"), point -> residuals(curve, places, data, point), start);
    }

    private static double[] residuals(
            ArithmeticExpression curve, int[] places, List<Observation> data, double[] point) {
        double[] named = new double[COORDINATES + point.length];
        System.arraycopy(point, 0, named, COORDINATES, point.length);
        double[] arguments = new double[places.length];
        double[] residuals = new double[data.size()];
        for (int i = 0; i < residuals.length; i++) {
            named[0] = data.get(i).x();
            named[1] = data.get(i).z();
            Arrays.setAll(arguments, k -> named[places[k]]);
            residuals[i] = data.get(i).y() - curve.evaluate(arguments);
        }
        return residuals;
    }
}
