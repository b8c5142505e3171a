package dev.curvet.optimizer.profile;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import java.util.List;

/**
 * A sample on the way to an end, with the quadratic of the loss and the tangents of the outputs that were measured there.
 *
 * @param slopes for each variable, the slope of every output
 * @param moves those along which to take differences nearby, if they do not follow from the slopes
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record Station(Sample sample, double[] gradient, double[][] hessian, double[][] slopes, List<double[]> moves) {
    /** Returns the loss that the quadratic expects after a move. */
    double valueAfter(double[] move) {
        return sample.value() + Vectors.dot(gradient, move) + Matrices.form(hessian, move) / 2;
    }

    /** Returns whether its numbers are small enough to be multiplied. */
    boolean isFinite() {
        return Matrices.norm(hessian) + Vectors.norm(gradient) < 1e200 && Matrices.norm(slopes) < 1e150;
    }

    double[] slopesOf(int output) {
        double[] row = new double[slopes.length];
        for (int i = 0; i < row.length; i++) {
            row[i] = slopes[i][output];
        }
        return row;
    }
}
