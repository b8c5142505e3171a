package dev.curvet.hessian.quasinewton;

import dev.curvet.hessian.Determinacy;
import dev.curvet.hessian.HessianEstimate;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Stencil;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;
import java.util.List;

/** A stencil in numbers of steps, whatever its own size. It reaches one step if it is centered, and else two. */
public final class StencilShape {
    private final Stencil stencil;
    private final List<double[]> offsets;
    private final double unit;
    private final double[] least;
    private final double[] most;

    public StencilShape(Stencil stencil) {
        int n = stencil.dimension();
        this.stencil = stencil;
        this.offsets = stencil.points(new double[n]);
        double[] low = new double[n];
        double[] high = new double[n];
        for (double[] offset : offsets) {
            Arrays.setAll(low, i -> Math.min(low[i], offset[i]));
            Arrays.setAll(high, i -> Math.max(high[i], offset[i]));
        }
        unit = Math.max(Vectors.maxAbs(low), Vectors.maxAbs(high)) / (stencil.isCentered() ? 1 : 2);
        least = Vectors.over(low, unit);
        most = Vectors.over(high, unit);
    }

    /** The number of points, with the centre. */
    int size() {
        return offsets.size();
    }

    /** How many steps of each variable lead to one of the points. */
    double[] counts(int point) {
        return Vectors.over(offsets.get(point), unit);
    }

    /** The most steps that one variable takes downward, as a number that is not positive. */
    double least(int i) {
        return least[i];
    }

    double most(int i) {
        return most[i];
    }

    /** Whether the stencil estimates all of the Hessian. */
    boolean isWhole() {
        return spans(stencil.determinacyOfS()) && spans(stencil.determinacyOfT());
    }

    /** Whether it gives all of the gradient at its own centre, to second order. */
    boolean givesGradient() {
        return isWhole() || (stencil.isCentered() && spans(stencil.determinacyOfS()));
    }

    private static boolean spans(Determinacy directions) {
        return directions == Determinacy.DETERMINED || directions == Determinacy.OVERDETERMINED;
    }

    /**
     * The stencil's quadratic in numbers of steps. Of a partial stencil, the Hessian is a symmetric one that takes what
     * was measured from the values, and the rest from an earlier Hessian.
     */
    QuadraticModel model(double[] values, double[][] earlier) {
        double[] zero = new double[least.length];
        HessianEstimate estimate = stencil.fromValues(zero, values);
        QuadraticModel own = estimate.model();
        double[][] hessian = isWhole() ? inSteps(own.hessian()) : completed(inSteps(estimate.hessian()), earlier);
        return QuadraticModel.of(zero, own.value(), Vectors.times(unit, own.gradient()), hessian);
    }

    private double[][] inSteps(double[][] hessian) {
        return Matrices.times(unit, Matrices.times(unit, hessian));
    }

    /** Adds the news E and its transpose, less the part that the two share. Only the symmetric part counts. */
    private double[][] completed(double[][] measured, double[][] earlier) {
        if (!Double.isFinite(Matrices.maxAbs(measured) + Matrices.maxAbs(earlier))) {
            return measured;
        }
        double[][] known = stencil.project(earlier);
        double[][] news = new double[known.length][];
        Arrays.setAll(news, i -> Vectors.minus(measured[i], known[i]));
        if (!Double.isFinite(Matrices.maxAbs(news))) {
            return news;
        }
        double[][] shared = stencil.project(Matrices.transpose(news));
        double[][] sum = new double[known.length][];
        Arrays.setAll(sum, i -> Vectors.minus(Vectors.plus(earlier[i], 2, news[i]), shared[i]));
        return sum;
    }
}
