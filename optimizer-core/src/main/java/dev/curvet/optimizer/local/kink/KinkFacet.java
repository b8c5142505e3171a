package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.step.MaximaProblem.Cut;
import dev.curvet.optimizer.step.Regions;
import java.util.List;
import java.util.stream.Stream;

/**
 * A piece of one term, as it was measured on a ring around a centre.
 *
 * @param inner the sample a third of the way from the centre to the tangent's site
 * @param plane its tangent in the ring's local coordinates, whose value is the piece's at the centre less the term's
 * @param doubt how far the plane's value may be off, beyond the errors of the values
 * @param bend how far the piece bends away from its tangent on the way to the site
 * @param slopeError how far the plane may be off across the ring, for the errors of the values
 */
record KinkFacet(Tangent tangent, Sample inner, Cut plane, double doubt, double bend, double slopeError) {
    /** Two extrapolations agree within this many errors of one value, and this share of the bend. */
    private static final double AGREEING = 4;

    private static final double CUBIC = 0.01;

    /**
     * Reads a facet. Its tangent says too little of its value at the centre, so that comes from the way there.
     *
     * @param inward three samples on that way, each a third as far out as the last
     */
    static KinkFacet of(Ring ring, int term, Tangent tangent, List<Sample> inward) {
        Sample site = tangent.site();
        double[] rises = Stream.concat(Stream.of(site), inward.stream())
                .mapToDouble(sample -> ring.rise(term, sample))
                .toArray();
        double[] slope = Matrices.times(tangent.gradients()[term], Regions.frame(ring.region()));
        double error = ring.errors().at(term, site);
        int n = ring.dimension();
        double slopeError = 2 * error * tangent.amplification(ring.region().offset(Metric.filled(n, 1 / Math.sqrt(n))));
        double straight = rises[0] - Vectors.dot(slope, ring.region().toLocal(site.point()));
        double level = extrapolate(rises, 1);
        double mismatch = Math.max(Math.abs(extrapolate(rises, 0) - level) - AGREEING * error, 0);
        double bend = Math.abs(bend(rises[0] - level, rises[1] - level));
        if (mismatch > CUBIC * bend) {
            // The way has crossed a kink.
            double doubt = Math.abs(level - straight) + mismatch;
            return new KinkFacet(tangent, inward.get(0), new Cut(Math.min(straight, 0), slope), doubt, 0, slopeError);
        }
        double doubt = mismatch / 10 + Math.max(level - 1.5 * AGREEING * error, 0);
        return new KinkFacet(tangent, inward.get(0), new Cut(level, slope), doubt, bend, slopeError);
    }

    /** The value at 0 of the parabola through three values, each a third as far out as the last. */
    private static double extrapolate(double[] values, int first) {
        return (values[first] - 12 * values[first + 1] + 27 * values[first + 2]) / 16;
    }

    /** Returns the quadratic term of the parabola through 0, and through values at 1 and at a third of that. */
    static double bend(double outer, double inner) {
        return 1.5 * (outer - 3 * inner);
    }

    Sample site() {
        return tangent.site();
    }
}
