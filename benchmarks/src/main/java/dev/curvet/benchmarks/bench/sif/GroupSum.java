package dev.curvet.benchmarks.bench.sif;

import dev.curvet.hessian.VectorObjective;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A SIF objective, which is a sum of groups plus a quadratic, and then constraints, which are a group each. A group is a
 * function of a weighted sum of variables and elements.
 *
 * <p>A call works in one array of its own, which holds the file's variables and then the elements' values. So an
 * element is computed once however many groups use it, and threads share nothing that changes.
 */
final class GroupSum implements VectorObjective {
    private static final long serialVersionUID = 1L;

    /** One term of the quadratic, by the indices of its two variables. */
    record Product(int row, int column, double weight) implements Serializable {}

    /** A function of a few variables. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Element(Formula formula, int[] variables, double[] parameters) implements Serializable {
        double value(double[] values, double[] frame) {
            for (int i = 0; i < variables.length; i++) {
                frame[i] = values[variables[i]];
            }
            return formula.value(frame, parameters);
        }
    }

    /** A function, or with no formula the identity, of a weighted sum less a constant, divided by a scale. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record CompiledGroup(
            int[] terms,
            double[] weights,
            double constant,
            @Nullable Formula formula,
            double[] parameters,
            double scale)
            implements Serializable {
        double value(double[] values, double[] frame) {
            double sum = -constant;
            for (int i = 0; i < terms.length; i++) {
                sum += weights[i] * values[terms[i]];
            }
            frame[0] = sum;
            return (formula == null ? sum : formula.value(frame, parameters)) / scale;
        }
    }

    private final double[] fixed;
    private final int[] free;
    private final Element[] elements;
    private final CompiledGroup[] groups;
    private final Product[] quadratic;
    private final CompiledGroup[] constraints;
    private final int frameSize;

    /**
     * @param fixed an entry for each of the file's variables, which is its value if it is fixed
     * @param free the indices of the others
     */
    GroupSum(
            double[] fixed,
            int[] free,
            List<Element> elements,
            List<CompiledGroup> groups,
            List<Product> quadratic,
            List<CompiledGroup> constraints) {
        this.fixed = fixed;
        this.free = free;
        this.elements = elements.toArray(Element[]::new);
        this.groups = groups.toArray(CompiledGroup[]::new);
        this.quadratic = quadratic.toArray(Product[]::new);
        this.constraints = constraints.toArray(CompiledGroup[]::new);
        int largest = 1;
        for (Element element : elements) {
            largest = Math.max(largest, element.formula().frameSize());
        }
        for (CompiledGroup group :
                Stream.concat(groups.stream(), constraints.stream()).toList()) {
            Formula formula = group.formula();
            largest = Math.max(largest, formula == null ? 0 : formula.frameSize());
        }
        frameSize = largest;
    }

    @Override
    public double[] values(double[] x) {
        double[] values = variables(x);
        double[] frame = new double[frameSize];
        for (int i = 0; i < elements.length; i++) {
            values[fixed.length + i] = elements[i].value(values, frame);
        }
        double[] outputs = new double[1 + constraints.length];
        Arrays.setAll(outputs, i -> i == 0 ? objective(values, frame) : constraints[i - 1].value(values, frame));
        return outputs;
    }

    private double objective(double[] values, double[] frame) {
        double sum = 0;
        for (CompiledGroup group : groups) {
            sum += group.value(values, frame);
        }
        for (Product product : quadratic) {
            sum += product.weight() * values[product.row()] * values[product.column()];
        }
        return sum;
    }

    private double[] variables(double[] x) {
        if (x.length != free.length) {
            throw new IllegalArgumentException(
                    "x has " + x.length + " entries but the problem has " + free.length + " free variables");
        }
        double[] values = new double[fixed.length + elements.length];
        System.arraycopy(fixed, 0, values, 0, fixed.length);
        for (int i = 0; i < free.length; i++) {
            values[free[i]] = x[i];
        }
        return values;
    }
}
