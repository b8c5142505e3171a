package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Reflections;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Decompositions;
import dev.curvet.optimizer.step.MaximaProblem.Cut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The facets of each term that have been found on a ring, and the kinks between them. */
final class Facets {
    /** A combination of normals is a direction of its own once it is this long, in units of their largest errors. */
    private static final double DISTINCT = 0.7;

    /** A plane that lies this many times the ring's height below the others plays no part. */
    static final double OUT_OF_REACH = 1e6;

    private final Ring ring;
    private final MeritTerms terms;
    private final BitSet concave;
    private final List<List<KinkFacet>> byTerm = new ArrayList<>();

    /**
     * Orthonormal directions of the ring's local coordinates.
     *
     * @param across those that cross the kinks, the constraints at their limits and the walls
     * @param along the others, along which all is smooth
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Subspaces(double[][] across, double[][] along) {
        /** Splits the space by the span of some exact unit normals, and of others as far as they exceed an error of 1. */
        static Subspaces of(List<double[]> exact, List<double[]> rough, int n) {
            Reflections span = new Reflections(1e-9);
            exact.forEach(span::add);
            int known = span.rank();
            if (!rough.isEmpty() && known < n) {
                Decompositions.Singular svd = Decompositions.singular(rough.stream()
                        .map(normal -> Arrays.copyOfRange(span.rotate(normal), known, n))
                        .toArray(double[][]::new));
                List<double[]> distinct = new ArrayList<>();
                for (int k = 0; k < svd.values().length && svd.values()[k] > DISTINCT; k++) {
                    double[] rotated = new double[n];
                    System.arraycopy(svd.right()[k], 0, rotated, known, n - known);
                    distinct.add(span.unrotate(rotated));
                }
                distinct.forEach(span::add);
            }
            double[][] basis = IntStream.range(0, n)
                    .mapToObj(k -> span.unrotate(Vectors.with(new double[n], k, 1)))
                    .toArray(double[][]::new);
            return new Subspaces(Arrays.copyOf(basis, span.rank()), Arrays.copyOfRange(basis, span.rank(), n));
        }

        /** Returns the local coordinates of a combination of the directions across. */
        double[] fromAcross(double[] shares) {
            return shares.length == 0 ? new double[along.length] : Matrices.times(shares, across);
        }
    }

    /** Takes the terms that have shown a concave kink, which the survey adds to. */
    Facets(Ring ring, BitSet concave) {
        this.concave = concave;
        this.ring = ring;
        this.terms = ring.terms();
        IntStream.range(0, terms.count()).forEach(t -> byTerm.add(new ArrayList<>()));
    }

    /** Returns the list of a term's facets, which the survey changes. */
    List<KinkFacet> of(int term) {
        return byTerm.get(term);
    }

    boolean lacksTerm() {
        return byTerm.stream().anyMatch(List::isEmpty);
    }

    /** Returns the highest of a term's planes at a place. */
    double highest(int term, double[] z) {
        return of(term).stream().mapToDouble(facet -> facet.plane().at(z)).max().orElseThrow();
    }

    double largestBend(int term) {
        return of(term).stream().mapToDouble(KinkFacet::bend).max().orElse(0);
    }

    /** Returns how far a facet's slope may be from its piece's at the centre, across the ring. */
    double slopeDoubt(int term, KinkFacet facet) {
        return facet.slopeError() + 2 * largestBend(term);
    }

    /** Returns the same for the merit. */
    double slopeDoubt() {
        return IntStream.range(0, terms.count())
                .filter(this::counts)
                .mapToDouble(t -> terms.price(t)
                        * of(t).stream()
                                .mapToDouble(facet -> slopeDoubt(t, facet))
                                .max()
                                .orElseThrow())
                .sum();
    }

    /** Returns whether a term is the goal, or a constraint whose limit passes through the ring. */
    boolean counts(int term) {
        double distance = Math.abs(terms.value(term, ring.center()));
        return term == 0
                || of(term).stream()
                        .anyMatch(facet -> distance < Vectors.norm(facet.plane().slope()));
    }

    /** Returns the priced planes of each term, with mapped slopes. The goal's are less its value, and a constraint's end with the level 0.
     * A constraint's concave side is left out of reach, which can only lower the bound that the planes give. */
    List<List<Cut>> maxima(UnaryOperator<double[]> mapping) {
        List<List<Cut>> maxima = new ArrayList<>();
        for (int t = 0; t < terms.count(); t++) {
            double price = terms.price(t);
            double base = t == 0
                    ? 0
                    : terms.value(t, ring.center()) - (concave.get(t) ? OUT_OF_REACH * ring.height() / price : 0);
            List<Cut> planes = new ArrayList<>();
            for (KinkFacet facet : of(t)) {
                planes.add(new Cut(
                        price * (base + facet.plane().value()),
                        mapping.apply(Vectors.times(price, facet.plane().slope()))));
            }
            if (t > 0) {
                planes.add(new Cut(0, mapping.apply(new double[ring.dimension()])));
            }
            maxima.add(planes);
        }
        return maxima;
    }

    /** Returns the normals of the kinks, each in units of its error. */
    List<double[]> kinks() {
        List<double[]> normals = new ArrayList<>();
        for (int t = 0; t < terms.count(); t++) {
            KinkFacet first = of(t).get(0);
            for (KinkFacet other : of(t).subList(1, counts(t) ? of(t).size() : 1)) {
                normals.add(Vectors.over(
                        Vectors.minus(other.plane().slope(), first.plane().slope()),
                        slopeDoubt(t, first) + slopeDoubt(t, other)));
            }
        }
        return normals;
    }

    Subspaces subspaces() {
        List<double[]> normals = kinks();
        IntStream.range(1, terms.count())
                .filter(this::counts)
                .forEach(t -> normals.add(Vectors.over(of(t).get(0).plane().slope(), slopeDoubt(t, of(t).get(0)))));
        return Subspaces.of(ring.wallNormals(), normals, ring.dimension());
    }
}
