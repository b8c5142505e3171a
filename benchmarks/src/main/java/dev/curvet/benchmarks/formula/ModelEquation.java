package dev.curvet.benchmarks.formula;

import dev.curvet.benchmarks.io.InputException;
import java.util.Optional;
import java.util.Set;

/**
 * A model of data, such as {@code rate = vmax*conc/(km + conc)}.
 *
 * @param response what stands before the equals sign, if there is one
 * @param model what predicts it
 */
public record ModelEquation(Optional<ArithmeticExpression> response, ArithmeticExpression model) {
    /**
     * Reads one, or throws an {@link InputException} that points at the mistake.
     *
     * @param declared names that stand for values even where they could be constants, as {@code pi} and {@code e} can
     */
    public static ModelEquation parse(String text, Set<String> declared) {
        return new FormulaParser(text, declared).wholeEquation();
    }
}
