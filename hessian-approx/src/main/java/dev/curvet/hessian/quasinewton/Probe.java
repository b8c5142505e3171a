package dev.curvet.hessian.quasinewton;

import dev.curvet.hessian.Sample;
import java.util.List;

/** The points that measure derivatives at one centre. They may be laid before the centre has a value. */
public sealed interface Probe permits Differences, LaidStencil {
    /** Records a sample, and returns whether it is one of the points other than the centre. */
    boolean observe(Sample sample);

    /** Whether a point is the centre or one of the others. */
    boolean covers(double[] x);

    boolean hasCenterValue();

    Sample center();

    /** The points that are still wanted. Failed values may call for further ones. */
    List<double[]> outstanding();

    /** The step in one variable, which is the unit of the derivatives. */
    double step(int i);
}
