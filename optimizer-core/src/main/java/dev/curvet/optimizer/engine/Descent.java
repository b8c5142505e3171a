package dev.curvet.optimizer.engine;

import dev.curvet.optimizer.engine.FreshCheck.Verdict;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.engine.Ending.Kind;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One local search, from a start to a verdict. When the loop settles, a second search begins afresh from its answer,
 * with wide steps, and a small fresh stencil follows. Whichever finds descent sends the search on.
 */
final class Descent {
    /** A second search that has shrunk to this share of its first radius, with no gain, is given up. */
    private static final double SECOND_SEARCH = 0.03;

    /** A search has gained if it adds this share to the decrease so far. */
    private static final double GAIN = 1e-8;

    /** Under noise, it must also gain this many deviations. */
    private static final double NOISY_GAIN = 3;

    /** How often a fresh stencil may find descent that leads to no gain. */
    private static final int MAX_SETBACKS = 4;

    private final Findings findings;
    private final NoiseGauge gauge;
    private final Predicate<Region> hopeless;
    private final BiFunction<Ending, Sample, Next> onEnd;
    private Context context;
    private double firstValue;
    
    
    private int setbacks;

    /**
     * Prepares a search.
     *
     * @param hopeless whether to drop it unchecked, because another has done better
     */
    Descent(Context context, NoiseGauge gauge, Predicate<Region> hopeless, BiFunction<Ending, Sample, Next> onEnd) {
        this.context = context;
        this.findings = context.findings();
        this.gauge = gauge;
        this.hopeless = hopeless;
        this.onEnd = onEnd;
    }

    Next begin() {
        double[] start = context.scales().start();
        return new Opening(context)
                .run(
                        () -> onEnd.apply(
                                new Ending(Kind.NO_FINITE_VALUE, "The objective failed at and all around the start."),
                                Sample.of(start, Double.NaN)),
                        survey -> {
                            firstValue = survey.firstValue();
                            context.scales().setFirstValue(firstValue);
                            return follow(survey, hopeless, this::searchAgain);
                        });
    }

    private Next follow(Survey survey, Predicate<Region> enough, Function<Region, Next> onSettled) {
        gauge.setSpread(survey.spread());
        return follower(enough, onSettled).start(survey.region(), survey.guess());
    }

    private Follower follower(Predicate<Region> enough, Function<Region, Next> onSettled) {
        return new Follower(
                context,
                gauge,
                
                enough,
                onSettled,
                far -> end(Kind.UNBOUNDED, "The objective goes on falling as far as it was followed.", far.center()));
    }

    private Next searchAgain(Region settled) {
        Sample answer = settled.center();
        if (hopeless.test(settled)) {
            return end(Kind.STALLED, "The search was dropped for a better one.", answer);
        }
        findings.setChecking(true);
        if (context.noise().isPresent()) {
            findings.keepCenter();
        } else {
            context = context.afresh();
            context.trail().add(answer);
        }
        return new FirstStencil(context).run(survey -> {
            double least = SECOND_SEARCH * context.scales().reach(survey.region());
            long limit = findings.evaluations() + 10L * (context.dimension() + 1);
            Predicate<Region> enough = region -> {
                boolean gained = gains(answer, region.center());
                findings.setChecking(!gained);
                boolean spent = context.noise().isPresent() && findings.evaluations() > limit;
                return !gained && (spent || context.scales().reach(region) < least);
            };
            return follow(survey, enough, region -> gains(answer, region.center()) ? searchAgain(region) : check(settled, survey));
        });
    }

    private boolean gains(Sample answer, Sample other) {
        double least = GAIN * Math.abs(firstValue - answer.value())
                + 100 * Math.ulp(answer.value())
                + NOISY_GAIN * context.noise().at(answer.value());
        return other.value() < answer.value() - least
                && context.scales().distance(answer.point(), other.point())
                        > context.setup().tolerance();
    }

    private Next check(Region settled, Survey survey) {
        if (context.noise().isPresent()) {
            String reason = "Fresh stencils found no descent that stands out from the noise.";
            return end(Kind.CONVERGED, reason, settled.center());
        }
        findings.setChecking(true);
        context.trail().showTo(sample -> {});
        Sample answer = context.trail().lowest();
        return new FreshCheck(context, settled, survey, firstValue - answer.value(), (verdict, region) -> {
                    boolean fallback = !findings.isTroubled() && ModelChoice.hasFallback(context.setup());
                    boolean goOn = verdict == Verdict.DESCENT || (verdict != Verdict.MINIMUM && fallback);
                    return goOn && ++setbacks <= MAX_SETBACKS ? resume(region, answer, survey) : end(verdict, answer);
                })
                .run();
    }

    private Next resume(Region region, Sample answer, Survey survey) {
        findings.setTroubled();
        findings.setChecking(false);
        context.scales().forgetInert();
        return follower(any -> false, at -> gains(answer, at.center()) ? searchAgain(at) : check(at, survey))
                .start(region);
    }

    private Next end(Verdict verdict, Sample answer) {
        String reason = switch (verdict) {
            case MINIMUM -> "A fresh stencil found neither descent nor negative curvature.";
            case DESCENT -> "Fresh stencils keep finding slight descent that the model cannot follow.";
            case ROUGH -> "The objective is not smooth at the best point, and no step from it gains.";
            case EDGE -> "The best point lies on the edge of a region where the objective fails or jumps.";
        };
        return end(verdict == Verdict.MINIMUM ? Kind.CONVERGED : Kind.STALLED, reason, answer);
    }

    private Next end(Kind kind, String reason, Sample answer) {
        findings.setChecking(false);
        return onEnd.apply(new Ending(kind, reason), answer);
    }
}
