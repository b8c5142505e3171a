package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Reflections;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sum of the pieces, each times its multiplier. It is smooth, nowhere above the merit, and equal to it along the
 * kinks. It is measured by moving all the facets' sites together, so that each stays in its own piece, and a move that
 * is slightly off the kinks does not show as a rise. How the pieces' changes differ shows the way back onto the kinks.
 */
final class FacetLagrangian {
    /** A unit normal with less than this outside the span of others says nothing new. */
    private static final double INDEPENDENT = 0.02;

    /** A move is brought back toward the kinks at most this many times. */
    private static final int MOST_CORRECTIONS = 5;

    /** Sites that have strayed this far have met a piece that is none of theirs, so the merit has risen indeed. */
    private static final double BEYOND = 2;

    /** A site's distance may tilt its piece by this many times the largest bend, across the ring. */
    private static final double CROSS_BENDS = 30;

    private final Ring ring;
    private final MeritTerms terms;
    private final List<WeightedFacet> parts = new ArrayList<>();
    private final double error;
    private final double bend;

    /** The normals of the walls and of the kinks, and for each of the latter its part and its length. */
    private final Reflections normals = new Reflections(INDEPENDENT);

    private final List<Integer> crossed = new ArrayList<>();
    private final List<Double> steepness = new ArrayList<>();

    /** A term's piece, with its factor in the sum. */
    record WeightedFacet(int term, KinkFacet facet, double factor) {}

    /**
     * A place on the kinks.
     *
     * @param move the move from the centre that was asked for, brought back onto the kinks
     * @param change the sum's change on the way; NaN if a value failed or the kinks were lost
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record KinkPlace(double[] move, double change) {}

    /** Takes the multipliers of each term's facets. */
    FacetLagrangian(Ring ring, Facets facets, double[][] weights) {
        this.ring = ring;
        this.terms = ring.terms();
        for (int t = 0; t < terms.count(); t++) {
            for (int k = 0; k < facets.of(t).size(); k++) {
                if (weights[t][k] > 0) {
                    parts.add(new WeightedFacet(t, facets.of(t).get(k), terms.price(t) * weights[t][k]));
                }
            }
        }
        this.error = parts.stream()
                .mapToDouble(part -> part.factor * ring.errors().at(part.term, part.facet.site()))
                .sum();
        this.bend = parts.stream()
                        .mapToDouble(part -> part.factor * facets.largestBend(part.term))
                        .sum()
                - 10 * error;
        ring.wallNormals().forEach(normals::add);
        for (int k = 1; k < parts.size(); k++) {
            double[] normal = Vectors.plus(slope(k), -share(k), slope(0));
            if (normals.add(Vectors.over(normal, Vectors.norm(normal)))) {
                crossed.add(k);
                steepness.add(Vectors.norm(normal));
            }
        }
    }

    private double[] slope(int part) {
        return parts.get(part).facet.plane().slope();
    }

    /** Along the kinks a piece of the goal changes as the first does, and one of a constraint not at all. */
    private double share(int part) {
        return parts.get(part).term == 0 ? 1 : 0;
    }

    List<WeightedFacet> parts() {
        return parts;
    }

    /** Returns in how many directions its pieces, the constraints and the walls leave the point free. */
    int freedom() {
        return ring.dimension() - normals.rank();
    }

    /** Returns the error of one value. */
    double error() {
        return error;
    }

    /** Returns the greatest multiple of a move that keeps every site in the domain. */
    double room(double[] move) {
        return parts.stream()
                .flatMap(part -> Stream.of(part.facet.site(), part.facet.inner()))
                .mapToDouble(site -> ring.state().problem().domain().room(site.point(), move))
                .min()
                .orElseThrow();
    }

    /** Measures a move, as is good enough for curvature. */
    Task<KinkPlace> follow(double[] move) {
        return follow(move, KinkFacet::site, MOST_CORRECTIONS);
    }

    /** Measures a place again, without what comes of the sites' distance from the centre, as slopes need. */
    Task<KinkPlace> closer(KinkPlace outer) {
        double inner = FacetSurvey.INNER;
        return Double.isNaN(outer.change)
                ? Task.done(outer)
                : follow(outer.move, KinkFacet::inner, MOST_CORRECTIONS).map(near -> {
                    double bias = outer.change - near.change;
                    double length = Vectors.norm(ring.region().toLocalOffset(outer.move));
                    // More than curvature explains is the rise of a piece that only some of the sites have met.
                    return Math.abs(bias) > CROSS_BENDS * Math.max(bend, 0) * length + 6 * error
                            ? bias > 0 ? near : outer
                            : new KinkPlace(
                                    Vectors.over(Vectors.plus(near.move, -inner, outer.move), 1 - inner),
                                    near.change - inner * bias / (1 - inner));
                });
    }

    private Task<KinkPlace> follow(double[] move, Function<KinkFacet, Sample> site, int corrections) {
        List<Sample> sites = parts.stream().map(part -> site.apply(part.facet)).toList();
        if (!(room(move) >= 1)) {
            return Task.done(new KinkPlace(move, Double.NaN));
        }
        return ring.sampler()
                .evaluate(sites.stream()
                        .map(one -> Vectors.plus(one.point(), 1, move))
                        .toList())
                .then(samples -> {
                    double[] changes = IntStream.range(0, parts.size())
                            .mapToDouble(k -> terms.value(parts.get(k).term, samples.get(k))
                                    - terms.value(parts.get(k).term, sites.get(k)))
                            .toArray();
                    if (!Vectors.isFinite(changes)) {
                        return Task.done(new KinkPlace(move, Double.NaN));
                    }
                    double change = IntStream.range(0, changes.length)
                            .mapToDouble(k -> parts.get(k).factor * changes[k])
                            .sum();
                    double strayed = strayed(sites, changes);
                    if (strayed > BEYOND) {
                        return Task.done(new KinkPlace(move, change));
                    }
                    double[] back = wayBack(changes);
                    double[] corrected = Vectors.plus(move, 1, ring.region().offset(back));
                    if (Vectors.norm(back) < 1 && strayed < 0.5) {
                        return Task.done(new KinkPlace(corrected, change));
                    }
                    return corrections == 0
                            ? Task.done(new KinkPlace(move, Double.NaN))
                            : follow(corrected, site, corrections - 1);
                });
    }

    private double[] wayBack(double[] changes) {
        double[] wanted = new double[normals.rank()];
        int walls = wanted.length - crossed.size();
        for (int j = 0; j < crossed.size(); j++) {
            int k = crossed.get(j);
            wanted[walls + j] = (share(k) * changes[0] - changes[k]) / steepness.get(j);
        }
        return normals.leastNorm(wanted, ring.dimension());
    }

    /**
     * The most that a piece has risen beside another, as a share of how far it lay below at the other's site. At 1 that
     * site has left its piece, and from there on the two rise alike.
     */
    private double strayed(List<Sample> sites, double[] changes) {
        double most = 0;
        for (int k = 0; k < parts.size(); k++) {
            WeightedFacet own = parts.get(k);
            double[] z = ring.region().toLocal(sites.get(k).point());
            double slack = 6 * ring.errors().at(own.term, sites.get(k));
            for (int l = 0; l < parts.size(); l++) {
                double depth =
                        own.facet.plane().at(z) - parts.get(l).facet.plane().at(z);
                if (parts.get(l).term == own.term) {
                    most = Math.max(most, (changes[l] - changes[k]) / (Math.max(depth, 0) + slack));
                }
            }
        }
        return most;
    }
}
