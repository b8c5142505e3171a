package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.Scales;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The pieces of each term that a search has met near its centre. */
final class Bundle {
    /** A term keeps this many times n + 1 pieces, from within this many radii. */
    private static final int KEPT = 3;

    private static final double FAR = 30;

    /** Two gradients belong to one piece if they differ by less than this share, and this much more for each scale apart. */
    private static final double MOST_TURN = 0.25;

    private static final double TURN_RATE = 5;

    /** With more variables, the pieces' Hessians would take too much memory and time. */
    private static final int MOST_WITH_HESSIANS = 60;

    /** A change is real once it is this many times its error. */
    private static final double SIGNIFICANT = 4;

    /** A piece is lowered by this share of what unknown curvature may have done to it since its site. */
    private static final double DOUBT = 0.3;

    /** What is known of that curvature fades by this factor with each tangent. */
    private static final double FADING = 0.7;

    private final MeritTerms terms;
    private final Scales scales;
    private final List<List<Piece>> pieces = new ArrayList<>();

    /** For each term, how far its pieces have lately missed, over the square of the distance in scales. */
    private final double[] misses;

    /** The pieces that held the last step, and those that have come since. */
    private final Set<Piece> active = Collections.newSetFromMap(new IdentityHashMap<>());

    Bundle(MeritTerms terms, Scales scales) {
        this.terms = terms;
        this.scales = scales;
        this.misses = new double[terms.count()];
        IntStream.range(0, terms.count()).forEach(t -> pieces.add(new ArrayList<>()));
    }

    boolean isEmpty() {
        return pieces.get(0).isEmpty();
    }

    /** Returns a term's pieces. The latest is the last, until some are forgotten. */
    List<Piece> of(int term) {
        return pieces.get(term);
    }

    List<Piece> active(int term) {
        return of(term).stream().filter(active::contains).toList();
    }

    /** Adds a tangent's piece of each term, and returns whether all were known. Those learn some of their curvature. */
    boolean add(Tangent tangent, TermErrors errors) {
        boolean known = true;
        for (int t = 0; t < terms.count(); t++) {
            known &= add(t, tangent, SIGNIFICANT * errors.at(t, tangent.site()));
        }
        return known;
    }

    private boolean add(int term, Tangent tangent, double error) {
        double[] y = tangent.site().point();
        double[] sizes = scales.scales(y);
        Piece fresh = new Piece(
                y,
                terms.value(term, tangent.site()),
                tangent.gradients()[term],
                term == 0 ? tangent.gaussNewton() : null);
        Optional<Piece> same = of(term).stream()
                .min(Comparator.comparingDouble(piece -> unlikeness(piece, fresh, sizes)))
                .filter(piece -> unlikeness(piece, fresh, sizes) < 1);
        misses[term] *= FADING;
        for (Piece piece : of(term)) {
            // Another piece may lie below this one, but never above.
            double over = piece.valueAt(y) - fresh.value();
            double miss = (same.filter(piece::equals).isPresent() ? Math.abs(over) : over)
                    - error * tangent.amplification(Vectors.minus(y, piece.site()));
            double rate = miss / squaredDistance(y, piece);
            misses[term] = rate > misses[term] && Double.isFinite(rate) ? rate : misses[term];
        }
        same.ifPresent(of(term)::remove);
        Piece curved = same.filter(earlier -> fresh.hessian() == null && y.length <= MOST_WITH_HESSIANS)
                .map(earlier -> {
                    double[] move = Vectors.minus(y, earlier.site());
                    boolean shows =
                            size(Vectors.minus(fresh.gradient(), earlier.gradientAt(y)), sizes) * scales.length(y, move)
                                    > error * tangent.amplification(move);
                    return shows ? fresh.succeeding(earlier, sizes) : fresh.withHessian(earlier.hessian());
                })
                .orElse(fresh);
        of(term).add(curved);
        active.add(curved);
        return same.isPresent();
    }

    /** Below 1 if curvature can explain how the gradients of two pieces differ. */
    private double unlikeness(Piece old, Piece fresh, double[] sizes) {
        double[] expected = old.gradientAt(fresh.site());
        double miss = size(Vectors.minus(fresh.gradient(), expected), sizes);
        double slope = Math.max(size(fresh.gradient(), sizes), size(expected, sizes));
        double turn = TURN_RATE * slope * scales.distance(fresh.site(), old.site())
                + size(Vectors.minus(expected, old.gradient()), sizes) / 2;
        return miss == 0 ? 0 : miss / Math.min(MOST_TURN * slope, turn);
    }

    private static double size(double[] gradient, double[] sizes) {
        return Vectors.norm(Metric.product(gradient, sizes));
    }

    private double squaredDistance(double[] x, Piece piece) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> (x[i] - piece.site()[i]) / scales.scale(x, i))
                .map(share -> share * share)
                .sum();
    }

    /** Returns how far below its term a piece is taken to be at the least, lest one from far away should block the search. */
    double doubt(int term, Piece piece, double[] x) {
        return DOUBT * misses[term] * squaredDistance(x, piece);
    }

    /** Takes the multipliers of a step. */
    void noteActive(double[][] weights) {
        active.clear();
        for (int t = 0; t < weights.length; t++) {
            double[] shares = weights[t];
            List<Piece> some = of(t);
            IntStream.range(0, some.size()).filter(k -> shares[k] > 0).forEach(k -> active.add(some.get(k)));
        }
    }

    /** Forgets the pieces that lie far from a centre, beside a radius in scales, and the farthest of too many idle ones. */
    void forgetFar(Sample center, double radius) {
        double[] x = center.point();
        for (List<Piece> some : pieces) {
            some.sort(Comparator.comparingDouble(piece -> scales.distance(x, piece.site())));
            for (int k = some.size() - 1; k > 0; k--) {
                if (scales.distance(x, some.get(k).site()) > FAR * radius
                        || (some.size() > KEPT * (x.length + 1) && !active.contains(some.get(k)))) {
                    some.remove(k);
                }
            }
        }
    }

    /** Returns the gradients of each term's pieces. */
    List<List<double[]>> gradients() {
        return pieces.stream()
                .map(some -> some.stream().map(Piece::gradient).toList())
                .toList();
    }

    /** Returns all the gradients, each times its term's price. */
    List<double[]> pricedGradients() {
        return IntStream.range(0, pieces.size())
                .boxed()
                .flatMap(t -> of(t).stream().map(piece -> Vectors.times(terms.price(t), piece.gradient())))
                .toList();
    }
}
