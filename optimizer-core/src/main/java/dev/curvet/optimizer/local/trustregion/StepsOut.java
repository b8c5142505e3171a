package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.step.Step;
import java.util.LinkedHashMap;
import java.util.Map;

/** The steps that an asynchronous loop has out, and whether another is worth a worker. */
final class StepsOut {
    /** A step that ends within this share of its length of one that is out would tell the same. */
    private static final double ALIKE = 0.3;

    /** A step is overdue, and holds up no other, once each worker has finished this many points since it went out. */
    private static final int OVERDUE = 2;

    private final int workers;
    private final int pause;
    private final Map<TrialStep, Long> sentAt = new LinkedHashMap<>();
    private int pointsSince;

    /**
     * Steps in a row lie on a line and teach a scalar's model little, so while one is out the next waits until most
     * workers have had a geometry point. The models of several outputs gain enough from each sample.
     */
    StepsOut(int workers, boolean modelsOutputs) {
        this.workers = workers;
        this.pause = modelsOutputs ? 0 : 3 * workers / 4;
    }

    /** Takes how many evaluations have come back so far. */
    boolean leaveRoomFor(Step step, Region region, long now) {
        if (!sentAt.isEmpty() && pointsSince < pause) {
            return false;
        }
        double[] z = region.toLocal(step.point());
        return sentAt.entrySet().stream().allMatch(out -> {
            double apart = Vectors.norm(
                    Vectors.minus(region.toLocal(out.getKey().step().point()), z));
            return apart > (now - out.getValue() < (long) OVERDUE * workers ? ALIKE * step.length() : 0);
        });
    }

    void add(TrialStep trial, long now) {
        sentAt.put(trial, now);
        pointsSince = 0;
    }

    void remove(TrialStep trial) {
        sentAt.remove(trial);
    }

    /** Takes note that a worker was offered a geometry point in place of a step. */
    void passOver() {
        pointsSince++;
    }
}
