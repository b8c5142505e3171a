package dev.curvet.optimizer.engine;

import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Models;

/** Which model to run when the user names none. */
final class ModelChoice {
    /** Up to here reuse needs fewer evaluations than secant, and its O(n^3) work for each is still small. */
    private static final int MOST_FOR_REUSE = 20;

    /** Up to here reuse takes over when tiny differences prove useless. Beyond, secant widens its differences. */
    private static final int MOST_FOR_FALLBACK = 50;

    private ModelChoice() {}

    static boolean hasFallback(Setup setup) { return !of(setup, false).equals(of(setup, true)); }

/** The model for a run that is, or is not, troubled by noise or a stall. */
    static ModelFactory of(Setup setup, boolean troubled) {
        ModelFactory chosen = setup.model();
        if (chosen != null) {
            return chosen;
        }
        int n = setup.bounds().dimension();
        return n <= (troubled ? MOST_FOR_FALLBACK : MOST_FOR_REUSE) ? Models.reuse() : Models.secant();
    }
}
