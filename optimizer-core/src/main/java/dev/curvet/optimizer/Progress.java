package dev.curvet.optimizer;

import dev.curvet.hessian.Sample;

/** What a {@link Listener} is told after an evaluation. Immutable. */
public final class Progress {
    private final int evaluations;
    private final int round;
    private final Sample latest;
    private final Sample best;
    private final boolean replayed;

    Progress(int evaluations, int round, Sample latest, Sample best, boolean replayed) {
        this.evaluations = evaluations;
        this.round = round;
        this.latest = latest;
        this.best = best;
        this.replayed = replayed;
    }

    /** {@return the number of evaluations so far, this one included} */
    public int evaluations() {
        return evaluations;
    }

    /** {@return the round that this evaluation belongs to, from 1} */
    public int round() {
        return round;
    }

    /** {@return this evaluation} */
    public Sample latest() {
        return latest;
    }

    /** {@return a copy of the point with the best value so far, or of the start while every evaluation has failed} */
    public double[] bestPoint() {
        return best.point();
    }

    /** {@return the best value so far, or NaN while every evaluation has failed} */
    public double bestValue() {
        return best.value();
    }

    /** {@return whether this evaluation was read from the journal rather than made now} */
    public boolean replayed() {
        return replayed;
    }

    @Override
    public String toString() {
        return "evaluation " + evaluations + ", round " + round + ": " + latest.value() + ", best " + best.value();
    }
}
