package dev.curvet.optimizer.local.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.optimizer.local.state.Fixtures;
import dev.curvet.optimizer.step.Step;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NewtonModelTest {
    private final Random random = new Random(1);

    private static NewtonModel measure(Objective f, Bounds box) {
        return Frames.measure(f, box).newton(f);
    }

    @Test
    void stepsToTheMinimumOfAQuadraticHoweverStiff() {
        for (int trial = 0; trial < 60; trial++) {
            int n = 1 + trial % 6;
            double[] minimum = random.doubles(n, -0.01, 0.01).toArray();
            double[] curvatures =
                    random.doubles(n, -3, 3).map(power -> Math.pow(10, power)).toArray();
            Objective f =
                    QuadraticModel.of(minimum, 0, new double[n], Fixtures.withEigenvalues(random, curvatures))::valueAt;

            NewtonModel model = measure(f, Bounds.none(n));

            assertThat(model.isUsable()).isTrue();
            assertThat(model.isConcave()).isFalse();
            assertThat(model.newtonStep(1).point()).containsExactly(minimum, within(1e-7));
            assertThat(model.newtonStep(1).decrease()).isCloseTo(f.value(new double[n]), withinPercentage(1e-4));
        }
    }

    @Test
    void leavesASaddleThatNoAxisShows() {
        Objective f = x -> x[0] * x[0] + x[1] * x[1] + 3 * x[0] * x[1];

        NewtonModel model = measure(f, Bounds.none(2));
        Step step = model.newtonStep(1);

        assertThat(model.isConcave()).isTrue();
        assertThat(f.value(step.point())).isNegative().isCloseTo(-step.decrease(), withinPercentage(1e-4));
    }

    @Test
    void staysOnABoundThatHoldsAVariable() {
        Objective f = x -> x[0] + Math.pow(x[1] - 0.1, 2);

        Step step =
                measure(f, Bounds.of(new double[] {0, -1}, new double[] {1, 1})).newtonStep(1);

        assertThat(step.point()[0]).isZero();
        assertThat(step.point()[1]).isCloseTo(0.1, within(1e-9));
    }

    @Test
    void doesNotMoveAVariableWithoutEffect() {
        NewtonModel model = measure(x -> Math.pow(x[0] - 0.1, 2), Bounds.none(2));

        assertThat(model.isHidden()).isTrue();
        assertThat(model.newtonStep(1).point()).containsExactly(new double[] {0.1, 0}, within(1e-9));
    }
}
