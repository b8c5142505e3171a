package dev.curvet.optimizer.journal;

import java.util.Arrays;
import java.util.Locale;

/** What a run makes of its function's outputs. */
public enum RunKind {
    /** The function has one value. Its journal has version 1, which does not say whether it is minimized. */
    SCALAR,
    /** The outputs are residuals, then constraints. */
    FIT,
    /** The outputs are an objective to minimize, then constraints. */
    MINIMIZATION,
    /** The outputs are an objective to maximize, then constraints. */
    MAXIMIZATION;

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the kind that a title of version 2 names. */
    static RunKind named(String word) throws FormatException {
        return Arrays.stream(values())
                .filter(kind -> kind != SCALAR && kind.word().equalsIgnoreCase(word))
                .findAny()
                .orElseThrow(() -> FormatException.damage("the kind must be fit, minimization or maximization"));
    }
}
