package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.check.Finding;
import dev.curvet.optimizer.local.check.Valleys;
import dev.curvet.optimizer.local.noise.NoiseProbe;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.Tracer;
import dev.curvet.optimizer.local.state.ValueError;
import dev.curvet.optimizer.step.Step;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A trust-region bundle method. It keeps a model of each smooth piece that it meets, and steps to the minimum of their
 * maximum. A value costs 1 and a tangent n + 1, so it takes a tangent only where a step was poorly predicted.
 */
public final class BundleSearch {
    /** With more variables, dense solves take too long, and a certificate's curvature too many evaluations. None is tried. */
    static final int MOST_DENSE = 250;

    /** The first radius is this many times the loop's, between these numbers of scales. */
    private static final double REGROWTH = 3;

    private static final double LEAST_FIRST = 0.01;
    private static final double WIDEST_FIRST = 0.5;
    private static final double WIDEST = 1e3;

    /** The region narrows, with the root of the slope, along axes whose slope is above this share of the steepest. */
    private static final double GENTLE = 0.01;

    /** A site is displaced by this share of the step's miss and of the radius, and by this many errors at the least. */
    private static final double DISPLACEMENT = 0.03;

    private static final double LEAST_DISPLACEMENT = 300;

    /** A promise of no more than this many errors is left to the check. */
    private static final double SLIGHT = 8;

    /** So is the point after this many tangents for each variable, and a few more, that have led to no gain. */
    private static final int IDLE = 3;

    /** A rise of this many times the steepest slope across the region says nothing of the pieces within it. */
    private static final double WILD = 30;

    /** Nor does a piece that lies above the centre by this share of the promise. */
    private static final double FOREIGN = 0.3;

    /** The kinks are left behind after this many tangents in a row of a single piece. */
    private static final int SMOOTH = 6;

    private final SearchState state;
    private final boolean mayLeave;
    private final Consumer<Sample> onCenter;
    private final Predicate<Region> isOver;
    private final MeritTerms terms;
    private final PieceSampler sampler;
    private final Bundle bundle;
    private final KinkTrials checks;
    private final Tracer tracer;
    private final int n;

    /** The region's longest axis, in scales. */
    private double radius;

    private int nullSteps;
    private int idleTangents;
    private int smoothTangents;

    /** Whether a tangent has been taken since the last step that needed none. */
    private boolean fresh;

    /** Why the search has ended. */
    public enum KinkEnding {
        /** A minimum on a kink is certified. */
        ON_KINK,
        /** A minimum is certified, and lies on no kink. */
        BESIDE_KINK,
        /** The kinks are left behind, the values have proved noisy, or the caller has called the search off. */
        LEFT,
        /** The search gains nothing, and certifies nothing. */
        STUCK
    }

    /** Where the search has ended. The finding is that of a minimum, or else only holds a region to go on in. */
    public record KinkOutcome(KinkEnding ending, Finding finding) {}

    /**
     * Prepares a search from a region's centre.
     *
     * @param mayLeave whether to end once the steps meet no more kinks
     * @param onCenter hears of each centre
     * @param isOver whether to end at a region
     */
    public BundleSearch(
            SearchState state,
            NoiseProbe probe,
            Region region,
            boolean mayLeave,
            Consumer<Sample> onCenter,
            Predicate<Region> isOver) {
        this.state = state;
        this.mayLeave = mayLeave;
        this.onCenter = onCenter;
        this.isOver = isOver;
        this.terms = new MeritTerms(state.merit());
        this.sampler = new PieceSampler(state, terms, region.center());
        this.bundle = new Bundle(terms, state.scales());
        this.checks = new KinkTrials(state, probe, terms, sampler, bundle);
        this.tracer = new Tracer(state, "bundle");
        this.n = region.dimension();
        this.radius = Vectors.clamp(REGROWTH * state.scales().reach(region), LEAST_FIRST, WIDEST_FIRST);
    }

    /** Returns whether a search can follow kinks. Its differences are too short for noise. */
    public static boolean isPossible(SearchState state) {
        return !state.isNoisy() && !state.problem().bareLoop();
    }

    public Task<KinkOutcome> run() {
        state.run().noteKink();
        return cut(center(), radius * metric().steepest()).then(known -> {
            if (bundle.isEmpty()) {
                return idleTangents > IDLE ? end(KinkEnding.STUCK) : run();
            }
            terms.priceBy(bundle.gradients(), state.scales().scales(center().point()));
            return iterate();
        });
    }

    private Sample center() {
        return sampler.best();
    }

    private Region ball() {
        Sample center = state.merit().rank(center());
        return Region.around(
                center,
                Vectors.times(radius, state.scales().scales(center.point())),
                state.problem().box());
    }

    private Metric metric() {
        return Metric.of(state, center(), bundle.pricedGradients());
    }

    private TermErrors errors() {
        return new TermErrors(state, terms, center(), state.errorsAt(center()), bundle.gradients());
    }

    private Task<KinkOutcome> iterate() {
        onCenter.accept(state.merit().rank(center()));
        radius = Vectors.clamp(radius, Math.ulp(1.0), WIDEST);
        if (isOver.test(ball()) || (mayLeave && smoothTangents >= SMOOTH)) {
            return end(KinkEnding.LEFT);
        }
        bundle.forgetFar(center(), radius);
        Metric metric = metric();
        double gentle = GENTLE * metric.steepest();
        Region region = metric.region(slope -> slope > gentle ? radius * Math.sqrt(gentle / slope) : radius);
        BundleModel model = new BundleModel(terms, bundle, region);
        BundleModel.WeightedStep planned = model.minimize(sampler.walls(region));
        bundle.noteActive(planned.weights());
        TermErrors errors = errors();
        double slight = SLIGHT * errors.ofMerit(0) + errors.tolerable();
        double promise = planned.step().decrease();
        if (!fresh && model.unexplained() > Math.max(promise, slight)) {
            return cut(center(), model.unexplained()).andThen(this::iterate);
        }
        if (!(promise > slight) || idleTangents > IDLE * (n + 3) || radius == Math.ulp(1.0)) {
            return terms.steer(planned.weights()) ? Task.defer(this::iterate) : check();
        }
        return step(planned, slight, WILD * radius * metric.steepest()).andThen(this::iterate);
    }

    private Task<Task.Unit> step(BundleModel.WeightedStep planned, double slight, double wild) {
        Sample from = center();
        Step step = planned.step();
        DoubleConsumer report = tracer.begin("step", ball());
        return sampler.trial(step.point()).then(trial -> {
            double gain = terms.merit(from) - terms.merit(trial);
            double ratio = gain / step.decrease();
            report.accept(ratio);
            terms.steer(planned.weights());
            idleTangents = gain > slight ? 0 : idleTangents;
            if (!(-gain <= wild)) {
                radius *= BundleRadius.afterWildStep(step.length());
                return Task.done();
            }
            if (ratio > BundleRadius.GOOD) {
                radius *= BundleRadius.afterGain(step.length(), ratio);
                nullSteps = 0;
                fresh = false;
                return Task.done();
            }
            boolean single = IntStream.range(0, terms.count())
                    .allMatch(t -> bundle.active(t).size() <= 1);
            return cut(trial, step.decrease() - gain).map(known -> {
                List<Piece> pieces = bundle.of(0);
                double above = pieces.get(pieces.size() - 1).valueAt(from.point()) - terms.value(0, from);
                smoothTangents = single && known ? smoothTangents + 1 : 0;
                nullSteps = gain > 0 ? 0 : nullSteps + 1;
                radius *= gain > 0
                        ? BundleRadius.afterGain(step.length(), ratio)
                        : BundleRadius.afterNullStep(above > FOREIGN * step.decrease() || nullSteps > n);
                return Task.Unit.UNIT;
            });
        });
    }

    /** Takes a tangent near a sample at which the model has missed by some amount. Returns whether its pieces were known. */
    private Task<Boolean> cut(Sample near, double miss) {
        TermErrors errors = errors();
        Metric metric = metric();
        double error = errors.ofMerit(terms.merit(near) - terms.merit(center()));
        double change = Math.max(DISPLACEMENT * miss, LEAST_DISPLACEMENT * error);
        double share = Math.min(change / metric.steepest(), 0.1);
        // Where the errors lengthen the steps across the kinks, those along them grow too, as far as curvature allows.
        double along = Math.min(radius * change / miss, Math.sqrt(share) / 3);
        Region around = metric.region(change, Math.max(Math.max(DISPLACEMENT * radius, share), along));
        return sampler.tangent(around.movedTo(near), error / change).map(tangent -> {
            fresh = true;
            // A site that is displaced by more than the miss has most likely met another piece.
            idleTangents += change > miss ? IDLE : 1;
            radius /= tangent.isPresent() ? 1 : 2;
            return tangent.isPresent() && bundle.add(tangent.get(), errors);
        });
    }

    private Task<KinkOutcome> check() {
        if (n > MOST_DENSE) {
            return end(KinkEnding.STUCK);
        }
        Sample from = center();
        state.count().setChecking(true);
        tracer.note("check", ball());
        return checks.run(ball()).then(certificate -> {
            state.count().setChecking(false);
            if (certificate.isPresent()) {
                return end(certificate.get());
            }
            if (state.isNoisy() || checks.areSpent()) {
                return end(state.isNoisy() ? KinkEnding.LEFT : KinkEnding.STUCK);
            }
            state.history().add(state.merit().rank(center()));
            radius = Math.max(checks.reach(), 2 * state.scales().distance(from.point(), center().point()));
            idleTangents = 0;
            fresh = true;
            return iterate();
        });
    }

    private Task<KinkOutcome> end(KinkCheck.Certificate minimum) {
        sampler.prefer(minimum.sample());
        Region region = handBack();
        return Task.done(new KinkOutcome(
                minimum.onKink() ? KinkEnding.ON_KINK : KinkEnding.BESIDE_KINK,
                new Finding(
                        Finding.Verdict.MINIMUM,
                        region,
                        Quadratics.flat(region),
                        valueError(region),
                        minimum.margin(),
                        Math.abs(terms.value(0, center())) <= minimum.margin(),
                        new Valleys(minimum.level(), minimum.level().size(), List.of(), new double[0][]),
                        minimum.sensitivities())));
    }

    private Task<KinkOutcome> end(KinkEnding ending) {
        Region region = handBack();
        return Task.done(
                new KinkOutcome(ending, Finding.withoutModel(Finding.Verdict.KINK, region, valueError(region))));
    }

    private ValueError valueError(Region region) {
        return ValueError.of(state, region.center(), state.errorsAt(region.center()), 0);
    }

    /** Hands the centre back to the rest of the search, whose own penalty may prefer a sample that is not feasible. */
    private Region handBack() {
        radius = Vectors.clamp(radius, state.problem().stencilShare(), WIDEST_FIRST);
        Region region = ball();
        state.history().add(region.center());
        if (state.merit().isConstrained()) {
            state.history().preferForNow(region.center());
        }
        return region;
    }
}
