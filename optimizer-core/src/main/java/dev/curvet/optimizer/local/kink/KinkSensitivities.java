package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Reflections;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.check.Sensitivities;
import dev.curvet.optimizer.local.kink.FacetLagrangian.WeightedFacet;
import dev.curvet.optimizer.problem.LossFunction;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Regions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the multipliers and the outputs' slopes off the facets of a minimum. A slope across a kink is a mean of its sides'. */
final class KinkSensitivities {
    /** A wall this near, as a share of the ring, is touched. */
    private static final double TOUCHING = 1e-3;

    /** A variable crosses a kink if the slope along it jumps by this many times its error, and this share of the whole jump. */
    private static final double CROSSING = 2;

    private static final double LEAST_SHARE = 0.02;

    /** A variable takes no part in a move if it changes by less than this share of the most, in scales. */
    private static final double SLIGHT = 1e-4;

    private final Ring ring;
    private final Region region;
    private final List<WeightedFacet> parts;
    private final Sample minimum;
    private final Scalarization goal;
    private final int first;

    private KinkSensitivities(Ring ring, FacetLagrangian lagrangian, Sample minimum) {
        this.ring = ring;
        this.region = ring.region().movedTo(minimum);
        this.parts = lagrangian.parts();
        this.minimum = minimum;
        this.goal = ring.state().merit().goal();
        this.first = ring.state().merit().roles().goalCount(minimum);
    }

    static Sensitivities of(Ring ring, Facets facets, FacetLagrangian lagrangian, Sample minimum) {
        return new KinkSensitivities(ring, lagrangian, minimum).read(facets.kinks());
    }

    private Sensitivities read(List<double[]> kinks) {
        int n = ring.dimension();
        double[] multipliers = multipliers();
        double[][] jacobian = jacobian();
        List<double[]> held = held(multipliers, jacobian);
        double[][] smooth = Facets.Subspaces.of(held, kinks, n).along();
        List<double[]> taken = new ArrayList<>(held);
        taken.addAll(List.of(smooth));
        List<double[]> surface = new ArrayList<>(List.of(smooth));
        surface.addAll(List.of(Facets.Subspaces.of(taken, List.of(), n).along()));
        List<double[]> moves =
                surface.stream().map(region::offset).map(this::asStep).toList();
        double[][] axes = Matrices.transpose(Regions.frame(region));
        double[] gradient = new double[n];
        parts.forEach(part ->
                Vectors.addScaled(gradient, part.factor(), part.facet().plane().slope()));
        return new Sensitivities(
                moves,
                moves.stream().map(move -> Matrices.times(jacobian, move)).toList(),
                moves.stream().mapToDouble(move -> error(move, jacobian)).toArray(),
                minimum.outputs(),
                new double[multipliers.length],
                multipliers,
                Sensitivities.multipliers(ring.state(), minimum, axes, gradient, multipliers),
                List.of(axes),
                Arrays.stream(axes).map(axis -> Matrices.times(jacobian, axis)).toList(),
                new Sensitivities.KinkCrossing(moves.size() - smooth.length, crossing(kinks, moves, smooth.length)));
    }

    /** A move at a stencil's length. What the tangents' errors have put in it must go, or it would cross a kink. */
    private double[] asStep(double[] move) {
        double length = ring.lengthOf(move);
        double[] scales = ring.state().scales().scales(minimum.point());
        return IntStream.range(0, move.length)
                .mapToDouble(i -> Math.abs(move[i]) < SLIGHT * length * scales[i] ? 0 : move[i])
                .map(change -> change / length * ring.state().problem().stencilShare())
                .toArray();
    }

    /** The output to which a constraint's term belongs. */
    private int output(WeightedFacet part) {
        return first + ring.terms().side(part.term()).constraint();
    }

    private double[] multipliers() {
        double[] multipliers = new double[minimum.outputCount()];
        LossFunction loss = goal.loss();
        for (WeightedFacet part : parts) {
            if (part.term() > 0) {
                multipliers[output(part)] += ring.terms().side(part.term()).sign() * part.factor();
            } else if (loss != null && !loss.isSmooth()) {
                double[] weighted = IntStream.range(0, first)
                        .mapToDouble(i -> goal.factor(i) * part.facet().site().output(i))
                        .toArray();
                double least = loss.kind() == LossFunction.LossKind.MAXIMUM ? Vectors.maxAbs(weighted) : 0;
                for (int i = 0; i < first; i++) {
                    double slope = weighted[i] > 0 ? loss.slopeAbove() : loss.slopeBelow();
                    multipliers[i] += Math.abs(weighted[i]) >= least ? part.factor() * goal.factor(i) * slope : 0;
                }
            }
        }
        return multipliers;
    }

    /** Each output's gradient, as the mean over the facets that hold it, or else over the goal's. */
    private double[][] jacobian() {
        return IntStream.range(0, minimum.outputCount())
                .mapToObj(i -> {
                    List<WeightedFacet> own = parts.stream()
                            .filter(part -> part.term() > 0 && output(part) == i)
                            .toList();
                    List<WeightedFacet> some = own.isEmpty()
                            ? parts.stream().filter(part -> part.term() == 0).toList()
                            : own;
                    double total =
                            some.stream().mapToDouble(WeightedFacet::factor).sum();
                    double[] mean = new double[ring.dimension()];
                    some.forEach(part -> Vectors.addScaled(
                            mean, part.factor() / total, part.facet().tangent().jacobian()[i]));
                    return mean;
                })
                .toArray(double[][]::new);
    }

    /** The unit normals of the walls and the constraints that hold the minimum. */
    private List<double[]> held(double[] multipliers, double[][] jacobian) {
        List<double[]> normals = new ArrayList<>(ring.sampler().walls(region).stream()
                .filter(wall -> wall.room() <= TOUCHING)
                .map(HalfSpace::normal)
                .toList());
        double[][] frame = Regions.frame(region);
        IntStream.range(first, multipliers.length)
                .filter(i -> multipliers[i] != 0)
                .mapToObj(i -> Matrices.times(jacobian[i], frame))
                .forEach(normal -> normals.add(Vectors.over(normal, Vectors.norm(normal))));
        Reflections span = new Reflections(1e-8);
        return normals.stream().filter(span::add).toList();
    }

    /** The error of the weighted residuals' change over a move, from their own and from the sites' distance. */
    private double error(double[] move, double[][] jacobian) {
        double amplification = parts.get(0).facet().tangent().amplification(move);
        double offset = ring.state().scales().reach(region);
        return Vectors.norm(IntStream.range(0, first)
                .mapToDouble(i -> goal.factor(i)
                        * (amplification * ring.errors().ofOutput(i)
                                + offset * Math.abs(Vectors.dot(jacobian[i], move))))
                .toArray());
    }

    /** The variables along which the slope jumps, and those that a constraint lets move only together with them. */
    private List<Integer> crossing(List<double[]> kinks, List<double[]> moves, int smooth) {
        double[][] axes = Regions.variableAxes(region, Metric.filled(ring.dimension(), 1));
        return IntStream.range(0, axes.length)
                .filter(i -> IntStream.range(0, moves.size())
                                        .filter(k -> moves.get(k)[i] != 0)
                                        .findFirst()
                                        .orElse(-1)
                                >= smooth
                        || kinks.stream()
                                .anyMatch(normal -> Math.abs(Vectors.dot(normal, axes[i]))
                                        > (CROSSING + LEAST_SHARE * Vectors.norm(normal)) * Vectors.norm(axes[i])))
                .boxed()
                .toList();
    }
}
