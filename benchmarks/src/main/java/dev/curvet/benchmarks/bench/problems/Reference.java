package dev.curvet.benchmarks.bench.problems;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.io.CsvTable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What was measured of a problem when the peers were recorded.
 *
 * @param name the problem's name
 * @param dimension the number of free variables
 * @param residuals their number, or 0 if the problem is no fit
 * @param linear the number of linear constraints
 * @param blackBox the number of the other constraints
 * @param start what the start gives
 * @param probe what {@link #probe(TestProblem)} gives, which checks an implementation
 * @param bestValue the lowest value that any peer reached at a feasible point
 */
public record Reference(
        String name,
        int dimension,
        int residuals,
        int linear,
        int blackBox,
        Reading start,
        Reading probe,
        double bestValue) {
    /** Two implementations of one function agree to this, relative to the value. */
    private static final double AGREEMENT = 1e-9;

    private static final double PROBE_DISTANCE = 0.01;
    private static final double INTEGER_PROBE_DISTANCE = 3;

    private static final Map<String, List<Reference>> TABLES = new ConcurrentHashMap<>();

    /** The objective and the violation at one point. */
    public record Reading(double value, double violation) {
        static Reading at(double[] x, TestProblem problem) {
            double[] outputs = problem.outputs().values(x.clone());
            return new Reading(problem.valueOf(outputs), problem.violation(x, outputs));
        }

        /** Where a constraint holds exactly, rounding leaves a violation of any small size, so that is compared with 1. */
        boolean agrees(Reading other) {
            return agree(value, other.value) && agree(1 + violation, 1 + other.violation);
        }
    }

    static List<Reference> load(String table) {
        return TABLES.computeIfAbsent(table, Reference::read);
    }

    private static List<Reference> read(String table) {
        return Resources.rows(table + ".csv", "problem").stream()
                .map(row -> new Reference(
                        row.text("problem"),
                        row.integer("n"),
                        (int) orZero(row, "m"),
                        (int) orZero(row, "linear"),
                        (int) orZero(row, "nonlinear"),
                        new Reading(row.number("f_start"), orZero(row, "violation_start")),
                        new Reading(row.number("f_probe"), orZero(row, "violation_probe")),
                        row.number("f_ref")))
                .toList();
    }

    private static double orZero(CsvTable.Row row, String column) {
        return row.has(column) ? row.number(column) : 0;
    }

    /** A point near the start that breaks its symmetries. */
    public static double[] probe(TestProblem problem) {
        double[] x = problem.start();
        for (int i = 0; i < x.length; i++) {
            x[i] += PROBE_DISTANCE * (x[i] == 0 ? 1 : Math.abs(x[i])) * StrictMath.sin(i + 1);
        }
        for (int i : problem.integers()) {
            x[i] = problem.start()[i] + Math.rint(INTEGER_PROBE_DISTANCE * StrictMath.sin(i + 1));
        }
        return problem.bounds().clip(x);
    }

    /** Whether two values of a function differ by no more than rounding explains. */
    public static boolean agree(double first, double second) {
        return Double.isFinite(first - second)
                && Math.abs(first - second) <= AGREEMENT * Math.max(Math.abs(first), Math.abs(second));
    }

    public boolean isConstrained() {
        return linear + blackBox > 0;
    }

    /** Whether a problem has this name and these sizes, and these readings at its start and its probe. */
    public boolean describes(TestProblem problem) {
        return name.equals(problem.name())
                && dimension == problem.dimension()
                && residuals == (problem.isFit() ? problem.outputs().values(problem.start()).length : 0)
                && linear == problem.constraints().linearCount()
                && blackBox == problem.constraints().blackBoxCount()
                && start.agrees(Reading.at(problem.start(), problem))
                && probe.agrees(Reading.at(probe(problem), problem));
    }
}
