package dev.curvet.hessian.model;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Stencil;
import java.io.Serializable;
import java.util.function.IntFunction;

/** Makes the models of a user's stencils, which are laid at every k-th centre. */
record StencilFactory(IntFunction<Stencil> stencils, int k) implements ModelFactory, Serializable {
    /** The most coordinates of a stencil's points: enough for a GCSH in 200 variables, or a diagonal in 2000. */
    private static final long MOST_COORDINATES = 10_000_000;

    @Override
    public String name() {
        return "stencil";
    }

    @Override
    public int maxDimension() {
        return Models.secant().maxDimension();
    }

    @Override
    public void checkDimension(int dimension) {
        stencilIn(dimension);
    }

    @Override
    public LocalModel create(Region region, QuadraticModel guess, Noise noise) {
        return new DifferenceModel(region, guess, noise, StencilSchedule.every(k, stencilIn(region.dimension())));
    }

    private Stencil stencilIn(int n) {
        Stencil stencil = stencils.apply(n);
        if (stencil == null || stencil.dimension() != n) {
            throw new IllegalArgumentException("stencils must give a stencil in the " + n + " free variables, but gave "
                    + (stencil == null ? "null" : "a " + stencil));
        }
        if ((long) stencil.size() * n > MOST_COORDINATES) {
            throw new IllegalArgumentException("stencils gave a " + stencil + "; a model holds at most "
                    + MOST_COORDINATES / n + " points in so many");
        }
        return stencil;
    }

    @Override
    public String toString() {
        return name();
    }
}
