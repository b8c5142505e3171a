package dev.curvet.optimizer.run;

import dev.curvet.hessian.Curvature;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.state.Termination;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a run found and what it cost, as plain values.
 *
 * @param reused how many of the evaluations came from a journal
 */
public record RunSummary(
        Solution solution,
        Termination termination,
        int evaluations,
        int failures,
        int checkEvaluations,
        int reused,
        int rounds,
        List<Sample> history,
        List<String> models,
        OptionalDouble noiseLevel,
        Optional<Curvature> curvature) {}
