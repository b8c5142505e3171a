package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.error.OutputErrors;
import dev.curvet.optimizer.local.kink.KinkCheck.Certificate;
import dev.curvet.optimizer.local.noise.NoiseProbe;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.step.Regions;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A bundle search's attempts at a certificate. Each lays a ring of a size that suits the pieces, and leaves the bundle its tangents. */
final class KinkTrials {
    /** The attempts are spent after this many in a row that gain nothing. The last has a ring that is this much smaller. */
    private static final int MOST_SETBACKS = 3;

    private static final double LAST_RESORT = 0.03;

    /** One attempt narrows its ring at most this many times. */
    private static final int MOST_NARROWINGS = 3;

    /** A gain is real once it is this many times the error. */
    private static final double SIGNIFICANT = 4;

    private final SearchState state;
    private final NoiseProbe probe;
    private final MeritTerms terms;
    private final PieceSampler sampler;
    private final Bundle bundle;

    /** The terms that have shown a concave kink within the last ring. A further attempt there might miss it. */
    private final BitSet concave = new BitSet();

    private @Nullable Region last;
    private int setbacks;

    KinkTrials(SearchState state, NoiseProbe probe, MeritTerms terms, PieceSampler sampler, Bundle bundle) {
        this.state = state;
        this.probe = probe;
        this.terms = terms;
        this.sampler = sampler;
        this.bundle = bundle;
    }

    boolean areSpent() {
        return setbacks >= MOST_SETBACKS;
    }

    /** Returns the size of the last ring, in scales. */
    double reach() {
        return last == null ? 0 : state.scales().reach(last);
    }

    /** Judges the sampler's best sample, which is the centre of a region. */
    Task<Optional<Certificate>> run(Region around) {
        Sample from = sampler.best();
        if (last != null && Vectors.norm(last.toLocal(from.point())) > 1) {
            concave.clear();
        }
        return probe.measureError(around).then(error -> {
            if (state.isNoisy()) {
                return Task.done(Optional.empty());
            }
            TermErrors errors = new TermErrors(state, terms, from, error.outputs(), bundle.gradients());
            return attempt(error.outputs(), setbacks == MOST_SETBACKS - 1 ? LAST_RESORT : 1, MOST_NARROWINGS)
                    .map(certificate -> {
                        double gain = terms.merit(from) - terms.merit(sampler.best());
                        setbacks = gain > SIGNIFICANT * errors.ofMerit(0) + errors.tolerable() ? 0 : setbacks + 1;
                        return certificate;
                    });
        });
    }

    private Task<Optional<Certificate>> attempt(OutputErrors outputs, double factor, int narrowings) {
        Sample center = sampler.best();
        TermErrors errors = new TermErrors(state, terms, center, outputs, bundle.gradients());
        Ring ring =
                Ring.around(state, terms, sampler, errors, Metric.of(state, center, bundle.pricedGradients()), factor);
        FacetSurvey survey = new FacetSurvey(ring, concave, narrowings > 0);
        last = ring.region();
        return survey.run(expected(ring)).then(complete -> {
            if (survey.narrowing() < 1) {
                return attempt(outputs, factor * survey.narrowing(), narrowings - 1);
            }
            survey.tangents().forEach(tangent -> bundle.add(tangent, errors));
            return complete ? new KinkCheck(ring, survey).run() : Task.done(Optional.empty());
        });
    }

    /** The directions into the pieces that held the last step, in the ring's coordinates. */
    private List<double[]> expected(Ring ring) {
        double[][] frame = Regions.frame(ring.region());
        List<double[]> directions = new ArrayList<>();
        for (int t = 0; t < terms.count(); t++) {
            double[][] slopes = bundle.active(t).stream()
                    .map(piece -> Matrices.times(piece.gradientAt(ring.center().point()), frame))
                    .toArray(double[][]::new);
            double[] mean = new double[ring.dimension()];
            Arrays.stream(slopes).forEach(slope -> Vectors.addScaled(mean, 1.0 / slopes.length, slope));
            Arrays.stream(slopes)
                    .map(slope -> Vectors.minus(slope, mean))
                    .filter(direction -> Vectors.norm(direction) > 0)
                    .forEach(directions::add);
        }
        return directions;
    }
}
