package dev.curvet.hessian;

import java.io.Serializable;

/**
 * A black-box function of a vector.
 *
 * <p>It is {@link Serializable} so that a lambda can travel to a cluster's executor as it is. Nothing is serialized
 * unless that executor does it.
 */
@FunctionalInterface
public interface Objective extends Serializable {
    /**
     * Evaluates the function.
     *
     * @param x a fresh copy of the point, which the function may keep or overwrite
     * @return the value, or NaN or an infinity if the evaluation failed
     */
    double value(double[] x);
}
