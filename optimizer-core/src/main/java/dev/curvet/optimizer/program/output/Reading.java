package dev.curvet.optimizer.program.output;

import java.util.Arrays;
import java.util.List;

/** The outputs of a call. */
public final class Reading {
    private final double[] outputs;
    private final List<String> remarks;
    private final List<String> labels;

    Reading(double[] outputs, List<String> remarks, List<String> labels) {
        this.outputs = outputs;
        this.remarks = remarks;
        this.labels = labels;
    }

    /** Returns so many NaNs, for a call that failed. */
    public static Reading failed(int count) {
        double[] outputs = new double[count];
        Arrays.fill(outputs, Double.NaN);
        return new Reading(outputs, List.of(), List.of());
    }

    /** Returns the outputs themselves. */
    public double[] outputs() {
        return outputs;
    }

    /** Returns sentences on what was assumed in reading them, with each option that they name in backticks. */
    public List<String> remarks() {
        return remarks;
    }

    /** Returns the labels of the numbers that were picked, in the order printed. */
    public List<String> labels() {
        return labels;
    }
}
