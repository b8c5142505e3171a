package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.merit.OutputQuadratics;
import dev.curvet.optimizer.step.CurvedWall;
import dev.curvet.optimizer.step.Step;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the step that a model holds best. */
@FunctionalInterface
public interface StepRule {
    /**
     * Returns the step under the merit as it is, and changes nothing.
     *
     * @param model the last fit, in the region's local coordinates
     * @param reach the longest step, in radii
     * @param edge a hidden constraint to keep within, if one is known
     */
    Step step(QuadraticModel model, Region region, double reach, @Nullable CurvedWall edge);

    /** Plans the main step, which has a reach of 1 and may move the merit once it is taken. */
    default PlannedStep plan(QuadraticModel model, Region region, @Nullable CurvedWall edge) {
        return PlannedStep.of(step(model, region, 1, edge));
    }

    /** Returns what gives the last fit's model of each output, if the rule steps on those. */
    default @Nullable Supplier<OutputQuadratics> outputs() {
        return null;
    }

    /** Returns the rule that minimizes the quadratic itself. */
    static StepRule onQuadratic(Domain domain) {
        return (model, region, reach, edge) -> edge == null
                ? Step.of(model, region, reach, domain.walls(region))
                : edge.step(model, region, reach, domain.walls(region));
    }
}
