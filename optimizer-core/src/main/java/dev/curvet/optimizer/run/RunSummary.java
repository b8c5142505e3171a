package dev.curvet.optimizer.run;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Curvature;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.problem.Variables;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run found and what it cost, as plain values. All of them must be serializable, which no optional is.
 *
 * @param reused how many of the evaluations came from a journal
 * @param prospects what the last model knew, if the budget or the time ran out
 */
public record RunSummary(
        Variables variables,
        Bounds bounds,
        Solution solution,
        Termination termination,
        int evaluations,
        int failures,
        int checkEvaluations,
        int reused,
        int rounds,
        List<Sample> history,
        List<String> models,
        @Nullable Double noiseLevel,
        @Nullable Curvature curvature,
        @Nullable Prospects prospects)
        implements Serializable {}
