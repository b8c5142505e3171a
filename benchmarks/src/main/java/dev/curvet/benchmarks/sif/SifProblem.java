package dev.curvet.benchmarks.sif;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Objective;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;

/** A problem read from a SIF file, in its free variables alone and in the file's order. Immutable. */
public final class SifProblem {
    private final String name;
    private final double[] start;
    private final Bounds bounds;
    private final Objective objective;
    private final Set<String> parameters;

    SifProblem(String name, double[] start, Bounds bounds, Objective objective, Set<String> parameters) {
        this.name = name;
        this.start = bounds.clip(start);
        this.bounds = bounds;
        this.objective = objective;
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
        return objective;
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
