package dev.curvet.optimizer;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Objective;
import dev.curvet.optimizer.statistics.Propagation;
import dev.curvet.optimizer.text.Digits;
import java.io.Serializable;
import java.util.Objects;

/** A {@linkplain Result#propagate function of the estimates}, with its standard error. Immutable. */
public final class Estimate implements Serializable {
    private static final long serialVersionUID = 1;

    private final double value;
    private final double standardError;

    Estimate(Objective function, double[] point, double[][] covariance, Bounds bounds) {
        Objects.requireNonNull(function, "function is null");
        Propagation propagation = Propagation.of(x -> new double[] {function.value(x)}, point, covariance, bounds);
        this.value = propagation.values()[0];
        this.standardError = propagation.errors()[0];
    }

    /** {@return the function's value at the estimates} */
    public double value() {
        return value;
    }

    /**
     * {@return the standard error, to first order} It is NaN if the function depends on a variable whose own error is NaN,
     * as that of one on a bound is.
     */
    public double standardError() {
        return standardError;
    }

    /** {@return the value and its error, to the digits that the error bears} */
    @Override
    public String toString() {
        return Digits.of(value, standardError) + " +- " + Digits.of(standardError, standardError);
    }
}
