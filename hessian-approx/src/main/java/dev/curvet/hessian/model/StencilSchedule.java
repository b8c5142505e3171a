package dev.curvet.hessian.model;

import dev.curvet.hessian.Stencil;
import dev.curvet.hessian.quasinewton.StencilShape;
import java.util.function.IntUnaryOperator;

/**
 * Which stencil a model lays, and at which centres. The others get a simplex gradient.
 *
 * @param period the number of centres from one stencil to the next, for each width of a round
 */
record StencilSchedule(StencilShape shape, IntUnaryOperator period) {
    /** Between two stencils, gradients take this many times the rounds of one. From 1.5 to 3 the cost is the same. */
    private static final int GRADIENTS_SHARE = 2;

    static StencilSchedule every(int centers, Stencil stencil) {
        return new StencilSchedule(new StencilShape(stencil), width -> centers);
    }

    /** Spends a fixed share of the rounds on stencils, so that they come more often as rounds grow wider. */
    static StencilSchedule byCost(Stencil stencil) {
        return new StencilSchedule(new StencilShape(stencil), width -> (int)
                Math.ceil(GRADIENTS_SHARE * rounds(stencil.size() - 1, width) / rounds(stencil.dimension(), width)));
    }

    private static double rounds(int points, int width) {
        return Math.ceil((double) points / width);
    }
}
