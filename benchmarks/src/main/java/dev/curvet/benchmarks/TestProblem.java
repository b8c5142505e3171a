package dev.curvet.benchmarks;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.check.Checks;
import java.util.Objects;
import java.util.OptionalDouble;

/** A named function with a start and a box, on which solvers are compared. Immutable. */
public final class TestProblem {
    private final String name;
    private final Objective objective;
    private final double[] start;
    private final Bounds bounds;
    private final OptionalDouble reference;

    private TestProblem(String name, Objective objective, double[] start, Bounds bounds, OptionalDouble reference) {
        this.name = name;
        this.objective = objective;
        this.start = start;
        this.bounds = bounds;
        this.reference = reference;
    }

    /**
     * Makes a problem without bounds.
     *
     * @param name the name, unique in its suite
     * @param objective the function without noise; several threads may call it at once
     * @param start where every solver starts, which is copied
     * @return the problem
     * @throws IllegalArgumentException if the name is blank or not one line, or the start is empty or not finite
     */
    public static TestProblem of(String name, Objective objective, double[] start) {
        if (Objects.requireNonNull(name, "name is null").isBlank()
                || name.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException("name is blank or holds a control character");
        }
        Objects.requireNonNull(objective, "objective is null");
        double[] copy = Checks.finite("start", start);
        return new TestProblem(name.strip(), objective, copy, Bounds.none(copy.length), OptionalDouble.empty());
    }

    /**
     * {@return this problem in a box, to which its start is clipped}
     *
     * @param bounds the box
     * @throws IllegalArgumentException if the box has another dimension
     */
    public TestProblem withBounds(Bounds bounds) {
        if (Objects.requireNonNull(bounds, "bounds is null").dimension() != start.length) {
            throw new IllegalArgumentException(
                    "bounds has " + bounds.dimension() + " variables but start has " + start.length);
        }
        return new TestProblem(name, objective, start, bounds, reference);
    }

    /**
     * {@return this problem with the value against which solvers are judged} Without one, they are judged against the
     * best value that any of them reached.
     *
     * @param value the lowest value known
     * @throws IllegalArgumentException if the value is not finite
     */
    public TestProblem withReference(double value) {
        Checks.require(Double.isFinite(value), "value", value, "finite");
        return new TestProblem(name, objective, start, bounds, OptionalDouble.of(value));
    }

    /** {@return the name} */
    public String name() {
        return name;
    }

    /** {@return the function without noise} */
    public Objective objective() {
        return objective;
    }

    /** {@return the number of variables} */
    public int dimension() {
        return start.length;
    }

    /** {@return a copy of the start, which lies in the box} */
    public double[] start() {
        return bounds.clip(start);
    }

    /** {@return the box, whose sides may be infinite} */
    public Bounds bounds() {
        return bounds;
    }

    /** {@return the lowest value known, if one was given} */
    public OptionalDouble reference() {
        return reference;
    }

    @Override
    public String toString() {
        return name + " (n = " + start.length + ")";
    }
}
