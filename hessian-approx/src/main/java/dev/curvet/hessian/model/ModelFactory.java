package dev.curvet.hessian.model;

import dev.curvet.hessian.QuadraticModel;

/** A kind of local model that the minimizer can run on. It must be thread-safe; the models that it makes need not. */
public interface ModelFactory {
    /** {@return a short name, which results record} */
    String name();

    /** {@return the most variables that the model can handle in reasonable time and memory} */
    default int maxDimension() {
        return Integer.MAX_VALUE;
    }

    /**
     * Refuses a number of variables that the model cannot serve for a reason of its own, without making a model.
     *
     * @param dimension the number of free variables, at least 1
     * @throws IllegalArgumentException if {@link #create} would refuse a region of that dimension
     */
    default void checkDimension(int dimension) {}

    /**
     * Makes a model, which is then shown the recent samples. A run makes many: one for each search, and another
     * whenever a check sends the search on or the level of noise changes.
     *
     * @param region the first region
     * @param guess what is known so far, in that region's local coordinates; its derivatives may be zero
     * @param noise the noise in the values
     * @return the model
     */
    LocalModel create(Region region, QuadraticModel guess, Noise noise);
}
