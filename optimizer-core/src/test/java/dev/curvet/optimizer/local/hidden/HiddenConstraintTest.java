package dev.curvet.optimizer.local.hidden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.Fixtures;
import dev.curvet.optimizer.local.state.SampleHistory;
import dev.curvet.optimizer.step.CurvedWall;
import dev.curvet.optimizer.step.Step;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HiddenConstraintTest {
    private static final Sample CENTER = Sample.of(new double[3], 0);
    private static final Region REGION = Fixtures.ball(CENTER, 1);
    private static final double[] NORMAL = {0.6, 0, -0.8};
    private static final Objective CLIFF = x -> Vectors.dot(NORMAL, x) > 0.2 ? Double.NaN : 1;

    private final SampleHistory history =
            Fixtures.begunAt(CENTER, Bounds.none(3)).history();
    private final HiddenConstraint edge = new HiddenConstraint(history);

    private void sample(Objective f) {
        Fixtures.samples(List.of(Fixtures.matrix(new Random(1), 150, 3)), f).forEach(history::add);
    }

    /** Tells of steps, with an x for each that failed. */
    private void step(String outcomes) {
        outcomes.chars().forEach(outcome -> edge.record(new Step(NORMAL, 1, 1), outcome == 'x', REGION));
    }

    private CurvedWall wall() {
        step("xx");
        CurvedWall wall = Objects.requireNonNull(edge.estimate(REGION));
        edge.adopt(REGION, wall);
        return wall;
    }

    @Test
    void learnsAPlaneThatPartsGoodSamplesFromBad() {
        sample(CLIFF);

        CurvedWall wall = wall();

        assertThat(wall.normal()).containsExactly(NORMAL, within(0.1));
        assertThat(wall.room()).isCloseTo(0.2, within(0.1));
        assertThat(history.recent()).allMatch(one -> (wall.slack(one.point()) < 0) == one.failed());
    }

    @Test
    void learnsTheCurveOfARoundEdge() {
        sample(x -> Vectors.norm(Vectors.plus(x, 0.8, NORMAL)) > 1 ? Double.NaN : 1);

        CurvedWall wall = wall();

        assertThat(wall.curvature()).isCloseTo(1 / 1.6, withinPercentage(30));
        assertThat(history.recent()).allMatch(one -> (wall.slack(one.point()) < 0) == one.failed());
    }

    @Test
    void wakesAtFailuresInARowAndSleepsAfterManyGoodSteps() {
        sample(CLIFF);

        step("x..........x..........x");
        assertThat(edge.estimate(REGION)).isNull();
        step("x");
        assertThat(edge.estimate(REGION)).isNotNull();
        step("....................");
        assertThat(edge.estimate(REGION)).isNull();
    }

    @Test
    void mirrorsOnlyWhatLiesBeyondAndTellsAStepThatItHeld() {
        sample(CLIFF);
        CurvedWall wall = wall();
        double[] back = Vectors.times(-1, NORMAL);
        Step held = wall.step(
                QuadraticModel.of(new double[3], 0, back, Matrices.diagonal(new double[] {1, 1, 1})),
                REGION,
                1,
                List.of());

        assertThat(edge.mirror(NORMAL)).containsExactly(back, within(1e-15));
        assertThat(edge.mirror(back)).isEqualTo(back);
        assertThat(edge.record(held, false, REGION)).isTrue();
        assertThat(edge.record(new Step(back, 1, 1), false, REGION)).isFalse();
    }
}
