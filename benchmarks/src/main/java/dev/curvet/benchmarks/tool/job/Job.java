package dev.curvet.benchmarks.tool.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.VectorObjective;
import dev.curvet.optimizer.Interval;
import dev.curvet.optimizer.Minimizer;
import dev.curvet.optimizer.Problem;
import dev.curvet.optimizer.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What to optimize, and how it is called.
 *
 * @param journal where the evaluations are recorded, if they are
 * @param intervalLevel the level of confidence, if profile intervals are wanted
 */
public record Job(
        Goal goal,
        Variables variables,
        JobConstraints constraints,
        Observations observations,
        Problem problem,
        OutputSource source,
        JournalLabel label,
        Optional<Path> journal,
        Optional<Double> intervalLevel) {

    /** A word that tells this run from others that share its folders. */
    String identity() {
        String file = journal.map(path -> String.valueOf(path.getFileName())).orElse("");
        return JournalLabel.checksum((label.text() + file).getBytes(UTF_8));
    }

    List<Interval> profile(Minimizer minimizer, VectorObjective outputs, Result result, double level) {
        if (goal == Goal.FIT) {
            return minimizer.profileFit(outputs, problem, result, level);
        }
        return constraints.onOutputs().isEmpty()
                ? minimizer.profileLikelihood(x -> outputs.values(x)[0], problem, result, level)
                : minimizer.profileConstrainedLikelihood(outputs, problem, result, level);
    }

    Result solve(Minimizer minimizer, VectorObjective outputs) {
        boolean constrained = !constraints.onOutputs().isEmpty();
        Objective value = x -> outputs.values(x)[0];
        return switch (goal) {
            case FIT -> minimizer.fit(outputs, problem);
            case MINIMIZE ->
                constrained ? minimizer.minimizeConstrained(outputs, problem) : minimizer.minimize(value, problem);
            case MAXIMIZE ->
                constrained ? minimizer.maximizeConstrained(outputs, problem) : minimizer.maximize(value, problem);
        };
    }
}
