package dev.curvet.optimizer.journal;

import java.util.Arrays;
import java.util.Locale;

/** What a run makes of its function's outputs. */
public enum RunKind {
    /** The function has one value. Its journal does not say whether it is minimized. */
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

    /** Returns the kind that a title names. Version 2 has no scalar one. */
    static RunKind named(String word, int version) throws FormatException {
        return Arrays.stream(values())
                .filter(kind -> (kind != SCALAR || version > 2) && kind.word().equalsIgnoreCase(word))
                .findAny()
                .orElseThrow(() -> FormatException.damage(
                        "the kind must be " + (version > 2 ? "scalar, " : "") + "fit, minimization or maximization"));
    }
}
