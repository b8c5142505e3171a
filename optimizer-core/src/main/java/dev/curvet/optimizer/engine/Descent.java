package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.engine.Ending.Kind;
import dev.curvet.optimizer.engine.FreshCheck.Verdict;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * One local search, from a start to a verdict. When the loop settles, its answer faces a far scan, a second search that
 * begins afresh from it, and a small fresh stencil. Whichever finds descent sends the search on.
 */
final class Descent {
    /** A second search that has shrunk to this share of its first radius, with no gain, is given up. */
    private static final double SECOND_SEARCH = 1e-3;

    /** Under noise its region does not shrink, and it is given up after this many times n + 1 evaluations. */
    private static final long NOISY_SECOND_SEARCH = 10;

    /** A search has gained if it adds this share to the decrease so far, or to the function's range nearby. */
    private static final double GAIN = 1e-8;

    /** A search that starts at its answer counts as having come down this share of the range. */
    private static final double LEAST_DECREASE = 1e-3;

    /** It must also gain this many deviations of the noise, and this many ulps. */
    private static final double NOISY_GAIN = 3;

    private static final double ROUNDING = 100;

    /** How often a fresh stencil may send the search on. */
    private static final int MAX_SETBACKS = 4;

    private final Findings findings;
    private final NoiseGauge gauge;
    private final Predicate<Region> hopeless;
    private final BiFunction<Ending, Sample, Next> onEnd;
    private final double firstValue;
    private final Runaway runaway;
    private Context context;
    private Survey survey;
    private int setbacks;

    private Descent(
            Context context,
            NoiseGauge gauge,
            Predicate<Region> hopeless,
            BiFunction<Ending, Sample, Next> onEnd,
            Survey survey) {
        this.context = context;
        this.findings = context.findings();
        this.gauge = gauge;
        this.hopeless = hopeless;
        this.onEnd = onEnd;
        this.survey = survey;
        this.firstValue = survey.firstValue();
        this.runaway = new Runaway(context, firstValue);
        context.trail().setRange(firstValue, survey.spread());
    }

    /**
     * Searches from the context's start.
     *
     * @param hopeless whether to drop the search unchecked, because another has done better
     * @param onEnd takes the ending and the answer
     */
    static Next begin(
            Context context, NoiseGauge gauge, Predicate<Region> hopeless, BiFunction<Ending, Sample, Next> onEnd) {
        Ending noValue = new Ending(Kind.NO_FINITE_VALUE, "The objective failed at and all around the start.");
        return new Opening(context)
                .run(() -> onEnd.apply(noValue, Sample.of(context.scales().start(), Double.NaN)), survey -> {
                    Descent descent = new Descent(context, gauge, hopeless, onEnd, survey);
                    return descent.follower(hopeless, descent::scan).start(survey);
                });
    }

    private Follower follower(Predicate<Region> enough, Function<Region, Next> onSettled) {
        return new Follower(context, gauge, new Goal(enough, onSettled, runaway, far -> endUnbounded(far.center())));
    }

    private Next scan(Region settled) {
        Sample answer = settled.center();
        if (hopeless.test(settled)) {
            return end(Kind.STALLED, "The search was dropped for a better one.", answer);
        }
        findings.setChecking(true);
        if (context.noise().isPresent()) {
            findings.keepCenter();
            return searchAgain(settled);
        }
        return FarScan.run(context, () -> gains(answer, context.trail().lowest()), () -> {
            context = context.afresh();
            return searchAgain(settled);
        });
    }

    private Next searchAgain(Region settled) {
        Sample answer = settled.center();
        return new FirstStencil(context).run(second -> {
            survey = second;
            double least = SECOND_SEARCH * context.scales().reach(second.region());
            long limit = findings.evaluations() + NOISY_SECOND_SEARCH * (context.dimension() + 1);
            Predicate<Region> fruitless = region -> {
                boolean gained = gains(answer, region.center());
                findings.setChecking(!gained);
                boolean spent = context.noise().isPresent() && findings.evaluations() > limit;
                return !gained && (spent || context.scales().reach(region) < least);
            };
            return follower(fruitless, region -> gains(answer, region.center()) ? scan(region) : check(settled))
                    .start(second);
        });
    }

    private boolean gains(Sample answer, Sample other) {
        double least =
                GAIN * Vectors.clamp(firstValue - answer.value(), LEAST_DECREASE * survey.spread(), survey.spread())
                        + ROUNDING * Math.ulp(answer.value())
                        + NOISY_GAIN * context.noise().at(answer.value());
        double distance = context.scales().distance(answer.point(), other.point());
        return other.value() < answer.value() - least
                && distance > context.setup().tolerance();
    }

    private Next check(Region settled) {
        if (context.noise().isPresent()) {
            String reason = "Fresh stencils found no descent that stands out from the noise.";
            return end(Kind.CONVERGED, reason, settled.center());
        }
        findings.setChecking(true);
        Sample answer = context.trail().lowest();
        return new FreshCheck(context, settled, survey, firstValue - answer.value(), (verdict, region) -> {
                    Supplier<Next> judged = () -> judge(verdict, region, answer);
                    // Noise that the loop has missed makes a nonsense of so small a stencil.
                    return verdict == Verdict.MINIMUM || runaway.isFar(answer)
                            ? judged.get()
                            : gauge.testAnyway(context.trail(), region, judged);
                })
                .run();
    }

    private Next judge(Verdict verdict, Region region, Sample answer) {
        if (context.noise().isPresent()) {
            findings.setChecking(false);
            return follower(any -> false, this::scan).start(survey.region().movedTo(answer));
        }
        boolean goOn = verdict == Verdict.DESCENT || (verdict != Verdict.MINIMUM && ModelChoice.hasFallback(context));
        return goOn && ++setbacks <= MAX_SETBACKS ? resume(region, answer, verdict) : end(verdict, answer);
    }

    private Next resume(Region region, Sample answer, Verdict verdict) {
        // Descent that is found once may be a saddle's, which says nothing against the model.
        if (verdict != Verdict.DESCENT || setbacks > 1) {
            findings.setTroubled();
        }
        findings.setChecking(false);
        context.scales().forgetInert();
        return follower(any -> false, settled -> gains(answer, settled.center()) ? scan(settled) : check(settled))
                .start(region);
    }

    private Next end(Verdict verdict, Sample answer) {
        if (verdict != Verdict.MINIMUM && runaway.isFar(answer)) {
            return endUnbounded(answer);
        }
        String reason =
                switch (verdict) {
                    case MINIMUM -> "A fresh stencil found neither descent nor negative curvature.";
                    case DESCENT -> "Fresh stencils keep finding slight descent that the model cannot follow.";
                    case ROUGH -> "The objective is not smooth at the best point, and no step from it gains.";
                    case EDGE -> "The best point lies on the edge of a region where the objective fails or jumps.";
                };
        return end(verdict == Verdict.MINIMUM ? Kind.CONVERGED : Kind.STALLED, reason, answer);
    }

    private Next endUnbounded(Sample last) {
        return end(Kind.UNBOUNDED, "The objective goes on falling as far as it was followed.", last);
    }

    private Next end(Kind kind, String reason, Sample answer) {
        findings.setChecking(false);
        return onEnd.apply(new Ending(kind, reason), answer);
    }
}
