package dev.curvet.benchmarks.bench.sif;

import dev.curvet.benchmarks.bench.sif.Groups.Group;
import dev.curvet.benchmarks.bench.sif.Groups.Term;
import dev.curvet.hessian.Bounds;
import java.util.Arrays;
import java.util.List;

/** The linear constraints as a matrix in the free variables, with constants and fixed variables moved to their sides. */
final class LinearRows {
    private final double[][] rows;
    private final Bounds sides;

    /** Takes linear groups, and the indices of the free variables in rising order. */
    LinearRows(List<Group> groups, SifVariables variables, int[] free) {
        Budget.require(
                (long) groups.size() * free.length,
                Budget.MAX_COEFFICIENTS,
                "linear constraints times free variables",
                0);
        rows = new double[groups.size()][free.length];
        double[] lower = new double[rows.length];
        double[] upper = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            Group group = groups.get(i);
            double constant = group.constant / group.scale;
            for (Term term : group.linear) {
                double coefficient = term.weight() / group.scale;
                int column = Arrays.binarySearch(free, term.index());
                if (column >= 0) {
                    rows[i][column] += coefficient;
                } else {
                    constant -= coefficient * variables.lower(term.index());
                }
            }
            if (!Double.isFinite(constant + Arrays.stream(rows[i]).sum())) {
                throw new Refusal("the numbers of the constraint " + group.name + " overflow");
            }
            lower[i] = group.lower() + constant;
            upper[i] = group.upper() + constant;
        }
        sides = Bounds.of(lower, upper);
    }

    double[][] rows() {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    Bounds sides() {
        return sides;
    }
}
