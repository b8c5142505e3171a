package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.task.Task;
import java.util.List;

/**
 * Traces a term along the chord between two places on a ring, to see whether every kink on the way is convex. Comparing
 * the facets at each other's sites cannot show that, since convex kinks between them make up for a concave one.
 *
 * <p>The lines through the two ends meet at a place. If the term lies on them there, it has one kink. If it lies above,
 * its own line there splits the chord in two.
 */
final class ChordTrace {
    /** A line is drawn through two values at least this share of the chord apart. */
    private static final double SHORTEST = 1e-3;

    /** A chord is up to twice as long as a facet's way, so it may bend this many times as far, with some to spare. */
    private static final double BENDS = 8;

    private final Ring ring;
    private final int term;
    private final Sample from;
    private final Sample to;
    private final double[] chord;
    private final double spacing;

    /** How far errors and curvature may take the term from a line over the whole chord. */
    private final double tolerance;

    /** How often the chord may still be split. */
    private int splits;

    /** A line through the term at some share of the chord. */
    private record Support(double place, double value, double slope) {
        double at(double other) {
            return value + slope * (other - place);
        }
    }

    /** Takes how far a piece may bend between the ring and its centre. */
    ChordTrace(Ring ring, int term, Sample from, Sample to, double bend) {
        double error = Math.max(ring.errors().at(term, from), ring.errors().at(term, to));
        this.ring = ring;
        this.term = term;
        this.from = from;
        this.to = to;
        this.chord = Vectors.minus(to.point(), from.point());
        this.spacing = Vectors.clamp(3 * Math.sqrt(ring.terms().price(term) * error / ring.height()), SHORTEST, 0.1);
        this.tolerance = 3 * error / spacing + BENDS * bend;
        this.splits = 2 * ring.dimension();
    }

    /** Returns whether no concave kink shows. */
    Task<Boolean> isConvex() {
        return Task.all(List.of(valueAt(spacing), valueAt(1 - spacing)))
                .then(near -> isConvex(
                        new Support(spacing, near.get(0), (near.get(0) - ring.rise(term, from)) / spacing),
                        new Support(1 - spacing, near.get(1), (ring.rise(term, to) - near.get(1)) / spacing)));
    }

    private Task<Boolean> isConvex(Support a, Support b) {
        double underB = b.value - a.at(b.place);
        double underA = a.value - b.at(a.place);
        double slack = tolerance * (b.place - a.place + spacing);
        if (!(Math.min(underA, underB) >= -slack)) {
            return Task.done(false);
        }
        if (underA + underB <= 2 * slack || b.place - a.place < 3 * spacing || splits-- <= 0) {
            return Task.done(true);
        }
        double meeting = a.place + (b.place - a.place) * underA / (underA + underB);
        double place = Vectors.clamp(meeting, a.place + spacing, b.place - 2 * spacing);
        return valueAt(place).then(value -> {
            double above = value - Math.max(a.at(place), b.at(place));
            if (!(above > slack)) {
                return Task.done(above >= -slack);
            }
            return valueAt(place + spacing).then(next -> {
                double slope = (next - value) / spacing;
                return isConvex(a, new Support(place, value, slope))
                        .then(convex ->
                                convex ? isConvex(new Support(place + spacing, next, slope), b) : Task.done(false));
            });
        });
    }

    private Task<Double> valueAt(double place) {
        return ring.sampler()
                .evaluate(List.of(Vectors.plus(from.point(), place, chord)))
                .map(samples -> ring.rise(term, samples.get(0)));
    }
}
