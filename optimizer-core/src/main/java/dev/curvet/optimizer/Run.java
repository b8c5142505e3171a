package dev.curvet.optimizer;

import dev.curvet.hessian.Hessians;
import dev.curvet.optimizer.history.SampleLog;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The deterministic part of a run: rounds go from a stage to the caller and back, within the budget. It knows nothing
 * of clocks, threads, files or listeners, so telling it the same values replays it exactly.
 */
final class Run {
    private final Plan plan;
    private final Tally tally;
    private final KnownValues known;
    private final DescentStage descent;
    private Stage stage;
    private @Nullable Round round;
    private int evaluationsBeforeRound;
    private @Nullable Verdict verdict;

    /** Begins a run that takes over some recorded evaluations. It has no round until it {@linkplain #advance advances}. */
    Run(Plan plan, Inheritance inheritance) {
        this.plan = plan;
        this.tally = new Tally(plan);
        inheritance.addTo(tally, plan.budget());
        this.known = new KnownValues(inheritance.samples());
        this.descent = new DescentStage(plan.startEngine(inheritance.samples()), plan, tally);
        this.stage = descent;
    }

    boolean isDone() {
        return verdict != null;
    }

    Round round() {
        return Objects.requireNonNull(round);
    }

    /** Returns the place of one of the round's points among all of the run's, from 1. */
    int numberOf(int index) {
        return evaluationsBeforeRound + index + 1;
    }

    /** Returns the number of the latest round of which a value was told. */
    int rounds() {
        return tally.rounds();
    }

    void tell(int index, double value) {
        Round current = round();
        tally.count(current.point(index), value, numberOf(index), current.isUntouched());
        current.tell(index, value);
    }

    /** Moves on until there is a point to evaluate or a verdict. */
    void advance() {
        while (verdict == null && (round == null || round.isComplete())) {
            closeRound();
            verdict = judge();
            if (verdict == null) {
                openRound();
            }
        }
    }

    /** Ends the run, whatever it would have done. */
    void stop(Verdict why) {
        verdict = why;
    }

    private void closeRound() {
        Round finished = round;
        round = null;
        if (finished != null) {
            finished.appendTo(tally.history());
            if (!finished.isCut()) {
                stage.absorb(finished.values(plan.sense()));
            }
        }
    }

    /** Returns why the run ends here, or null if a stage goes on. */
    private @Nullable Verdict judge() {
        Optional<Verdict> ending = stage.verdict();
        if (ending.isEmpty()) {
            return allowance() > 0 ? null : budgetVerdict();
        }
        boolean wantsCurvature = plan.options().curvature() && stage.curvature().isEmpty();
        return wantsCurvature && ending.get().isAtSolution() ? beginCurvature(ending.get()) : ending.get();
    }

    private @Nullable Verdict beginCurvature(Verdict ending) {
        int least = Hessians.leastEvaluations(plan.free().count());
        if (allowance() < least) {
            return ending.adding("The curvature was not measured: it takes at least " + least
                    + " evaluations, and the budget had " + allowance() + " left.");
        }
        stage = new CurvatureStage(descent, ending, allowance());
        return null;
    }

    private Verdict budgetVerdict() {
        String spent = "The budget of " + plan.budget() + " evaluations is spent";
        return tally.best().failed()
                ? new Verdict(Status.NO_FINITE_VALUE, spent + ", and all of them failed.")
                : new Verdict(Status.BUDGET_EXHAUSTED, spent + ".");
    }

    private void openRound() {
        double[][] points = stage.propose();
        if (points.length == 0) {
            throw new IllegalStateException("no point was proposed");
        }
        for (double[] point : points) {
            requireAdmissible(point);
        }
        evaluationsBeforeRound = tally.evaluations();
        round = new Round(points, known::take, allowance());
    }

    /** A model may be a researcher's own, and the promise about the box must not rest on it. */
    private void requireAdmissible(double[] point) {
        boolean admissible = plan.bounds().contains(point);
        for (double coordinate : point) {
            admissible &= Double.isFinite(coordinate);
        }
        if (!admissible) {
            throw new IllegalStateException("a point outside the bounds was proposed: " + Arrays.toString(point));
        }
    }

    private int allowance() {
        return plan.budget() - tally.evaluations();
    }

    Result result() {
        SampleLog history = tally.history().copy();
        if (round != null) {
            round.appendTo(history);
        }
        Verdict why = verdict != null ? verdict : Verdict.stopped("The search has not ended yet.");
        return new Result(stage, why, tally, history, descent.engine());
    }
}
