package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Projection;
import dev.curvet.optimizer.step.Regions;
import dev.curvet.optimizer.step.Step;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** Evaluates points and tangents for a search along kinks, and keeps the sample of least merit. */
final class PieceSampler {
    /** A site keeps this many radii of its displacement clear of the walls, which leaves room for its stencil. */
    private static final double CLEARANCE = 0.25;

    /** A difference's step is between these shares of the displacement, and changes the value by so many errors. */
    private static final double SHORTEST = 1e-3;

    private static final double LONGEST = 0.2;
    private static final double VISIBLE = 40;

    private final SearchState state;
    private final MeritTerms terms;
    private final Random random;
    private Sample best;

    PieceSampler(SearchState state, MeritTerms terms, Sample start) {
        this.state = state;
        this.terms = terms;
        this.random = new Random(state.count().total());
        this.best = start;
    }

    Sample best() {
        return best;
    }

    /** Takes a sample for the best until one has less merit. */
    void prefer(Sample sample) {
        best = sample;
    }

    Task<List<Sample>> evaluate(List<double[]> points) {
        return state.history().probe(points).map(samples -> {
            samples.forEach(sample -> best = terms.merit(sample) < terms.merit(best) ? sample : best);
            return samples;
        });
    }

    /** Evaluates a step's end, which the search's history keeps. */
    Task<Sample> trial(double[] point) {
        return evaluate(List.of(point)).map(samples -> {
            state.history().add(samples.get(0));
            return samples.get(0);
        });
    }

    /** Returns the domain's walls in a region's local coordinates. */
    List<HalfSpace> walls(Region region) {
        return Step.walls(region, 1, state.problem().domain().walls(region));
    }

    /**
     * Takes a tangent at a random place on the surface of a small region. Its centre is no place for one, as steps end on
     * kinks, and differences across a kink belong to no piece.
     *
     * @param errorShare the error of a value, as a share of the change across the region
     */
    Task<Optional<Tangent>> tangent(Region around, double errorShare) {
        double[] z = displacement(around);
        Region near = around.scaled(1 / Math.max(Vectors.norm(z), 1));
        double[] site = near.toPoint(z);
        Region steps = near.scaled(
                Vectors.clamp(Math.max(VISIBLE * errorShare, Math.sqrt(errorShare) / 2), SHORTEST, LONGEST));
        double[][] axes = Matrices.transpose(Regions.frame(steps));
        List<double[]> points = new ArrayList<>(List.of(site));
        IntStream.range(0, site.length).forEach(i -> points.add(Vectors.plus(site, 1, axes[i])));
        return evaluate(points).then(samples -> {
            if (samples.get(0).failed()) {
                return Task.done(Optional.empty());
            }
            // Steps that failed are reversed. The others are paid for, and cost nothing.
            return evaluate(IntStream.range(0, site.length)
                            .mapToObj(i -> Vectors.plus(site, samples.get(1 + i).failed() ? -1 : 1, axes[i]))
                            .toList())
                    .map(ends -> Tangent.of(state, terms, steps.movedTo(samples.get(0)), ends));
        });
    }

    private double[] displacement(Region around) {
        double[] z = IntStream.range(0, around.dimension())
                .mapToDouble(i -> random.nextGaussian())
                .toArray();
        double[] unit = Vectors.over(z, Vectors.norm(z));
        double reach = 4;
        List<HalfSpace> sides = Step.walls(
                        around, reach, state.problem().domain().walls(around))
                .stream()
                .map(wall -> new HalfSpace(
                        wall.normal(), reach * wall.room() - Vectors.dot(wall.normal(), unit) - CLEARANCE))
                .toList();
        Projection inward = Projection.of(sides, new double[sides.size()], z.length);
        return inward.conflict().isEmpty() ? Vectors.plus(unit, 1, inward.move()) : unit;
    }
}
