package dev.curvet.hessian.batch;

import java.io.Serializable;

/** A function that can be sent to another JVM. Pass {@code objective::value}. */
@FunctionalInterface
public interface PortableFunction extends Serializable {
    /** Evaluates the function at a point that it may keep or overwrite. */
    double value(double[] x);
}
