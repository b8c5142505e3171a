package dev.curvet.benchmarks.problems;

import dev.curvet.benchmarks.TestProblem;
import java.util.List;

/**
 * What was measured of a problem when the peers were recorded.
 *
 * @param name the problem's name
 * @param dimension the number of free variables
 * @param startValue the value at the start
 * @param probeValue the value at {@link #probe}, which checks an implementation
 * @param bestValue the lowest value that any peer reached
 */
public record Reference(String name, int dimension, double startValue, double probeValue, double bestValue) {
    /** Two implementations of one function agree to this, relative to the value. */
    private static final double AGREEMENT = 1e-9;

    private static final double PROBE_DISTANCE = 0.01;

    static List<Reference> load(String table) {
        return Resources.rows(table + ".csv").stream()
                .map(row -> new Reference(
                        row.get(0),
                        Integer.parseInt(row.get(1)),
                        Double.parseDouble(row.get(2)),
                        Double.parseDouble(row.get(3)),
                        Double.parseDouble(row.get(4))))
                .toList();
    }

    /** A point near the start that breaks its symmetries. */
    public static double[] probe(TestProblem problem) {
        double[] x = problem.start();
        for (int i = 0; i < x.length; i++) {
            x[i] += PROBE_DISTANCE * (x[i] == 0 ? 1 : Math.abs(x[i])) * StrictMath.sin(i + 1);
        }
        return problem.bounds().clip(x);
    }

    /** Whether two values of a function differ by no more than rounding explains. */
    public static boolean agree(double first, double second) {
        return Double.isFinite(first - second)
                && Math.abs(first - second) <= AGREEMENT * Math.max(Math.abs(first), Math.abs(second));
    }

    /** Whether a problem has this name and dimension, and these values at its start and its probe. */
    public boolean describes(TestProblem problem) {
        return name.equals(problem.name())
                && dimension == problem.dimension()
                && agree(startValue, problem.objective().value(problem.start()))
                && agree(probeValue, problem.objective().value(probe(problem)));
    }
}
