package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A quadratic model of one smooth piece of a term, in the variables.
 *
 * @param hessian null while none is known
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record Piece(double[] site, double value, double[] gradient, double @Nullable [][] hessian) {
    double valueAt(double[] x) {
        double[] move = Vectors.minus(x, site);
        return value + Vectors.dot(gradient, move) + (hessian == null ? 0 : Matrices.form(hessian, move) / 2);
    }

    /** Returns how much the piece changes over a move from a point, which is exact however short the move. */
    double change(double[] x, double[] move) {
        return Vectors.dot(gradientAt(x), move) + (hessian == null ? 0 : Matrices.form(hessian, move) / 2);
    }

    double[] gradientAt(double[] x) {
        return hessian == null ? gradient : Vectors.plus(gradient, 1, Matrices.times(hessian, Vectors.minus(x, site)));
    }

    /**
     * Returns this piece with the Hessian of an earlier model of it, changed as little as it takes to explain the change
     * of the gradient between them: Powell's symmetric Broyden update.
     */
    Piece succeeding(Piece earlier, double[] scales) {
        int n = site.length;
        double[] move = Vectors.minus(site, earlier.site);
        double[] miss = Vectors.minus(gradient, earlier.gradientAt(site));
        double[] dual = new double[n];
        for (int i = 0; i < n; i++) {
            dual[i] = move[i] / scales[i] / scales[i];
        }
        dual = Vectors.over(dual, Vectors.dot(dual, move));
        double[] half = Vectors.plus(miss, -Vectors.dot(miss, move) / 2, dual);
        double[][] updated = earlier.hessian == null ? Matrices.zeros(n, n) : Matrices.copy(earlier.hessian);
        for (int i = 0; i < n; i++) {
            Vectors.addScaled(updated[i], half[i], dual);
            Vectors.addScaled(updated[i], dual[i], half);
        }
        return Matrices.maxAbs(updated) < 1e150 ? withHessian(updated) : this;
    }

    Piece withHessian(double @Nullable [][] other) {
        return new Piece(site, value, gradient, other);
    }
}
