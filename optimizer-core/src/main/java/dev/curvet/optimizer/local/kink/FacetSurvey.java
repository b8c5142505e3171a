package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.step.MaximaProblem;
import dev.curvet.optimizer.step.Regions;
import dev.curvet.optimizer.step.Step;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the pieces that meet at a centre, by fresh tangents on a ring around it. It looks wherever those in hand allow
 * descent, and both ways along each direction that crosses none of their kinks.
 *
 * <p>Where a kink is concave, the slopes may balance though the point is no minimum. So each piece must stay below its
 * term all around the ring, and the term must be convex on chords between them.
 */
final class FacetSurvey {
    /** A ray's inner sample lies at this share of its length. */
    static final double INNER = 1 / 3.0;

    /** A site is displaced by this share of its depth in its piece, but by this many errors at the least. */
    private static final double DISPLACEMENT = 0.3;

    private static final double LEAST_DISPLACEMENT = 200;

    /** So many sites are tried for one piece. */
    private static final int ATTEMPTS = 4;

    /** The survey gives way to the search once it has gained this share of the ring's height. */
    private static final double PLAIN_GAIN = 0.2;

    /** The ring is too wide for the pieces if one bends by this share of its height. */
    private static final double BENT = 0.03;

    /** Differences are straight if they predict the opposite point to this share of their slope, beside their error. */
    private static final double STRAIGHT = 1e-4;

    private final Ring ring;
    private final Region region;
    private final MeritTerms terms;
    private final PieceSampler sampler;
    private final int n;
    private final Facets facets;
    private final BitSet concave;
    private final boolean mayNarrow;
    private final List<Tangent> tangents = new ArrayList<>();
    private final List<Ray> rays = new ArrayList<>();
    private int changes;
    private double narrowing = 1;
    private boolean broken;

    /** A sample on the ring, and one on the way there. */
    private record Ray(Sample outer, Sample inner) {}

    /** The line from a facet's site to another sample on the ring. */
    private record RingChord(int term, KinkFacet from, Sample to) {}

    /**
     * Prepares a survey.
     *
     * @param concave the terms that have shown a concave kink at this centre, to which the survey adds
     * @param mayNarrow whether to give up on a ring that is too wide
     */
    FacetSurvey(Ring ring, BitSet concave, boolean mayNarrow) {
        this.ring = ring;
        this.region = ring.region();
        this.terms = ring.terms();
        this.sampler = ring.sampler();
        this.n = ring.dimension();
        this.facets = new Facets(ring, concave);
        this.concave = concave;
        this.mayNarrow = mayNarrow;
    }

    Facets facets() {
        return facets;
    }

    List<Tangent> tangents() {
        return tangents;
    }

    /** Returns the factor by which the ring should be narrowed, or 1. */
    double narrowing() {
        return narrowing;
    }

    /** Returns whether a term has shown a concave kink, so that its facets bound nothing. */
    boolean isConcave(int term) {
        return concave.get(term);
    }

    /** Looks first in some directions where pieces are expected, and returns whether it has found all that matter. */
    Task<Boolean> run(List<double[]> expected) {
        return lookAtAll(expected).andThen(this::complete);
    }

    /** Looks in each of some directions, and returns whether the facets have changed. */
    private Task<Boolean> lookAtAll(List<double[]> ways) {
        int before = changes;
        return findAny(ways, way -> look(Step.farthest(way, ring.walls())).map(changed -> false), 0)
                .map(none -> changes > before);
    }

    /** Where more pieces meet than it takes to balance the slopes, the others lie in the directions that those leave open. */
    private List<double[]> openWays() {
        return new KinkFloor(ring, facets)
                .openHeadings().stream()
                        .map(heading -> region.toLocalOffset(heading.stride()))
                        .toList();
    }

    private boolean isOver() {
        return broken
                || narrowing < 1
                || changes > 6 * (n + 2)
                || terms.merit(ring.center()) - terms.merit(sampler.best()) > PLAIN_GAIN * ring.height();
    }

    private Task<Boolean> complete() {
        if (isOver()) {
            return Task.done(false);
        }
        if (facets.lacksTerm()) {
            return measure(ring.center(), ring.height(), List.of(), ATTEMPTS).andThen(this::complete);
        }
        return findAny(descent(), this::look, 0)
                .then(found -> found ? Task.done(true) : findAny(smoothWays(), this::look, 0))
                .then(found -> found ? Task.done(true) : lookAtAll(openWays()))
                .then(found -> found ? Task.done(true) : findAny(chordsBetweenSites(), this::trace, 0))
                .then(found ->
                        found ? Task.done(true) : chordsToAntipodes().then(chords -> findAny(chords, this::trace, 0)))
                .then(found -> found ? complete() : Task.done(!isOver()));
    }

    /** Tries things in turn, and returns whether one has changed the facets. */
    private <T> Task<Boolean> findAny(List<T> things, Function<T, Task<Boolean>> trial, int k) {
        return k == things.size() || isOver()
                ? Task.done(false)
                : trial.apply(things.get(k)).then(changed -> changed ? Task.done(true) : findAny(things, trial, k + 1));
    }

    /** The planes' minimum, if it lies out toward the ring. */
    private List<double[]> descent() {
        double[] z = MaximaProblem.solve(
                        new double[n],
                        Matrices.zeros(n, n),
                        facets.maxima(slope -> slope),
                        ring.walls(),
                        new double[0][])
                .z();
        return Vectors.norm(z) > 0.5 ? List.of(z) : List.of();
    }

    private List<double[]> smoothWays() {
        return Arrays.stream(facets.subspaces().along())
                .flatMap(axis -> Stream.of(axis, Vectors.times(-1, axis)))
                .toList();
    }

    /** Evaluates a ray, takes a tangent if it leads into a new piece, and returns whether the facets have changed. */
    private Task<Boolean> look(double[] z) {
        if (!(Vectors.norm(z) > 0.1)) {
            return Task.done(false);
        }
        return sampler.evaluate(List.of(region.toPoint(z), region.toPoint(Vectors.times(INNER, z))))
                .then(samples -> {
                    Ray ray = new Ray(samples.get(0), samples.get(1));
                    broken |= ray.outer.failed() || ray.inner.failed();
                    if (broken) {
                        return Task.done(false);
                    }
                    rays.add(ray);
                    boolean dropped = dropRefuted(ray);
                    double[] depths = IntStream.range(0, terms.count())
                            .mapToDouble(t -> facets.of(t).isEmpty() ? ring.height() : terms.price(t) * excess(t, ray))
                            .toArray();
                    List<Integer> novel = IntStream.range(0, depths.length)
                            .filter(t -> depths[t] > 0)
                            .boxed()
                            .toList();
                    double depth = Math.min(Vectors.maxAbs(depths), ring.height());
                    return novel.isEmpty()
                            ? Task.done(dropped)
                            : measure(ray.outer, DISPLACEMENT * depth, novel, ATTEMPTS)
                                    .map(done -> true);
                });
    }

    /** By how much a term rises above its facets along a ray, if that is more than errors and curvature explain; else 0. */
    private double excess(int term, Ray ray) {
        double outer = aboveFacets(term, ray.outer);
        double bend = KinkFacet.bend(outer, aboveFacets(term, ray.inner));
        double slopeError = facets.of(term).stream()
                .mapToDouble(KinkFacet::slopeError)
                .max()
                .orElseThrow();
        return isWatched(term, ray) && outer - bend > tolerance(term, ray, bend) + slopeError ? outer : 0;
    }

    /** A constraint's concave side, such as an equality with kinks has, is no obstacle unless it gets a multiplier. */
    private boolean isWatched(int term, Ray ray) {
        return ring.matters(term, ray.outer) && (term == 0 || !concave.get(term));
    }

    private double aboveFacets(int term, Sample sample) {
        return ring.rise(term, sample) - facets.highest(term, region.toLocal(sample.point()));
    }

    private double tolerance(int term, Ray ray, double bend) {
        return 10 * ring.errors().at(term, ray.outer) + 2 * (Math.abs(bend) + facets.largestBend(term));
    }

    /** Drops the facets that lie above their term at the end of a ray, and returns whether there were any. */
    private boolean dropRefuted(Ray ray) {
        double[] z = region.toLocal(ray.outer.point());
        int before = changes;
        for (int t = 0; t < terms.count(); t++) {
            double rise = ring.rise(t, ray.outer);
            double ceiling = rise + tolerance(t, ray, KinkFacet.bend(rise, ring.rise(t, ray.inner)));
            if (isWatched(t, ray)
                    && facets.of(t)
                            .removeIf(facet -> facet.plane().at(z)
                                    > ceiling + facet.slopeError() * Math.max(1, Vectors.norm(z)) + facet.doubt())) {
                concave.set(t);
                changes++;
            }
        }
        return changes > before;
    }

    private List<RingChord> chordsBetweenSites() {
        return likeliest(
                t -> IntStream.range(0, facets.of(t).size()).boxed().flatMap(i -> facets.of(t).subList(0, i).stream()
                        .map(other -> new RingChord(t, facets.of(t).get(i), other.site()))));
    }

    /** The sites may all lie on one side of a concave kink, and the places opposite them then do not. */
    private Task<List<RingChord>> chordsToAntipodes() {
        return sampler.evaluate(tangents.stream()
                        .map(tangent ->
                                Vectors.times(-1, region.toLocal(tangent.site().point())))
                        .map(way -> region.toPoint(Step.farthest(way, ring.walls())))
                        .toList())
                .map(antipodes -> likeliest(t -> facets.of(t).stream().flatMap(facet -> antipodes.stream()
                        .filter(sample -> !sample.failed())
                        .map(sample -> new RingChord(t, facet, sample)))));
    }

    /** For each term with kinks, a few more chords than it has facets: those whose facet lies least below the far end. */
    private List<RingChord> likeliest(IntFunction<Stream<RingChord>> chords) {
        return IntStream.range(0, terms.count())
                .filter(t -> facets.counts(t) && facets.of(t).size() > 1 && (t == 0 || !concave.get(t)))
                .boxed()
                .flatMap(t -> chords.apply(t)
                        .sorted(Comparator.comparingDouble(this::gap))
                        .limit(facets.of(t).size() + 2L))
                .toList();
    }

    /** How far a chord's facet lies below the far end. A chord within one piece has nothing to show. */
    private double gap(RingChord chord) {
        double[] z = region.toLocal(chord.to.point());
        double gap = ring.rise(chord.term, chord.to) - chord.from.plane().at(z);
        return Math.abs(gap) <= 2 * facets.slopeDoubt(chord.term, chord.from) ? Double.POSITIVE_INFINITY : gap;
    }

    /** Returns whether a chord shows a concave kink. Its facet is then dropped, so as to look for descent. */
    private Task<Boolean> trace(RingChord chord) {
        int t = chord.term;
        return new ChordTrace(ring, t, chord.from.site(), chord.to, facets.largestBend(t))
                .isConvex()
                .map(convex -> {
                    if (!convex) {
                        concave.set(t);
                        facets.of(t).remove(chord.from);
                        changes++;
                    }
                    return !convex;
                });
    }

    /** Takes a tangent for some terms, at a site that is displaced from a sample by some change of the merit. */
    private Task<Task.Unit> measure(Sample near, double displacement, List<Integer> novel, int attempts) {
        double error = ring.errors().ofMerit(ring.height());
        double change = Math.max(displacement, LEAST_DISPLACEMENT * error);
        return sampler.tangent(region.scaled(change / ring.height()).movedTo(near), 2 * error / change)
                .then(tangent -> tangent.isEmpty()
                        ? Task.done(false)
                        : isStraight(tangent.get())
                                .then(straight -> straight ? add(tangent.get(), novel) : Task.done(false)))
                .then(added -> {
                    broken |= !added && attempts == 1;
                    return added || broken ? Task.done() : measure(near, displacement, novel, attempts - 1);
                });
    }

    /** Differences that cross a convex kink all err upward, so the point opposite them shows whether any has. */
    private Task<Boolean> isStraight(Tangent tangent) {
        Sample site = tangent.site();
        double[][] frame = Regions.frame(tangent.stencil());
        return sampler.evaluate(List.of(tangent.stencil().toPoint(Metric.filled(n, -1 / Math.sqrt(n)))))
                .map(samples -> IntStream.range(0, terms.count()).allMatch(t -> {
                    double[] move = Vectors.minus(samples.get(0).point(), site.point());
                    double[] gradient = tangent.gradients()[t];
                    double miss = terms.value(t, samples.get(0)) - terms.value(t, site) - Vectors.dot(gradient, move);
                    double noise = 2 * ring.errors().at(t, site) * (1 + tangent.amplification(move));
                    return !ring.matters(t, site)
                            || Math.abs(miss) <= noise + STRAIGHT * Vectors.norm(Matrices.times(gradient, frame));
                }));
    }

    private Task<Boolean> add(Tangent tangent, List<Integer> novel) {
        double[] x = ring.center().point();
        double[] way = Vectors.minus(tangent.site().point(), x);
        return sampler.evaluate(Stream.of(INNER, INNER * INNER, INNER * INNER * INNER)
                        .map(share -> Vectors.plus(x, share, way))
                        .toList())
                .map(inward -> {
                    if (inward.stream().anyMatch(Sample::failed)) {
                        return false;
                    }
                    changes++;
                    tangents.add(tangent);
                    IntStream.range(0, terms.count())
                            .filter(t -> novel.contains(t) || facets.of(t).isEmpty())
                            .forEach(t -> add(t, KinkFacet.of(ring, t, tangent, inward)));
                    rays.add(new Ray(tangent.site(), inward.get(0)));
                    if (narrowing == 1) {
                        rays.forEach(this::dropRefuted);
                    }
                    return true;
                });
    }

    private void add(int term, KinkFacet facet) {
        facets.of(term).add(facet);
        // Across a convex kink the tangent falls below the centre. Only a bend can take it above.
        double above = ring.rise(term, facet.site())
                - Vectors.dot(facet.plane().slope(), region.toLocal(facet.site().point()));
        double bend = terms.price(term) * (Math.max(facet.bend(), above) - facet.slopeError()) / ring.height();
        if (mayNarrow && facets.counts(term) && bend > BENT) {
            narrowing = Math.min(narrowing, Math.max(BENT / bend / 3, 0.01));
        }
    }
}
