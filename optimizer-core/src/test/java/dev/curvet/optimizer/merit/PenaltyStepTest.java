package dev.curvet.optimizer.merit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.problem.OutputRoles;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.problem.Sense;
import dev.curvet.optimizer.step.Step;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PenaltyStepTest {
    /** The objective is x, and the constraint x >= 0.5 has the multiplier 1. */
    @Test
    void aCopyStepsWithoutMovingTheMeritUntilItIsAdopted() {
        Merit merit = Merit.of(
                new OutputRoles(
                        Scalarization.of(Sense.MINIMIZE),
                        new Limits(Bounds.of(new double[] {0.5}, new double[] {Double.POSITIVE_INFINITY}))),
                Set.of());
        Region region = Region.around(Sample.of(new double[1], 0), new double[] {1}, Bounds.none(1));
        OutputQuadratics models = OutputQuadratics.linear(new double[2], new double[][] {{1}, {1}}, null);
        PenaltyStep stepper = new PenaltyStep(merit);

        PenaltyStep draft = stepper.copy();
        draft.calibrate(models, region, new double[] {1});
        Step step = draft.step(models, region, 1, List.of(), true);

        assertThat(step.point()[0]).isCloseTo(0.5, within(1e-6));
        assertThat(merit.of(new double[2])).isZero();
        assertThat(stepper.multipliers(2).values()[1]).isZero();

        stepper.adopt(draft);

        assertThat(merit.of(new double[2])).isGreaterThan(merit.of(new double[] {0.5, 0.5}));
        assertThat(Math.abs(stepper.multipliers(2).values()[1])).isCloseTo(1, within(1e-6));
    }
}
