package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.step.Step;
import java.util.LinkedHashMap;
import java.util.Map;

/** The steps that an asynchronous loop has sent out, and whether another is worth a worker. Time counts in evaluations. */
final class StepsOut {
    /** A step that ends within this share of its length of one that is out would tell the same. */
    private static final double ALIKE = 0.3;

    /** A step is overdue, and holds up no other, once each worker has finished this many points since it went out. */
    private static final int OVERDUE = 2;

    private final int workers;
    private final int interval;
    private final Map<TrialStep, Long> sentAt = new LinkedHashMap<>();
    private long dueAt;

    /**
     * Steps in a row lie on a line and teach a scalar's model little, so one is due when each worker has brought a sample
     * since the last. The models of several outputs gain enough from each sample.
     */
    StepsOut(int workers, boolean severalOutputs) {
        this.workers = workers;
        this.interval = severalOutputs ? 0 : workers;
    }

    /** Returns whether a step comes before a geometry point. */
    boolean isDue(long now) {
        return now >= dueAt;
    }

    /** Returns whether a step would tell something that those which are out will not, or not in time. */
    boolean isNew(Step step, Region region, long now) {
        double[] z = region.toLocal(step.point());
        return sentAt.entrySet().stream().allMatch(out -> {
            double apart = Vectors.norm(
                    Vectors.minus(region.toLocal(out.getKey().step().point()), z));
            return apart > (now - out.getValue() < (long) OVERDUE * workers ? ALIKE * step.length() : 0);
        });
    }

    void add(TrialStep trial, long now) {
        sentAt.put(trial, now);
        dueAt = now + interval;
    }

    void remove(TrialStep trial) {
        sentAt.remove(trial);
    }
}
