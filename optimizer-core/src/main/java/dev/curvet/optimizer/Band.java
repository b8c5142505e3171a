package dev.curvet.optimizer;

import dev.curvet.hessian.dense.Vectors;
import java.io.Serializable;
import java.util.Arrays;

/** A fitted curve at some places, with a {@linkplain FitStatistics#confidenceBand band} around it at each. Immutable. */
public final class Band implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] values;
    private final double[] errors;
    private final double quantile;

    Band(double[] values, double[] errors, double quantile) {
        this.values = values;
        this.errors = errors;
        this.quantile = quantile;
    }

    /** {@return a copy of the curve's values at the estimates} */
    public double[] values() {
        return values.clone();
    }

    /** {@return a copy of the standard error at each place} */
    public double[] standardErrors() {
        return errors.clone();
    }

    /** {@return the band's lower edge at each place} */
    public double[] lower() {
        return Vectors.plus(values, -quantile, errors);
    }

    /** {@return the band's upper edge at each place} */
    public double[] upper() {
        return Vectors.plus(values, quantile, errors);
    }

    /** {@return a description, which is meant for people and may change} */
    @Override
    public String toString() {
        return "from " + Arrays.toString(lower()) + " to " + Arrays.toString(upper());
    }
}
