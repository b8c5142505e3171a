package dev.curvet.benchmarks.bench.sif;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.VectorObjective;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;

/** A problem read from a SIF file, in its free variables alone and in the file's order. Immutable. */
public final class SifProblem {
    private final String name;
    private final double[] start;
    private final Bounds bounds;
    private final Outputs outputs;
    private final LinearRows linear;
    private final int[] integers;
    private final Set<String> parameters;

    /** The objective and the constraints that are not known as linear, with their sides; of a fit, all constraints. */
    record Outputs(VectorObjective function, Bounds sides, boolean isFit) {}

    SifProblem(
            String name,
            double[] start,
            Bounds bounds,
            Outputs outputs,
            LinearRows linear,
            int[] integers,
            Set<String> parameters) {
        this.name = name;
        this.start = bounds.clip(start);
        this.bounds = bounds;
        this.outputs = outputs;
        this.linear = linear;
        this.integers = integers;
        this.parameters = Collections.unmodifiableSet(new LinkedHashSet<>(parameters));
    }

    /** {@return the file's name without its extension} */
    public String name() {
        return name;
    }

    /** {@return a copy of the file's first start point, clipped to the box} */
    public double[] start() {
        return start.clone();
    }

    /** {@return the file's first set of bounds} */
    public Bounds bounds() {
        return bounds;
    }

    /** {@return the objective, which is thread-safe, and NaN or infinite where its formulas are undefined} */
    public Objective objective() {
        VectorObjective function = outputs.function();
        return x -> function.values(x)[0];
    }

    /** {@return whether the file has equalities alone and no objective} Their values are then the residuals of a fit. */
    public boolean isFit() {
        return outputs.isFit();
    }

    /** {@return a fit's residuals, or else the objective and then the nonlinear constraints, in the file's order} */
    public VectorObjective outputs() {
        VectorObjective function = outputs.function();
        int end = 1 + outputs.sides().dimension();
        return isFit() ? x -> Arrays.copyOfRange(function.values(x), 1, end) : function;
    }

    /** {@return the least and greatest values of the constraints among the outputs} */
    public Bounds outputSides() {
        return outputs.sides();
    }

    /** {@return a copy of the coefficients of the constraints that have no element and no group type; none for a fit} */
    public double[][] rows() {
        return linear.rows();
    }

    /** {@return the least and greatest values of the rows' products with the point} */
    public Bounds rowSides() {
        return linear.sides();
    }

    /** {@return the integer and zero-one variables, counted from 0} Their bounds are whole; their starts may not be. */
    public int[] integers() {
        return integers.clone();
    }

    /** {@return the names that the file marks with {@code $-PARAMETER}, which may be overridden} */
    public Set<String> parameters() {
        return parameters;
    }

    @Override
    public String toString() {
        return "SifProblem[" + name + ", n=" + start.length + "]";
    }
}
