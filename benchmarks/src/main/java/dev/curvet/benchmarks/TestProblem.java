package dev.curvet.benchmarks;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.VectorObjective;
import dev.curvet.hessian.check.Checks;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * A named function with a start and a box, on which solvers are compared. It may be a fit, whose residuals a solver can
 * see, and it may have constraints and integer variables. Immutable.
 */
public final class TestProblem {
    private final String name;
    private final BlackBox function;
    private final double[] start;
    private final Bounds bounds;
    private final Constraints constraints;
    private final int[] integers;
    private final OptionalDouble reference;

    /** One function in its two forms. */
    private record BlackBox(Objective objective, VectorObjective outputs, boolean isFit) {}

    private TestProblem(
            String name,
            BlackBox function,
            double[] start,
            Bounds bounds,
            Constraints constraints,
            int[] integers,
            OptionalDouble reference) {
        this.name = name;
        this.function = function;
        this.start = start;
        this.bounds = integers.length == 0 ? bounds : withWholeSides(bounds, integers);
        this.integers = integers;
        this.constraints = constraints;
        this.reference = reference;
    }

    private static Bounds withWholeSides(Bounds bounds, int[] integers) {
        double[] lower = bounds.lower();
        double[] upper = bounds.upper();
        for (int i : integers) {
            lower[i] = Math.ceil(lower[i]) + 0.0; // no negative zero
            upper[i] = Math.floor(upper[i]);
            if (lower[i] > upper[i]) {
                throw new IllegalArgumentException("variable " + i + " is an integer, but its bounds ["
                        + bounds.lower(i) + ", " + bounds.upper(i) + "] hold none");
            }
        }
        return Bounds.of(lower, upper);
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
        Objects.requireNonNull(objective, "objective is null");
        return create(
                name, new BlackBox(objective, x -> new double[] {objective.value(x)}, false), start, Constraints.NONE);
    }

    /**
     * Makes a fit without bounds. Its objective is the sum of the squares of its residuals.
     *
     * @param name the name, unique in its suite
     * @param residuals the residuals without noise; several threads may call the function at once
     * @param start where every solver starts, which is copied
     * @return the problem
     * @throws IllegalArgumentException if the name is blank or not one line, or the start is empty or not finite
     */
    public static TestProblem ofResiduals(String name, VectorObjective residuals, double[] start) {
        Objects.requireNonNull(residuals, "residuals is null");
        return create(
                name, new BlackBox(x -> sumOfSquares(residuals.values(x)), residuals, true), start, Constraints.NONE);
    }

    /**
     * Makes a problem with black-box constraints, and without bounds.
     *
     * @param name the name, unique in its suite
     * @param outputs the objective and then the constraints, without noise; several threads may call the function at once
     * @param start where every solver starts, which is copied and need not be feasible
     * @param lower the least value of each constraint, or negative infinity
     * @param upper the greatest value of each constraint, or positive infinity
     * @return the problem
     * @throws IllegalArgumentException if the name is blank or not one line, the start is empty or not finite, or the
     *     sides differ in length or cross
     */
    public static TestProblem ofConstrained(
            String name, VectorObjective outputs, double[] start, double[] lower, double[] upper) {
        Objects.requireNonNull(outputs, "outputs is null");
        Bounds sides = Bounds.of(lower, upper);
        int count = 1 + sides.dimension();
        VectorObjective checked = x -> {
            double[] values = outputs.values(x);
            Checks.requireLength("outputs", values, count);
            return values;
        };
        return create(
                name,
                new BlackBox(x -> checked.values(x)[0], checked, false),
                start,
                Constraints.NONE.withBlackBox(sides));
    }

    private static TestProblem create(String name, BlackBox function, double[] start, Constraints constraints) {
        if (Objects.requireNonNull(name, "name is null").isBlank()
                || name.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException("name is blank or holds a control character");
        }
        double[] copy = Checks.finite("start", start);
        return new TestProblem(
                name.strip(),
                function,
                copy,
                Bounds.none(copy.length),
                constraints,
                new int[0],
                OptionalDouble.empty());
    }

    /**
     * {@return this problem in a box, to which its start is clipped}
     *
     * @param bounds the box
     * @throws IllegalArgumentException if the box has another dimension, or no whole value for an integer variable
     */
    public TestProblem withBounds(Bounds bounds) {
        if (Objects.requireNonNull(bounds, "bounds is null").dimension() != start.length) {
            throw new IllegalArgumentException(
                    "bounds has " + bounds.dimension() + " variables but start has " + start.length);
        }
        return new TestProblem(name, function, start, bounds, constraints, integers, reference);
    }

    /**
     * {@return this problem under {@code lower <= rows x <= upper}, in place of any earlier linear constraints} The start
     * need not satisfy them.
     *
     * @param rows the coefficients, one row a constraint, which are copied
     * @param lower the least value of each row, or negative infinity
     * @param upper the greatest value of each row, or positive infinity
     * @throws IllegalArgumentException if the lengths differ, a coefficient is not finite, or two sides cross
     */
    public TestProblem withLinearConstraints(double[][] rows, double[] lower, double[] upper) {
        Constraints more = constraints.withLinear(rows, Bounds.of(lower, upper), start.length);
        return new TestProblem(name, function, start, bounds, more, integers, reference);
    }

    /**
     * {@return this problem with these integer variables, in place of any earlier ones} Their starts are rounded, and
     * their bounds move inward to whole values. The runner never calls the function at a fraction.
     *
     * @param variables the variables, counted from 0
     * @throws IllegalArgumentException if there is no such variable, or its bounds hold no whole value
     */
    public TestProblem withIntegers(int... variables) {
        int[] sorted = Arrays.stream(Objects.requireNonNull(variables, "variables is null"))
                .map(i -> Checks.between("an entry of variables", i, 0, start.length - 1))
                .sorted()
                .distinct()
                .toArray();
        return new TestProblem(name, function, start, bounds, constraints, sorted, reference);
    }

    /**
     * {@return this problem with the value against which solvers are judged} Without one, they are judged against the
     * best value that any of them reached.
     *
     * @param value the lowest value known at a feasible point
     * @throws IllegalArgumentException if the value is not finite
     */
    public TestProblem withReference(double value) {
        Checks.require(Double.isFinite(value), "value", value, "finite");
        return new TestProblem(name, function, start, bounds, constraints, integers, OptionalDouble.of(value));
    }

    /** {@return the name} */
    public String name() {
        return name;
    }

    /** {@return the function without noise, which for a fit is the sum of the squares of the residuals} */
    public Objective objective() {
        return function.objective();
    }

    /** {@return all that one evaluation gives: a fit's residuals, or else the objective and then any black-box constraints} */
    public VectorObjective outputs() {
        return function.outputs();
    }

    /** {@return whether the outputs are residuals} */
    public boolean isFit() {
        return function.isFit();
    }

    /** {@return the constraints besides the box, of which there may be none} */
    public Constraints constraints() {
        return constraints;
    }

    /**
     * {@return the objective's value, from the outputs at the same point}
     *
     * @param outputs what {@link #outputs()} gave
     */
    public double valueOf(double[] outputs) {
        return isFit() ? sumOfSquares(outputs) : outputs[0];
    }

    /**
     * {@return the largest amount by which a bound or a constraint is missed: 0 if all hold, and NaN if one has no value}
     *
     * @param x a point
     * @param outputs what {@link #outputs()} gave there
     */
    public double violation(double[] x, double[] outputs) {
        Checks.requireLength("x", x, start.length);
        return Math.max(Constraints.excess(x, bounds), constraints.violation(x, outputs));
    }

    private static double sumOfSquares(double[] residuals) {
        double sum = 0;
        for (double residual : residuals) {
            sum += residual * residual;
        }
        return sum;
    }

    /** {@return the number of variables} */
    public int dimension() {
        return start.length;
    }

    /** {@return a copy of the start, which lies in the box and is whole where it must be} */
    public double[] start() {
        return nearest(start);
    }

    /** {@return the variables that take whole values only, counted from 0 and ascending} */
    public int[] integers() {
        return integers.clone();
    }

    /**
     * {@return the nearest point that lies in the box and is whole where it must be}
     *
     * @param x a point
     */
    public double[] nearest(double[] x) {
        double[] point = bounds.clip(x);
        for (int i : integers) {
            point[i] = Math.rint(point[i]) + 0.0;
        }
        return point;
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
