package dev.curvet.optimizer.local.trustregion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.Fixtures;
import dev.curvet.optimizer.step.Step;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each decision of the loop, on its own. */
class DecisionsTest {
    private static final StepOutcome GOOD = new StepOutcome(1, 10, 10);
    private static final StepOutcome POOR = new StepOutcome(1, 10, -10);
    private static final StepOutcome FAILED = new StepOutcome(1, 10, Double.NaN);

    private static Sample valued(double value) {
        return Sample.of(new double[1], value);
    }

    @Test
    void aTrialIsJudgedAgainstItsOwnCentreAndPrediction() {
        TrialStep trial = new TrialStep(new Step(new double[] {1}, 0.5, 4), valued(10), 0);

        assertThat(trial.outcome(valued(7))).isEqualTo(new StepOutcome(0.5, 4, 3));
        assertThat(trial.outcome(valued(7)).ratio()).isEqualTo(0.75);
        assertThat(trial.outcome(valued(Double.NEGATIVE_INFINITY)).failed()).isTrue();
    }

    @Test
    void theBestOfSeveralStepsMustGainOrBeTheFirstWithAValue() {
        TrialSteps trials = new TrialSteps(
                new TrialStep(new Step(new double[1], 0.9, 1), valued(0), 0),
                reach -> new Step(new double[1], reach, 1),
                16);

        assertThat(trials.best(List.of(valued(-1), valued(-2)))).isEqualTo(1);
        assertThat(trials.best(List.of(valued(2), valued(1)))).isZero();
        assertThat(trials.best(List.of(valued(Double.NaN), valued(1)))).isEqualTo(1);
    }

    @Test
    void onlyAPoorStepPutsTheModelInDoubtAndARoundShrinksMoreFirmly() {
        assertThat(RadiusRule.afterValue(GOOD, 1).ground()).isEqualTo(Resize.Ground.FAIR_STEP);
        assertThat(RadiusRule.afterValue(POOR, 1).ground()).isEqualTo(Resize.Ground.DOUBT);
        assertThat(RadiusRule.afterValue(POOR, 8).factor())
                .isLessThan(RadiusRule.afterValue(POOR, 1).factor());
    }

    @Test
    void aFailureAtAKnownEdgeCostsLessRoomThanOneOutOfTheBlue() {
        assertThat(RadiusRule.atObstacle(FAILED, true, 3).orElseThrow().factor())
                .isGreaterThan(
                        RadiusRule.atObstacle(FAILED, false, 3).orElseThrow().factor());
        assertThat(RadiusRule.atObstacle(GOOD, true, 3)).isPresent();
        assertThat(RadiusRule.atObstacle(GOOD, false, 3)).isEmpty();
        assertThat(RadiusRule.atObstacle(POOR, true, 3)).isEmpty();
    }

    @Test
    void aShrinkWaitsForTheRepairsWhichCannotGoOnForEver() {
        Repairs due = Repairs.NONE.after(Resize.afterRepairs(0.3));
        List<Sample> round = List.of(valued(1), valued(Double.NaN));

        assertThat(due.areDue()).isTrue();
        assertThat(due.factorAfter(List.of())).isEqualTo(0.3);
        assertThat(due.factorAfter(round)).isEqualTo(1);
        assertThat(due.factorAfter(round.subList(1, 2))).isLessThan(1);
        assertThat(due.afterRound(round).areDue()).isFalse();
        assertThat(due.afterRound(round).mayGoOn(2)).isFalse();
        assertThat(due.afterRound(round).after(Resize.atObstacle(0.5)).mayGoOn(2))
                .isFalse();
        assertThat(due.afterRound(round).after(Resize.afterFairStep(1)).mayGoOn(2))
                .isTrue();
    }

    @Test
    void shrinksRaiseTheSuspicionOfNoiseAndGoodStepsAllayIt() {
        TrackRecord shrunk = TrackRecord.BLANK.afterShrink().afterShrink().afterShrink();

        assertThat(shrunk.suspectsNoise()).isTrue();
        assertThat(shrunk.after(GOOD, 2).suspectsNoise()).isFalse();
        assertThat(shrunk.afterNoiseTest().suspectsNoise()).isFalse();
        assertThat(TrackRecord.BLANK.after(POOR, 2).suspectsNoise()).isFalse();
        assertThat(TrackRecord.BLANK.after(POOR, 100).suspectsNoise()).isTrue();
    }

    @Test
    void aModelOfMoreVariablesMayStepPoorlyMoreOften() {
        TrackRecord track = TrackRecord.BLANK.afterEmptyStep();
        for (int k = 0; k < 20; k++) {
            track = track.after(POOR, 2);
        }

        assertThat(track.sawNoGain()).isFalse();
        assertThat(track.crawls(2)).isTrue();
        assertThat(track.crawls(20)).isFalse();
    }

    @Test
    void noiseHidesSmallPromisesAndDrawsTheRegionToWhereTheSignalShows() {
        Visibility faint = new Visibility(1, 1, 0.1);

        assertThat(faint.hides(new StepOutcome(1, 0.5, 0.5))).isTrue();
        assertThat(faint.hides(GOOD)).isFalse();
        assertThat(faint.hides(POOR)).isFalse();
        assertThat(faint.afterJudgedStep(POOR).factor()).isEqualTo(1);
        assertThat(faint.afterBlindStep().factor()).isGreaterThan(1);
        assertThat(new Visibility(1, 1, 100).afterBlindStep().factor()).isEqualTo(1);
        assertThat(new Visibility(1e6, 1, 0.1).afterBlindStep().factor()).isLessThan(1);
        assertThat(new Visibility(1e6, 1, 0.1).afterJudgedStep(POOR)).isEqualTo(RadiusRule.afterValue(POOR, 1));
    }

    @Test
    void patienceIsRenewedOnlyByAGainBeyondTheNoise() {
        Patience patience = Patience.FRESH;
        for (int turn = 0; turn < 50; turn++) {
            patience = patience.afterTurn(-0.01 * turn, 1, 10L * turn);
        }

        assertThat(patience.isSpent(500, 2)).isTrue();
        assertThat(patience.isSpent(500, 50)).isFalse();
        assertThat(patience.afterTurn(-2, 1, 500).isSpent(500, 2)).isFalse();
    }

    @Test
    void aCrawlIsASmallGainThatDoesNotFade() {
        Stretch stretch = new Stretch(100, valued(0), 1e-6);

        assertThat(stretch.isCrawl(1e-6, 1)).isTrue();
        assertThat(stretch.isCrawl(1e-9, 1)).isFalse();
        assertThat(stretch.isCrawl(0.5, 1)).isFalse();
        assertThat(Stretch.first(100, valued(0)).isCrawl(1e-6, 1)).isFalse();
        assertThat(stretch.isOver(200, 2, 1)).isTrue();
        assertThat(stretch.isOver(200, 2, 64)).isFalse();
    }

    @Test
    void stepsThatWereOutTogetherResizeTheRegionOnce() {
        assertThat(Resize.afterRepairs(0.5).since(1).factor()).isEqualTo(0.5);
        assertThat(Resize.afterRepairs(0.5).since(0.5).factor()).isEqualTo(1);
        assertThat(Resize.afterRepairs(0.5).since(0.1).factor()).isEqualTo(1);
        assertThat(Resize.afterFairStep(2).since(4).factor()).isEqualTo(1);
        assertThat(Resize.afterFairStep(1).since(0.5).factor()).isEqualTo(1);
    }

    @Test
    void aStepThatIsOutHoldsUpOneLikeItUntilItIsOverdue() {
        Region region = Fixtures.ball(valued(0), 1);
        TrialStep first = new TrialStep(new Step(new double[] {1}, 1, 1), valued(0), 0);
        Step beside = new Step(new double[] {0.9}, 0.9, 1);
        StepsOut steps = new StepsOut(8, false);
        steps.add(first, 100);

        assertThat(List.of(steps.isDue(101), steps.isDue(108))).containsExactly(false, true);
        assertThat(steps.isNew(new Step(new double[] {-1}, 1, 1), region, 101)).isTrue();
        assertThat(steps.isNew(beside, region, 101)).isFalse();
        assertThat(steps.isNew(beside, region, 200)).isTrue();
        assertThat(steps.isNew(first.step(), region, 200)).isFalse();
        steps.remove(first);
        assertThat(steps.isNew(beside, region, 101)).isTrue();
    }
}
