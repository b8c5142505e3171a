package dev.curvet.benchmarks.formula;

import dev.curvet.benchmarks.io.InputException;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/**
 * Numbers and names, joined by {@code + - * / ^}, brackets and functions. Immutable. It uses {@link StrictMath}, so its
 * values are the same on every machine.
 */
public final class ArithmeticExpression implements Serializable {
    private static final long serialVersionUID = 1;

    private final List<String> names;
    private final Computation computation;

    ArithmeticExpression(List<String> names, Computation computation) {
        this.names = List.copyOf(names);
        this.computation = computation;
    }

    /** Reads the likes of {@code a*exp(-b*x)}, or throws an {@link InputException} that points at the mistake. */
    public static ArithmeticExpression parse(String text) {
        return new FormulaParser(text, Set.of()).wholeExpression();
    }

    /** The names that stand for values, in the order in which they first appear. */
    public List<String> names() {
        return names;
    }

    /** The value, given one for each of the {@link #names}. It is NaN or infinite where the arithmetic makes it so. */
    public double evaluate(double[] values) {
        if (values.length != names.size()) {
            throw new IllegalArgumentException(values.length + " values were given for the names " + names);
        }
        return computation.at(values);
    }
}
