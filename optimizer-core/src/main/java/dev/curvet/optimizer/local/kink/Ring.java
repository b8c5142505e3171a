package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.step.HalfSpace;
import java.util.List;

/**
 * The surface of a small region around a point that is checked, on which its pieces are measured.
 *
 * @param height about how much the merit changes from the centre to the ring
 */
record Ring(
        SearchState state, MeritTerms terms, PieceSampler sampler, TermErrors errors, Region region, double height) {
    /** The height is the slope over a scale, times this power of the error's share of that. */
    private static final double POWER = 0.35;

    /** It is at least this many errors, so that tangents stand out from them. */
    private static final double LEAST_HEIGHT = 1000;

    /** Where there is no slope, the ring reaches this share of the way to where curvature would have its height. */
    private static final double REACH = 0.03;

    /** Lays a ring around the sampler's best sample, with a factor on its usual size. */
    static Ring around(
            SearchState state,
            MeritTerms terms,
            PieceSampler sampler,
            TermErrors errors,
            Metric metric,
            double factor) {
        double error = errors.ofMerit(0);
        double steepest = Math.max(metric.steepest(), error);
        double usual = steepest * StrictMath.pow(error / steepest, POWER);
        double height = Math.max(factor * usual, LEAST_HEIGHT * error);
        double reach = Math.max(Math.min(height / steepest, REACH), factor * REACH * Math.sqrt(usual / steepest));
        return new Ring(state, terms, sampler, errors, metric.region(height, reach), height);
    }

    Sample center() {
        return region.center();
    }

    int dimension() {
        return region.dimension();
    }

    /** Returns how far a term is above its value at the centre. */
    double rise(int term, Sample sample) {
        return terms.value(term, sample) - terms.value(term, center());
    }

    /** Returns whether a term counts at a sample: the goal does, and a constraint that is about as near its limit. */
    boolean matters(int term, Sample sample) {
        return term == 0 || terms.value(term, sample) >= -Math.abs(rise(term, sample));
    }

    List<HalfSpace> walls() {
        return sampler.walls(region);
    }

    /** Returns the normals of the walls that leave the ring's sites no room to move across them. */
    List<double[]> wallNormals() {
        return sampler.walls(region.scaled(2)).stream().map(HalfSpace::normal).toList();
    }

    /** Returns a move's length in scales. */
    double lengthOf(double[] move) {
        return state.scales().length(center().point(), move);
    }
}
