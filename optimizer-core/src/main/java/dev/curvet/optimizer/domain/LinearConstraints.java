package dev.curvet.optimizer.domain;

import dev.curvet.hessian.Bounds;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The user's {@code lower <= rows x <= upper}, already checked. There may be no row. */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record LinearConstraints(double[][] rows, Bounds sides) implements Serializable {
    public static final LinearConstraints NONE = new LinearConstraints(new double[0][], Bounds.none(0));

    public int count() {
        return rows.length;
    }

    /** Returns whether some row has a term in a variable. */
    public boolean involves(int variable) {
        return Arrays.stream(rows).anyMatch(row -> row[variable] != 0);
    }

    public List<Inequality> inequalities() {
        return IntStream.range(0, rows.length)
                .mapToObj(j -> Inequality.between(
                        rows[j], sides.lower(j), sides.upper(j), new Limit(Limit.LimitKind.LINEAR, j, false)))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the largest amount by which a point misses a row, not counting what is only rounding. */
    public double violation(double[] x) {
        return inequalities().stream()
                .filter(side -> !side.admits(x))
                .mapToDouble(side -> -side.slack(x))
                .max()
                .orElse(0);
    }
}
