package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.merit.OutputQuadratics;
import dev.curvet.optimizer.merit.PenaltyStep;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Step;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one search has learnt of the objective.
 *
 * @param scales the size of each variable
 * @param history the recent samples, and the lowest
 * @param stepper the multipliers and models of the last step, where outputs are modelled
 * @param count the evaluations of the whole run
 */
public record SearchState(
        SearchProblem setup, Scales scales, SampleHistory history, PenaltyStep stepper, EvaluationCount count) {
    /** Returns the state of a search that is about to begin at a point. */
    public static SearchState startingAt(double[] start, SearchProblem setup, EvaluationCount count) {
        return new SearchState(
                setup,
                new Scales(setup, start),
                new SampleHistory(setup.formulation()),
                new PenaltyStep(setup.formulation()),
                count);
    }

    /** Steps on the outputs' models within the domain and further walls. The main step may move the merit. */
    public Step stepOn(OutputQuadratics models, Region region, double reach, List<HalfSpace> others, boolean main) {
        List<HalfSpace> walls = Stream.concat(setup.domain().walls(region).stream(), others.stream())
                .toList();
        if (main) {
            stepper.calibrate(models, region, scales.scales(region.center().point()), scales.features());
        }
        Step step = stepper.step(models, region, reach, walls, main);
        if (main) {
            history.rankAgain();
        }
        return step;
    }
}
