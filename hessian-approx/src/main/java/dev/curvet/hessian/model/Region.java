package dev.curvet.hessian.model;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.check.Checks;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Pseudoinverse;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;

/**
 * The ellipsoid {@code center + L z, |z| <= 1}, and the box that cuts it. Models live in the local coordinates z, where
 * the region is the unit ball however badly the variables are scaled. Immutable.
 */
public final class Region {
    private final Sample center;
    private final double[] origin;
    private final Bounds bounds;

    // L = radius * diag(sizes) * shape. Kept apart, no part overflows when a size is extreme.
    private final double radius;
    private final double[] sizes;
    private final double[][] shape;
    private final double[][] inverseShape;

    private Region(
            Sample center, Bounds bounds, double radius, double[] sizes, double[][] shape, double[][] inverseShape) {
        this.center = center;
        this.origin = center.point();
        this.bounds = bounds;
        this.radius = radius;
        this.sizes = sizes;
        this.shape = shape;
        this.inverseShape = inverseShape;
    }

    /**
     * Makes a region whose axes are the coordinates.
     *
     * @param center a sample in the box with a finite value
     * @param radii how far the region reaches in each variable; positive and finite
     * @param bounds the box
     * @return the region
     * @throws IllegalArgumentException if an argument is not as described
     */
    public static Region around(Sample center, double[] radii, Bounds bounds) {
        int n = Objects.requireNonNull(bounds, "bounds is null").dimension();
        Checks.requireLength("radii", Checks.positive("radii", radii), n);
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        double[][] identity = Matrices.diagonal(ones);
        return new Region(checked(center, bounds), bounds, 1, radii.clone(), identity, identity);
    }

    /**
     * Makes a region with any axes, which are the columns of L.
     *
     * @param center a sample in the box with a finite value
     * @param axes for each local coordinate, the change of the variables from the centre to the surface
     * @param bounds the box
     * @return the region, or nothing if the axes are not finite or do not span the space
     * @throws IllegalArgumentException if the centre is not as described, or the sizes disagree
     */
    public static Optional<Region> spannedBy(Sample center, double[][] axes, Bounds bounds) {
        int n = Objects.requireNonNull(bounds, "bounds is null").dimension();
        Checks.between("the number of axes", Objects.requireNonNull(axes, "axes is null").length, n, n);
        Arrays.stream(axes).forEach(axis -> Checks.requireLength("an axis", axis, n));
        double[][] shape = Matrices.transpose(axes);
        double[] sizes = Arrays.stream(shape).mapToDouble(Vectors::maxAbs).toArray();
        Arrays.setAll(shape, i -> Vectors.over(shape[i], sizes[i]));
        if (!Double.isFinite(Matrices.maxAbs(shape))) {
            return Optional.empty();
        }
        Pseudoinverse inverse = Pseudoinverse.of(shape);
        return inverse.rank() == n && Double.isFinite(Matrices.maxAbs(inverse.matrix()))
                ? Optional.of(new Region(checked(center, bounds), bounds, 1, sizes, shape, inverse.matrix()))
                : Optional.empty();
    }

    private static Sample checked(Sample center, Bounds bounds) {
        double[] x = Objects.requireNonNull(center, "center is null").point();
        if (center.failed() || x.length != bounds.dimension() || !bounds.contains(x)) {
            throw new IllegalArgumentException("center must have a finite value and lie in the bounds: " + center);
        }
        return center;
    }

    /** {@return the number of variables} */
    public int dimension() {
        return origin.length;
    }

    /** {@return the sample at the centre} */
    public Sample center() {
        return center;
    }

    /** {@return the box} */
    public Bounds bounds() {
        return bounds;
    }

    /**
     * {@return the point at some local coordinates, clipped to the box}
     *
     * @param z the local coordinates
     */
    public double[] toPoint(double[] z) {
        double[] x = offset(z);
        for (int i = 0; i < x.length; i++) {
            x[i] = Double.isNaN(x[i])
                    ? origin[i]
                    : Vectors.clamp(origin[i] + x[i], -Double.MAX_VALUE, Double.MAX_VALUE);
        }
        return bounds.clip(x);
    }

    /**
     * {@return the local coordinates of a point}
     *
     * @param x the point
     */
    public double[] toLocal(double[] x) {
        Checks.requireLength("x", x, origin.length);
        return toLocalOffset(Vectors.minus(x, origin));
    }

    /** The local coordinates of many points. */
    double[][] toLocal(double[][] points) {
        double[] factors = new double[origin.length];
        Arrays.setAll(factors, i -> Math.min(1 / sizes[i], Double.MAX_VALUE));
        double inverseRadius = 1 / radius;
        double[][] scaled = Matrices.zeros(points.length, origin.length);
        for (int k = 0; k < points.length; k++) {
            for (int i = 0; i < origin.length; i++) {
                scaled[k][i] = (points[k][i] - origin[i]) * factors[i] * inverseRadius;
            }
        }
        return Matrices.dots(scaled, inverseShape);
    }

    /**
     * {@return the local coordinates of a move from the centre}
     *
     * @param offset the change of each variable
     */
    public double[] toLocalOffset(double[] offset) {
        Checks.requireLength("offset", offset, origin.length);
        double[] scaled = new double[offset.length];
        double inverseRadius = 1 / radius;
        for (int i = 0; i < offset.length; i++) {
            scaled[i] = offset[i] / sizes[i] * inverseRadius;
        }
        return Matrices.times(inverseShape, scaled);
    }

    /**
     * {@return how far the ellipsoid reaches from its centre in one variable}
     *
     * @param i the variable, from 0
     */
    public double extent(int i) {
        return radius * Vectors.norm(shape[i]) * sizes[i];
    }

    /**
     * {@return the unit vector, in local coordinates, along which one variable grows fastest}
     *
     * @param i the variable, from 0
     */
    public double[] normal(int i) {
        return Vectors.over(shape[i], Vectors.norm(shape[i]));
    }

    /**
     * {@return the same ellipsoid around another sample}
     *
     * @param sample a sample in the box with a finite value
     */
    public Region movedTo(Sample sample) {
        return center.equals(sample)
                ? this
                : new Region(checked(sample, bounds), bounds, radius, sizes, shape, inverseShape);
    }

    /**
     * {@return this region, enlarged or shrunk about its centre}
     *
     * @param factor a positive factor
     */
    public Region scaled(double factor) {
        return new Region(center, bounds, radius * positive(factor), sizes, shape, inverseShape);
    }

    /**
     * {@return this region with new axes}
     *
     * @param axes orthonormal vectors in this region's local coordinates, one for each new coordinate
     * @param stretches the positive factor by which the region grows along each
     */
    public Region bent(double[][] axes, double[] stretches) {
        Checks.requireLength("stretches", stretches, origin.length);
        double[][] longer = new double[axes.length][];
        double[][] shorter = new double[axes.length][];
        Arrays.setAll(longer, k -> Vectors.times(stretches[k], axes[k]));
        Arrays.setAll(shorter, k -> Vectors.times(1 / stretches[k], axes[k]));
        return new Region(
                center, bounds, radius, sizes, Matrices.dots(shape, longer), Matrices.times(shorter, inverseShape));
    }

    /** How far one variable of a point is from its nearer bound. */
    double room(double[] x, int i) {
        return Math.min(x[i] - bounds.lower(i), bounds.upper(i) - x[i]);
    }

    /**
     * {@return this region, with one variable's extent multiplied and the others as they are}
     *
     * @param i the variable, from 0
     * @param factor a positive factor
     */
    public Region narrowed(int i, double factor) {
        return new Region(
                center, bounds, radius, Vectors.with(sizes, i, sizes[i] * positive(factor)), shape, inverseShape);
    }

    private static double positive(double factor) {
        Checks.require(factor > 0 && factor < Double.POSITIVE_INFINITY, "factor", factor, "positive and finite");
        return factor;
    }

    /**
     * {@return the change of each variable at some local coordinates, L z, whatever the box}
     *
     * @param z the local coordinates
     */
    public double[] offset(double[] z) {
        Checks.requireLength("z", z, origin.length);
        double[] offset = Matrices.times(shape, z);
        for (int i = 0; i < offset.length; i++) {
            offset[i] = radius * offset[i] * sizes[i];
        }
        return offset;
    }

    /** The unit vector, in local coordinates, that changes one variable alone. */
    double[] coordinateAxis(int i) {
        double[] column = new double[origin.length];
        Arrays.setAll(column, k -> inverseShape[k][i]);
        return Vectors.over(column, Vectors.norm(column));
    }

    /** Takes a Hessian from another region's local coordinates to this one's. */
    double[][] adopt(double[][] hessian, Region other) {
        double growth = radius / other.radius;
        return hasAxesOf(other)
                ? Matrices.times(growth * growth, hessian)
                : Matrices.congruence(axesIn(other), hessian);
    }

    /**
     * Takes a quadratic from another region's local coordinates to this one's. That is how a model carries what it
     * knows from one iteration to the next, while the region moves, bends and changes its size.
     *
     * @param model a quadratic in the other region's local coordinates, about any point
     * @param other that region
     * @return the quadratic with the same derivatives everywhere, centred at 0, where it has the value of this
     *     region's centre
     * @throws IllegalArgumentException if the dimensions disagree
     */
    public QuadraticModel adopt(QuadraticModel model, Region other) {
        Checks.requireLength(
                "the model's center",
                Objects.requireNonNull(model, "model is null").center(),
                origin.length);
        Checks.requireLength(
                "the other region's center", Objects.requireNonNull(other, "other is null").origin, origin.length);
        double[][] hessian = model.hessian();
        double[] move = Vectors.minus(other.toLocal(origin), model.center());
        double[] gradient = Vectors.plus(model.gradient(), 1, Matrices.times(hessian, move));
        gradient = hasAxesOf(other)
                ? Vectors.times(radius / other.radius, gradient)
                : Matrices.times(axesIn(other), gradient);
        return QuadraticModel.of(new double[origin.length], center.value(), gradient, adopt(hessian, other));
    }

    /** The factor by which a quadratic grows from another region to this one, which differs only by bends and radius. */
    double growthFrom(Region other) {
        double growth = radius / other.radius;
        return growth * growth;
    }

    private boolean hasAxesOf(Region other) {
        return shape == other.shape && sizes == other.sizes;
    }

    /** This region's axes, as rows, in another's local coordinates. */
    private double[][] axesIn(Region other) {
        double[][] rescaled = new double[shape.length][];
        Arrays.setAll(rescaled, i -> Vectors.times(radius / other.radius * (sizes[i] / other.sizes[i]), shape[i]));
        return Matrices.transpose(Matrices.times(other.inverseShape, rescaled));
    }
}
