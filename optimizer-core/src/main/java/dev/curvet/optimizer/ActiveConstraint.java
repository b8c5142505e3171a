package dev.curvet.optimizer;

import dev.curvet.optimizer.problem.Variables;
import dev.curvet.optimizer.run.ActiveLimit;
import java.util.Locale;

/** A bound or a constraint that holds a result's point where it is. Immutable. */
public final class ActiveConstraint {
    /** What is limited. */
    public enum Kind {
        /** A variable, by its {@linkplain Problem#withBounds(double[], double[]) bounds}. */
        BOUND,
        /** A row of the {@linkplain Problem#withLinearConstraints linear constraints}. */
        LINEAR,
        /** One of the {@linkplain Problem#withConstraints black-box constraints}. */
        BLACK_BOX
    }

    /** Which of the two limits is met. */
    public enum Side {
        /** The lower limit. */
        LOWER,
        /** The upper limit. */
        UPPER,
        /** Both, since they are equal. */
        EQUAL
    }

    private final ActiveLimit active;
    private final Variables variables;

    ActiveConstraint(ActiveLimit active, Variables variables) {
        this.variables = variables;
        this.active = active;
    }

    /** {@return what is limited} */
    public Kind kind() {
        return Kind.valueOf(active.limit().kind().name());
    }

    /** {@return the variable, the row or the constraint, counted from 0} */
    public int index() {
        return active.limit().index();
    }

    /** {@return which limit is met} */
    public Side side() {
        return active.equality() ? Side.EQUAL : active.limit().upper() ? Side.UPPER : Side.LOWER;
    }

    /**
     * {@return the rate at which the optimal value changes as the limit rises} It is NaN unless the run converged or
     * it is {@linkplain Provisional provisional}, and for a linear equality or a fixed variable, off which no evaluation may go.
     */
    public double multiplier() {
        return active.rate();
    }

    /** {@return a description, which is meant for people and may change} */
    @Override
    public String toString() {
        String what =
                switch (kind()) {
                    case BOUND -> variables.isNamed() ? variables.label(index()) : "variable " + index();
                    case LINEAR -> "linear row " + index();
                    case BLACK_BOX -> "constraint " + index();
                };
        String where = side() == Side.EQUAL
                ? (kind() == Kind.BOUND ? ", fixed" : ", an equality")
                : " at its " + side().name().toLowerCase(Locale.ROOT) + " limit";
        return what
                + where
                + (Double.isNaN(multiplier()) ? "" : String.format(Locale.ROOT, ", multiplier %.6g", multiplier()));
    }
}
