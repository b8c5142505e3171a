package dev.curvet.optimizer;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.profile.ProfileEnd.StopCause;
import dev.curvet.optimizer.run.Profile;
import dev.curvet.optimizer.text.Digits;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * One variable's {@linkplain Minimizer#profileFit profile interval}: the values at which the other variables can still
 * keep the loss or the likelihood within a threshold. Immutable.
 */
public final class Interval implements Serializable {
    private static final long serialVersionUID = 1;

    /** What ends an interval on one side. */
    public enum End {
        /** The profile reaches the threshold there. */
        THRESHOLD,
        /** The data leave the end open: the profile levels out below the threshold. The end is infinite, or the bound. */
        OPEN,
        /** The profile is still below the threshold at the variable's bound, which is the end. */
        BOUND,
        /** The profile is still below the threshold where a constraint allows no more. */
        CONSTRAINT,
        /** The profile is still below the threshold, and just beyond it the function fails or the profile jumps. */
        EDGE,
        /** The variable is fixed or discrete, so the end is its estimate. */
        FIXED,
        /** The end was not found, and is NaN: the budget or the time ran out, or noise hides the threshold. */
        UNKNOWN
    }

    private final Profile profile;

    Interval(Profile profile) {
        this.profile = profile;
    }

    /** {@return the variable, counted from 0} */
    public int variable() {
        return profile.variable();
    }

    /** {@return the variable's estimate} */
    public double estimate() {
        return profile.estimate();
    }

    /** {@return the level of confidence} */
    public double level() {
        return profile.level();
    }

    /** {@return the loss or the log-likelihood at which the interval ends} */
    public double threshold() {
        return profile.threshold();
    }

    /** {@return the lower end, which may be infinite or NaN for the {@linkplain #lowerEnd reason given}} */
    public double lower() {
        return profile.lower().value();
    }

    /** {@return the upper end, which may be infinite or NaN for the {@linkplain #upperEnd reason given}} */
    public double upper() {
        return profile.upper().value();
    }

    /** {@return what ends the interval below} */
    public End lowerEnd() {
        return endOf(profile.lower());
    }

    /** {@return what ends the interval above} */
    public End upperEnd() {
        return endOf(profile.upper());
    }

    /** {@return why an end is {@linkplain End#UNKNOWN unknown}, in words that are meant for people and may change} */
    public Optional<String> whyUnknown() {
        if (lowerEnd() != End.UNKNOWN && upperEnd() != End.UNKNOWN) {
            return Optional.empty();
        }
        boolean blurred = profile.lower().outcome() == StopCause.BLURRED
                || profile.upper().outcome() == StopCause.BLURRED;
        return Optional.of(blurred ? "The function's own error hides the threshold." : profile.ending());
    }

    /** {@return all the variables at the lower end, or as far toward it as the profile was followed} */
    public double[] lowerPoint() {
        return profile.lower().point().clone();
    }

    /** {@return all the variables at the upper end, or as far toward it as the profile was followed} */
    public double[] upperPoint() {
        return profile.upper().point().clone();
    }

    /**
     * Gives a clearly better minimum than the estimates, if the profile of any variable came upon one. All the intervals
     * are then those of a threshold that is too generous: search again from that point, and profile the new result.
     *
     * @return the best such evaluation
     */
    public Optional<Sample> betterPoint() {
        return Optional.ofNullable(profile.better());
    }

    /** {@return the discrete variables, counted from 0, which were held at their estimates} */
    public List<Integer> conditionalOn() {
        return profile.held();
    }

    /** {@return the evaluations that this interval and the others of the same call took together} */
    public int evaluations() {
        return profile.evaluations();
    }

    private static End endOf(Profile.FoundEnd side) {
        StopCause outcome = side.outcome();
        if (outcome == null) {
            return End.FIXED;
        }
        return switch (outcome) {
            case THRESHOLD -> End.THRESHOLD;
            case OPEN -> End.OPEN;
            case LIMIT -> side.onBound() ? End.BOUND : End.CONSTRAINT;
            case EDGE -> End.EDGE;
            case BLURRED, UNFINISHED -> End.UNKNOWN;
        };
    }

    /** {@return a line that is meant for people and may change} */
    @Override
    public String toString() {
        String name = profile.variables().label(variable());
        if (lowerEnd() == End.FIXED) {
            return name + " = " + estimate() + (conditionalOn().contains(variable()) ? ", discrete" : ", fixed");
        }
        double width = DoubleStream.of(
                        lowerEnd() == End.THRESHOLD ? estimate() - lower() : 0,
                        upperEnd() == End.THRESHOLD ? upper() - estimate() : 0)
                .filter(side -> side > 0)
                .min()
                .orElse(0);
        String percent = BigDecimal.valueOf(level())
                .movePointRight(2)
                .round(new MathContext(6))
                .stripTrailingZeros()
                .toPlainString();
        return name + " = " + Digits.of(estimate(), width) + ", " + percent + "% interval "
                + describe(profile.lower(), width) + " to " + describe(profile.upper(), width)
                + (conditionalOn().isEmpty()
                        ? ""
                        : ", conditional on the discrete " + profile.variables().list(conditionalOn()))
                + betterPoint()
                        .map(better -> "; a better point was met, with the value " + better.value())
                        .orElse("") + whyUnknown().map(why -> ". " + why).orElse("");
    }

    private String describe(Profile.FoundEnd side, double width) {
        double reached = side.point()[variable()];
        String value = Digits.of(side.value(), Math.max(width, Math.abs(side.value() - estimate()) / 10));
        return switch (endOf(side)) {
            case THRESHOLD, FIXED -> value;
            case OPEN -> Digits.of(side.value(), 0) + " (open)";
            case BOUND -> Digits.of(side.value(), 0) + " (the bound)";
            case CONSTRAINT -> value + " (a constraint)";
            case EDGE -> value + " (the function fails or jumps there)";
            case UNKNOWN -> "unknown (past " + Digits.of(reached, width) + ")";
        };
    }
}
