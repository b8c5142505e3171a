package dev.curvet.optimizer.domain;

import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Linear equalities in reduced echelon form: each gives one dependent variable in terms of those that are left. */
final class Elimination {
    /** What is left of a coefficient is rounding if it is below this share of the terms that went into it. */
    private static final double CANCELLED = 1e-12;

    private final double[] sizes;

    /** For each dependent variable, a row with 1 in its place and 0 in the other dependent ones'. */
    private final Map<Integer, Equation> rows = new TreeMap<>();

    /** The coefficients and then the right side, and for each the sum of the sizes of the terms that went into it. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Equation(double[] entries, double[] terms) {
        Equation without(int variable, Equation unit) {
            double factor = entries[variable];
            return factor == 0
                    ? this
                    : new Equation(
                            Vectors.plus(entries, -factor, unit.entries),
                            Vectors.plus(terms, Math.abs(factor), absolute(unit.entries)));
        }

        Equation cleaned() {
            double[] clean = entries.clone();
            for (int i = 0; i < clean.length - 1; i++) {
                clean[i] = Math.abs(clean[i]) <= CANCELLED * terms[i] ? 0 : clean[i];
            }
            return new Equation(clean, terms);
        }
    }

    /** Takes a size for each variable. Of a row's terms, the largest for these sizes becomes dependent. */
    Elimination(double[] sizes) {
        this.sizes = sizes;
    }

    private static double[] absolute(double[] entries) {
        return Arrays.stream(entries).map(Math::abs).toArray();
    }

    /** Adds {@code row'x = limit}, unless the others imply it. */
    void add(Inequality equality) {
        Equation row = substitute(equality);
        int pivot = Vectors.argMax(IntStream.range(0, sizes.length)
                .mapToDouble(i -> Math.abs(row.entries[i]) * sizes[i])
                .toArray());
        double size = row.entries[pivot];
        if (size != 0) {
            Equation unit = new Equation(Vectors.over(row.entries, size), Vectors.over(row.terms, Math.abs(size)));
            rows.replaceAll((variable, other) -> other.without(pivot, unit).cleaned());
            rows.put(pivot, unit);
        }
    }

    /** Returns a side once the dependent variables are substituted. */
    Inequality reduce(Inequality side) {
        double[] entries = substitute(side).entries;
        return new Inequality(Arrays.copyOf(entries, sizes.length), entries[sizes.length], side.origin());
    }

    private Equation substitute(Inequality side) {
        double[] entries = Arrays.copyOf(side.row(), sizes.length + 1);
        entries[sizes.length] = side.limit();
        Equation row = new Equation(entries, absolute(entries));
        for (Map.Entry<Integer, Equation> dependent : rows.entrySet()) {
            row = row.without(dependent.getKey(), dependent.getValue());
        }
        return row.cleaned();
    }

    boolean isDependent(int variable) {
        return rows.containsKey(variable);
    }

    /** Sets the dependent entries of a point, or of a move, from the others. */
    void complete(double[] x, boolean isMove) {
        rows.forEach((variable, row) -> {
            x[variable] = 0;
            x[variable] = (isMove ? 0 : row.entries[x.length]) - Vectors.dot(row.entries, x, x.length);
        });
    }
}
