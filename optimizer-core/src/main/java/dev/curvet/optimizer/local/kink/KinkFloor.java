package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.MaximaProblem;
import dev.curvet.optimizer.step.MaximaProblem.Cut;
import dev.curvet.optimizer.step.MaximaProblem.WeightedPoint;
import dev.curvet.optimizer.step.Step;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The minimum of the facets' planes across the kinks, and the steps that a check takes onto it and along it. */
final class KinkFloor {
    /** The minimum is damped so that the errors of the slopes move it by this share of the ring. */
    private static final double STEADY = 0.02;

    /** A direction is open if, without damping, those errors can move it by this share. */
    private static final double OPEN = 0.1;

    /** A step is corrected this many times for a constraint that it misses. */
    private static final int MOST_CORRECTIONS = 3;

    /** A move that gains nothing is quartered this many times. */
    private static final int RETREATS = 4;

    /** A plane passes through the minimum if it comes within this many errors of it. */
    private static final double TIGHT = 10;

    private final Ring ring;
    private final MeritTerms terms;
    private final PieceSampler sampler;
    private final Facets facets;
    private final Facets.Subspaces subspaces;
    private final List<List<Cut>> maxima;
    private final List<HalfSpace> walls;
    private final WeightedPoint minimum;
    private final FacetLagrangian lagrangian;
    private @Nullable Sample feasible;

    /** A first stride along the kinks, and the Lagrangian of the pieces that hold along it. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Heading(FacetLagrangian lagrangian, double[] stride) {}

    KinkFloor(Ring ring, Facets facets) {
        this.ring = ring;
        this.terms = ring.terms();
        this.sampler = ring.sampler();
        this.facets = facets;
        this.subspaces = facets.subspaces();
        this.maxima = facets.maxima(slope -> Matrices.times(subspaces.across(), slope));
        this.walls = ring.walls().stream()
                .map(wall -> new HalfSpace(Matrices.times(subspaces.across(), wall.normal()), wall.room()))
                .toList();
        this.minimum = damped(maxima);
        this.lagrangian = new FacetLagrangian(ring, facets, minimum.weights());
    }

    private WeightedPoint damped(List<List<Cut>> planes) {
        int count = subspaces.across().length;
        double[][] damping = Matrices.diagonal(Metric.filled(count, facets.slopeDoubt() / STEADY));
        return MaximaProblem.solve(new double[count], damping, planes, walls, new double[0][]);
    }

    FacetLagrangian lagrangian() {
        return lagrangian;
    }

    /** Returns the directions along the kinks, in the ring's coordinates. */
    double[][] along() {
        return subspaces.along();
    }

    /** Returns whether the minimum lies so far out that the ring may be what holds it. */
    boolean isOutlying() {
        return Vectors.norm(minimum.z()) > OPEN;
    }

    /** Returns the least merit that the planes allow. */
    double level() {
        return terms.value(0, ring.center()) + MaximaProblem.valueAt(maxima, minimum.z());
    }

    /** Returns the lowest feasible sample among the centre and the ends of the steps. */
    Optional<Sample> feasible() {
        return Optional.ofNullable(feasible);
    }

    /** Returns the directions across some kinks in which the errors of the slopes could hide descent. */
    List<Heading> openHeadings() {
        int count = subspaces.across().length;
        List<Heading> headings = new ArrayList<>();
        List<double[]> open = new ArrayList<>();
        List<List<Cut>> meeting = maxima.stream().map(this::meeting).toList();
        double stride = Math.min(OPEN, TIGHT * lagrangian.error() / facets.slopeDoubt());
        for (int k = 0; k < 2 * count; k++) {
            double[] tilt = Vectors.with(new double[count], k / 2, (k % 2 == 0 ? 1 : -1) * facets.slopeDoubt());
            WeightedPoint tilted =
                    MaximaProblem.solve(tilt, Matrices.zeros(count, count), meeting, walls, minimum.weights());
            double[] away = Vectors.minus(tilted.z(), minimum.z());
            double[] unit = Vectors.over(away, Vectors.norm(away));
            if (Vectors.norm(away) > OPEN && open.stream().allMatch(other -> Vectors.dot(other, unit) < 0.95)) {
                open.add(unit);
                headings.add(new Heading(
                        new FacetLagrangian(ring, facets, tilted.weights()),
                        ring.region().offset(subspaces.fromAcross(Vectors.times(stride, unit)))));
            }
        }
        return headings;
    }

    /** A term's planes, with those that pass well below the minimum out of reach. */
    private List<Cut> meeting(List<Cut> planes) {
        double least = MaximaProblem.valueAt(List.of(planes), minimum.z())
                - TIGHT * lagrangian.error()
                - ring.errors().tolerable();
        return planes.stream()
                .map(plane ->
                        plane.at(minimum.z()) < least ? plane.raised(-Facets.OUT_OF_REACH * ring.height()) : plane)
                .toList();
    }

    /** Steps onto the minimum. */
    Task<Task.Unit> land() {
        return land(new double[ring.dimension()], maxima, MOST_CORRECTIONS);
    }

    /** Moves along the kinks, or else part of the way and onward from there, and steps onto the minimum if neither gains. */
    Task<Task.Unit> slide(Heading heading) {
        double[] move = heading.stride;
        double share = Math.min(1, Math.min(heading.lagrangian.room(move), 1 / ring.lengthOf(move)));
        return slide(heading.lagrangian, Vectors.times(share, move), RETREATS);
    }

    private Task<Task.Unit> slide(FacetLagrangian along, double[] move, int retreats) {
        return gainsAt(along, move).then(gained -> {
            if (gained) {
                return retreats == RETREATS
                        ? Task.done()
                        : march(along, ring.center().point(), 1);
            }
            return retreats > 0 ? slide(along, Vectors.times(0.25, move), retreats - 1) : land();
        });
    }

    /** Goes on as the best sample came from a point, which follows kinks that bend, for as long as that gains. */
    private Task<Task.Unit> march(FacetLagrangian along, double[] from, double factor) {
        double[] at = sampler.best().point();
        double[] move = Vectors.plus(Vectors.minus(at, ring.center().point()), factor, Vectors.minus(at, from));
        if (ring.lengthOf(move) > 1) {
            return Task.done();
        }
        return gainsAt(along, move)
                .then(gained -> gained
                        ? march(along, at, Math.min(2 * factor, 1.5))
                        : factor > 0.5 ? march(along, from, factor / 3) : Task.done());
    }

    private Task<Boolean> gainsAt(FacetLagrangian along, double[] move) {
        double before = terms.merit(sampler.best());
        return along.follow(move)
                .then(along::closer)
                .then(reached -> reached.change() < 0 ? land(reached.move(), maxima, MOST_CORRECTIONS) : Task.done())
                .map(landed -> terms.merit(sampler.best()) < before - along.error() / 2);
    }

    /** Steps onto the minimum from the end of a move, and corrects the step while it misses a constraint. */
    private Task<Task.Unit> land(double[] move, List<List<Cut>> planes, int corrections) {
        double[] z = damped(planes).z();
        double[] point = Step.at(ring.region(), subspaces.fromAcross(z), 0).point();
        return sampler.evaluate(List.of(Vectors.plus(point, 1, move))).then(samples -> {
            Sample landed = samples.get(0);
            offer(ring.center());
            return offer(landed) || corrections == 0 || landed.failed()
                    ? Task.done()
                    : land(
                            move,
                            IntStream.range(0, terms.count())
                                    .mapToObj(t -> t == 0 ? planes.get(0) : corrected(t, planes.get(t), z, landed))
                                    .toList(),
                            corrections - 1);
        });
    }

    /** A constraint's planes, moved to its value at a place. An inequality that is missed is then aimed at from within. */
    private List<Cut> corrected(int term, List<Cut> planes, double[] z, Sample landed) {
        List<Cut> own = planes.subList(0, planes.size() - 1);
        double value = terms.value(term, landed);
        double inward = terms.isEquality(term) || value <= 0 ? 0 : ring.errors().beyond(term, 0);
        double miss = terms.price(term) * (value + inward) - MaximaProblem.valueAt(List.of(own), z);
        List<Cut> raised = new ArrayList<>(planes);
        IntStream.range(0, own.size()).forEach(k -> raised.set(k, own.get(k).raised(miss)));
        return raised;
    }

    /** Keeps the lowest sample that is feasible, and returns whether this one is. */
    private boolean offer(Sample sample) {
        Bounds sides = ring.state().merit().constraints().sides();
        boolean holds = !sample.failed()
                && ring.state().run().feasibility().certify(sample, j -> ring.errors()
                        .allowance(j, sample, sides.upper(j) - sides.lower(j)));
        if (holds && (feasible == null || terms.value(0, sample) < terms.value(0, feasible))) {
            feasible = sample;
        }
        return holds;
    }
}
