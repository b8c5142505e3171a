package dev.curvet.optimizer;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.problem.Variables;
import dev.curvet.optimizer.run.Prospects;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What the last model knew when a run's budget or time ran out. No check has confirmed any of it, and early in a run it
 * may be far off. It costs no evaluation, and is conditional on the values of any discrete variables. Immutable.
 */
public final class Provisional implements Serializable {
    private static final long serialVersionUID = 1;

    private final Prospects prospects;
    private final Variables variables;

    Provisional(Prospects prospects, Variables variables) {
        this.prospects = prospects;
        this.variables = variables;
    }

    /**
     * {@return by how much the model expects the value to improve within its next few steps} A long valley may hold far
     * more. It is negative only where the result is not feasible, and becoming so is expected to cost.
     */
    public double expectedGain() {
        return prospects.gain();
    }

    /**
     * {@return for each variable, how much the value changes as it alone moves by a tenth of its size} It is the larger
     * change of the two directions. A fixed variable has 0. One that is discrete, or follows from a linear equality, has
     * NaN.
     */
    public double[] influence() {
        return prospects.influence().clone();
    }

    /**
     * {@return the bounds and constraints that would hold the model's next steps, or lie within 1% of the variables' sizes}
     * A bound or a linear constraint must lie within 10%. Each has the model's {@linkplain ActiveConstraint#multiplier multiplier}, which is 0 if it is only near.
     */
    public List<ActiveConstraint> nearlyActive() {
        return prospects.nearlyActive().stream()
                .map(limit -> new ActiveConstraint(limit, variables))
                .toList();
    }

    /**
     * {@return a fit's errors by the model's slopes, if the run was a fit} {@link Minimizer#fitStatisticsAt} measures them
     * afresh.
     */
    public Optional<FitStatistics> fitStatistics() {
        return Optional.ofNullable(prospects.fit()).map(FitStatistics::new);
    }

    /**
     * {@return a recent evaluation that is much better than the result, and only just misses a black-box constraint} A move
     * of 1% of the variables' sizes would mend it, and it gains clearly more than its violation buys.
     */
    public Optional<Sample> nearMiss() {
        return Optional.ofNullable(prospects.nearMiss());
    }

    /** {@return the largest amount by which the {@linkplain #nearMiss near miss} misses a constraint; NaN if there is none} */
    public double nearMissViolation() {
        return prospects.violation();
    }

    /** {@return a summary, which is meant for people and may change} */
    @Override
    public String toString() {
        return "provisional: expected gain " + expectedGain() + ", influence " + Arrays.toString(influence())
                + ", nearly active " + nearlyActive();
    }
}
