package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.interpolation.FitData;
import dev.curvet.hessian.interpolation.Geometry;
import dev.curvet.hessian.interpolation.InterpolationSet;
import dev.curvet.hessian.interpolation.Kernel;
import dev.curvet.hessian.interpolation.KernelSystem;
import dev.curvet.hessian.interpolation.ValueTransform;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.problem.Scalarization;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The reuse model on a chart, which takes any samples and so needs no change for a lattice. A smooth fit's residuals
 * and the black-box constraints have models of their own. Each fit is the next one's prior.
 */
final class Surrogate {
    /** A fit takes this many samples, or as many for each coordinate, but at most half as many again as a quadratic needs. */
    private static final int SAMPLES = 60;

    private static final int SAMPLES_A_VARIABLE = 3;

    /** In radii, the distance at which the goal's higher terms rival its quadratic. A lattice keeps the region wide. */
    private static final double LENGTH = 4;

    /** The same for residuals and constraints, which are tamer. */
    private static final double OUTPUT_LENGTH = 80;

    /** A constraint is left out if it is farther from its limits than this many times the most that it has changed. */
    private static final double OUT_OF_REACH = 4;

    private final Survey survey;
    private Region region;
    private QuadraticModel prior;

    /** A black-box constraint's model. */
    record Constraint(int index, QuadraticModel model) {}

    /** The models in a region's local coordinates, and the system that knows how well they are informed. */
    record Fit(Region region, QuadraticModel goal, List<Constraint> constraints, KernelSystem system) {}

    Surrogate(Survey survey, Region region, QuadraticModel guess) {
        this.survey = survey;
        this.region = region;
        this.prior = Quadratics.isUsable(guess) ? guess : Quadratics.flat(region);
    }

    Survey survey() {
        return survey;
    }

    /** Returns the region of the last fit, moved to the best sample. */
    Region region() {
        return region.movedTo(survey.center());
    }

    /** Returns the goal's model from the last fit, in a region. */
    QuadraticModel goalIn(Region other) {
        QuadraticModel adopted = other.adopt(prior, region);
        return Quadratics.isUsable(adopted) ? adopted : Quadratics.flat(other);
    }

    /** Fits the nearest samples in a region around the best. */
    Fit fit(Region next) {
        int n = next.dimension();
        double[][] guess = goalIn(next).hessian();
        region = next;
        Geometry geometry = new LatticeGeometry(survey, next);
        InterpolationSet pool = new InterpolationSet(
                (int) Math.min(0.75 * (n + 1) * (n + 2), Math.max(SAMPLES, SAMPLES_A_VARIABLE * n)), false);
        survey.samples().forEach(pool::add);
        Sample center = next.center();
        List<InterpolationSet.Neighbour> near = pool.around(center, geometry);
        Scalarization goal = survey.roles().goal();
        boolean byResiduals = goal.isFit() && !goal.hasKinks();
        KernelSystem system = null;
        List<Constraint> constraints = List.of();
        QuadraticModel model = Quadratics.flat(next);
        if (byResiduals || survey.roles().isConstrained()) {
            Outputs outputs = new Outputs(center, near);
            system = outputs.system;
            constraints = outputs.constraints(survey.roles().constraints());
            model = byResiduals ? outputs.loss(goal, survey.roles().goalCount(center)) : model;
            prior = model;
        }
        if (!byResiduals || system == null) {
            FitData data = new FitData(center.value(), near, guess, LENGTH);
            system = new KernelSystem(data.kernel);
            ValueTransform transform = ValueTransform.likeliest(system, data.rises, n);
            double[][] hessian = transform.solution().hessian();
            prior = data.quadratic(transform.solution().gradient(), hessian);
            model = data.quadratic(transform.solution().gradient(), transform.stepHessian(hessian));
        }
        prior = Quadratics.isUsable(prior) ? prior : Quadratics.flat(next);
        return new Fit(next, Quadratics.isUsable(model) ? model : Quadratics.flat(next), constraints, system);
    }

    /** Fits any function of the outputs, from one factorization. */
    private static final class Outputs {
        private final Sample center;
        private final List<InterpolationSet.Neighbour> near;
        private final KernelSystem system;
        private final int dimension;

        Outputs(Sample center, List<InterpolationSet.Neighbour> near) {
            this.center = center;
            this.near = near;
            this.dimension = center.point().length;
            this.system = new KernelSystem(new Kernel(
                    near.stream().map(one -> one.offset).toArray(double[][]::new),
                    Matrices.zeros(dimension, dimension),
                    OUTPUT_LENGTH));
        }

        private double[] rises(ToDoubleFunction<Sample> function) {
            double value = function.applyAsDouble(center);
            return near.stream()
                    .mapToDouble(one -> function.applyAsDouble(one.sample) - value)
                    .toArray();
        }

        List<Constraint> constraints(Limits limits) {
            return IntStream.range(0, limits.count())
                    .filter(j -> {
                        double value = limits.of(j, center);
                        double room = Math.min(
                                limits.sides().upper(j) - value,
                                value - limits.sides().lower(j));
                        return room <= OUT_OF_REACH * Vectors.maxAbs(rises(sample -> limits.of(j, sample)));
                    })
                    .mapToObj(j -> {
                        KernelSystem.Solution fit = system.solve(rises(sample -> limits.of(j, sample)))[0];
                        return new Constraint(
                                j,
                                QuadraticModel.of(
                                        new double[dimension], limits.of(j, center), fit.gradient(), fit.hessian()));
                    })
                    .filter(constraint -> Quadratics.isUsable(constraint.model))
                    .toList();
        }

        /** Gauss and Newton's model of a smooth loss. */
        QuadraticModel loss(Scalarization goal, int count) {
            double[][] rises = new double[count][];
            Arrays.setAll(rises, i -> rises(sample -> sample.output(i)));
            KernelSystem.Solution[] fits = system.solve(rises);
            double[] gradient = new double[dimension];
            double[][] hessian = Matrices.zeros(dimension, dimension);
            for (int i = 0; i < count; i++) {
                Vectors.addScaled(gradient, goal.slope(i, center.output(i)), fits[i].gradient());
                Matrices.addOuter(hessian, goal.curvature(i, center.output(i), true), fits[i].gradient());
            }
            return QuadraticModel.of(new double[dimension], center.value(), gradient, hessian);
        }
    }
}
