package dev.curvet.benchmarks.bench.sif;

import dev.curvet.benchmarks.bench.sif.Expression.Code;
import java.io.Serializable;

/** The compiled function of one element type or group type. Immutable: all working values live in a frame. */
final class Formula implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Stores a value in a slot of the frame. */
    record Assignment(int slot, Code value) implements Serializable {}

    private final int variables;
    private final double[] initial;
    private final Assignment[] assignments;
    private final Code result;

    /** A frame holds the variables, then the parameters, then the other names, which start as in the initial frame. */
    Formula(int variables, double[] initial, Assignment[] assignments, Code result) {
        this.variables = variables;
        this.initial = initial;
        this.assignments = assignments;
        this.result = result;
    }

    int frameSize() {
        return initial.length;
    }

    /** Evaluates the function of the variables, which the caller has put at the start of the frame. */
    double value(double[] frame, double[] parameters) {
        int arguments = variables + parameters.length;
        System.arraycopy(parameters, 0, frame, variables, parameters.length);
        System.arraycopy(initial, arguments, frame, arguments, initial.length - arguments);
        for (Assignment assignment : assignments) {
            frame[assignment.slot()] = assignment.value().value(frame);
        }
        return result.value(frame);
    }
}
