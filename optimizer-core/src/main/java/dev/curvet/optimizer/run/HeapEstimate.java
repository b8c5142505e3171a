package dev.curvet.optimizer.run;

import dev.curvet.hessian.dense.Packed;
import dev.curvet.optimizer.local.outputs.VectorModel;
import java.util.Optional;

/**
 * The heap that a run needs, from its size. The factors are measured: the most that runs held after a full collection,
 * and half as much again for the collector.
 */
record HeapEstimate(int variables, int outputs) {
    /** How many arrays a run holds at once of the size of a Hessian, of a Jacobian, and of all the outputs' Hessians. */
    private static final double HESSIANS = 26;

    private static final double JACOBIANS = 11;
    private static final double OUTPUT_HESSIANS = 3;
    private static final double ROOM = 1.5;
    private static final int MEGABYTE = 1 << 20;

    long megabytes() {
        double numbers = HESSIANS * variables * variables
                + JACOBIANS * outputs * (variables + 1.0)
                + (VectorModel.curvesEvery(variables, outputs)
                        ? OUTPUT_HESSIANS * outputs * Packed.length(variables)
                        : 0);
        return (long) Math.ceil(ROOM * Double.BYTES * numbers / MEGABYTE);
    }

    /** Returns what to tell the user, if a heap of so many bytes is too small. */
    Optional<String> warning(long heap) {
        if (megabytes() <= heap / MEGABYTE) {
            return Optional.empty();
        }
        // The JVM reports a little less than -Xmx, and the application needs some too.
        long advised = (megabytes() * 9 / 8 / 100 + 1) * 100;
        return Optional.of(
                "A run with " + variables + " free variables" + (outputs > 1 ? " and " + outputs + " outputs" : "")
                        + " needs a heap of about " + megabytes() + " MB, but Java has " + heap / MEGABYTE
                        + " MB. It may run out of memory after its calls are paid for, so start Java with -Xmx"
                        + advised + "m");
    }
}
