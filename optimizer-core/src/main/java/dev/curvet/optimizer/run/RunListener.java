package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import java.io.Serializable;

/** Hears of each evaluation, and returns whether the run should go on. */
@FunctionalInterface
public interface RunListener extends Serializable {
    /** Where a run stands after an evaluation. The violation and the feasibility are those of the best sample. */
    record Standing(
            int evaluations,
            int budget,
            int round,
            Sample latest,
            Sample best,
            double violation,
            boolean feasible,
            boolean replayed) {}

    boolean hear(Standing standing);
}
