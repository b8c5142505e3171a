package dev.curvet.optimizer.engine;

import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Models;

/** Which model to run when the user names none. */
final class ModelChoice {
    /** Up to here reuse needs no more evaluations than secant on easy functions, and far fewer on hard ones. */
    private static final int MOST_FOR_REUSE = 16;

    /** Up to here reuse takes over from tiny differences. Beyond, its O(n^3) work a point is too much, and they widen. */
    private static final int MOST_FOR_FALLBACK = 50;

    private ModelChoice() {}

    static ModelFactory of(Context context) {
        return of(context, context.findings().isTroubled() || context.noise().isPresent());
    }

    /** Whether trouble would bring in another model. */
    static boolean hasFallback(Context context) {
        return !of(context).equals(of(context, true));
    }

    private static ModelFactory of(Context context, boolean troubled) {
        ModelFactory chosen = context.setup().model();
        if (chosen != null) {
            return chosen;
        }
        int n = context.dimension();
        if (n <= (troubled ? MOST_FOR_FALLBACK : MOST_FOR_REUSE)) {
            return Models.reuse();
        }
        boolean gcshFits = context.width() > n * n + n && n <= Models.gcsh().maxDimension();
        return gcshFits && !troubled ? Models.gcsh() : Models.secant();
    }
}
