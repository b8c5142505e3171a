package dev.curvet.optimizer;

import dev.curvet.hessian.check.Checks;
import dev.curvet.optimizer.problem.LossFunction;
import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a fit adds its residuals up to one value. With {@linkplain Problem#withSigmas sigmas}, each residual is first
 * divided by its own. The three smooth robust losses are those of SciPy's {@code least_squares}, without its factor of
 * one half: the sum of s<sup>2</sup> &rho;((r/s)<sup>2</sup>) for a scale s. Immutable.
 */
public final class Loss implements Serializable {
    private static final long serialVersionUID = 1;

    private final LossFunction function;

    private Loss(LossFunction.LossKind kind, double parameter) {
        this.function = new LossFunction(kind, parameter);
    }

    /** {@return the sum of the squares, which is the default} */
    public static Loss squares() {
        return new Loss(LossFunction.LossKind.SQUARES, 1);
    }

    /**
     * {@return Huber's loss, with &rho;(z) = z up to 1, and 2 &radic;z - 1 beyond}
     *
     * @param scale the size of residual from which the loss grows linearly; positive and finite
     */
    public static Loss huber(double scale) {
        return new Loss(LossFunction.LossKind.HUBER, checked(scale));
    }

    /**
     * {@return the soft L1 loss, with &rho;(z) = 2 (&radic;(1 + z) - 1)}
     *
     * @param scale the size of residual at which the loss turns from square to linear; positive and finite
     */
    public static Loss softL1(double scale) {
        return new Loss(LossFunction.LossKind.SOFT_L1, checked(scale));
    }

    /**
     * {@return Cauchy's loss, with &rho;(z) = ln(1 + z)} It all but ignores outliers, and may have several minima.
     *
     * @param scale the size of residual beyond which a residual's pull fades; positive and finite
     */
    public static Loss cauchy(double scale) {
        return new Loss(LossFunction.LossKind.CAUCHY, checked(scale));
    }

    /** {@return the sum of the absolute values} */
    public static Loss absolute() {
        return new Loss(LossFunction.LossKind.ABSOLUTE, 1);
    }

    /**
     * {@return the sum of p r over the positive residuals, and of (p - 1) r over the negative ones} With residuals that
     * are data minus model, the model then passes above a share p of the data.
     *
     * @param p the quantile, above 0 and below 1
     */
    public static Loss quantile(double p) {
        Checks.require(p > 0 && p < 1, "p", p, "above 0 and below 1");
        return new Loss(LossFunction.LossKind.QUANTILE, p);
    }

    /** {@return the largest absolute value} */
    public static Loss maximum() {
        return new Loss(LossFunction.LossKind.MAXIMUM, 1);
    }

    private static double checked(double scale) {
        Checks.require(scale > 0 && scale < Double.POSITIVE_INFINITY, "scale", scale, "positive and finite");
        return scale;
    }

    LossFunction function() {
        return function;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Loss that && function.equals(that.function);
    }

    @Override
    public int hashCode() {
        return function.hashCode();
    }

    /** {@return the call that makes this loss, such as {@code huber(0.5)}} */
    @Override
    public String toString() {
        return switch (function.kind()) {
            case SOFT_L1 -> "softL1(" + function.parameter() + ")";
            case HUBER, CAUCHY, QUANTILE ->
                function.kind().name().toLowerCase(Locale.ROOT) + "(" + function.parameter() + ")";
            default -> function.kind().name().toLowerCase(Locale.ROOT) + "()";
        };
    }
}
