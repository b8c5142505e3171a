package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.archive.Feasibility;
import dev.curvet.optimizer.archive.SampleLog;
import dev.curvet.optimizer.engine.Engine;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.state.LastModel;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.local.state.Termination.Cause;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The deterministic part of a run: points go from a stage to the caller and back, within the budget. It knows nothing
 * of clocks, threads, files or listeners, so telling it the same values in the same order replays it exactly.
 */
final class Run {
    private final RunContext plan;
    private final Feasibility feasibility;
    private final RunStatistics statistics;
    private final SearchStage descent;
    private final OutageWatch watch;
    private final Dispatcher dispatcher;
    private Stage stage;
    private @Nullable Termination termination;

    /** Whether a point may be called again. A run that must not repeat one still may, rather than end on an outage. */
    private boolean mayRepeat;

    /** Begins a run that takes over some evaluations. It has no point until it {@linkplain #advance advances}. */
    Run(RunContext plan, PaidSamples paid) {
        this.plan = plan;
        this.feasibility = plan.newFeasibility();
        this.statistics = new RunStatistics(plan, feasibility, paid);
        this.descent = new SearchStage(plan.startEngine(feasibility, paid), plan, feasibility, statistics);
        this.stage = descent;
        this.watch = new OutageWatch(plan.options().outageAfter());
        paid.mapped(sample -> sample).forEach(watch::trust);
        this.dispatcher = plan.options().isAsynchronous()
                ? new AsynchronousDispatcher(this, plan.options().batchSize())
                : new RoundDispatcher(this);
    }

    boolean isDone() {
        return termination != null;
    }

    Dispatcher dispatcher() {
        return dispatcher;
    }

    OutageWatch watch() {
        return watch;
    }

    Feasibility feasibility() {
        return feasibility;
    }

    RunStatistics statistics() {
        return statistics;
    }

    /** Takes a judged sample for a point that is out. If the run had given that up and ended, it must advance again. */
    void tell(Proposal proposal, Sample sample) {
        statistics.count(sample, proposal.number(), proposal.round());
        dispatcher.tell(proposal, sample);
        termination = null;
    }

    /** Moves on until there is a point to evaluate or to wait for, or a termination. */
    void advance() {
        termination = termination == null ? dispatcher.advance() : termination;
    }

    /** Ends the run, whatever it would have done. */
    void stop(Termination why) {
        termination = why;
    }

    /** Returns why nothing more is to be proposed, or null. No ending but the target is believed while an outage may be. */
    @Nullable
    Termination ending() {
        if (watch.isOutage()) {
            return watch.termination();
        }
        Termination ending = judge();
        mayRepeat = plan.mayRepeatPoints() || ending != null;
        boolean reached = ending != null && ending.cause() == Cause.TARGET_REACHED;
        return probe().isPresent() && allowance() > 0 && !reached ? null : ending;
    }

    /** Returns the point by which to test for an outage, if one is due. */
    private Optional<double[]> probe() {
        return watch.probe().flatMap(known -> plan.beside(known, watch.failedProbes())
                .or(() -> Optional.of(known).filter(unused -> mayRepeat)));
    }

    /** Returns whether the next point comes alone, and others may follow while it is out. */
    boolean proposesSingly() {
        return stage.isAsynchronous() && probe().isEmpty();
    }

    /** Returns why the run ends here, or null if a stage goes on. */
    private @Nullable Termination judge() {
        if (stage instanceof CurvatureStage measuring && measuring.foundDescent()) {
            descent.engine().resumeFrom(plan.toEngine(statistics.best()));
            stage = descent;
        }
        Optional<Termination> ending = stage.termination();
        if (ending.isEmpty()) {
            return allowance() > 0 ? null : budgetSpent();
        }
        boolean wantsCurvature = plan.options().curvature() && stage.curvature().isEmpty();
        return wantsCurvature && ending.get().isAtSolution() ? beginCurvature(ending.get()) : ending.get();
    }

    private @Nullable Termination beginCurvature(Termination ending) {
        Optional<CurvatureChart> chart = plan.problem().isConstrained()
                ? answer(ending)
                        .map(Answer::sensitivities)
                        .map(surface -> CurvatureChart.ofSurface(plan, descent.solution(), surface))
                : Optional.of(CurvatureChart.ofBox(plan, descent.solution()));
        if (chart.isEmpty()) {
            return ending.adding("The curvature was not measured: under constraints that takes a converged point.");
        }
        int least = chart.get().leastEvaluations();
        if (allowance() < least) {
            return ending.adding("The curvature was not measured: it takes at least " + least
                    + " evaluations, and the budget had " + allowance() + " left.");
        }
        stage = new CurvatureStage(descent, chart.get(), ending, allowance());
        return null;
    }

    private Optional<Answer> answer(Termination ending) {
        return descent.engine()
                .answer()
                .filter(answer -> answer.termination().cause() == ending.cause()
                        || answer.termination().cause() == Cause.CONVERGED);
    }

    private Termination budgetSpent() {
        String spent = "The budget of " + plan.budget() + " evaluations is spent";
        return statistics.best().failed()
                ? new Termination(Cause.NO_FINITE_VALUE, spent + ", and all of them failed.")
                : new Termination(Cause.BUDGET_EXHAUSTED, spent + ".");
    }

    /** Returns the next points, unless the stage must first hear of one that is out. */
    Optional<Round> openRound() {
        Optional<double[]> probe = probe();
        if (probe.isPresent()) {
            return Optional.of(
                    new Round(new double[][] {probe.get()}, point -> Optional.empty(), 1, watch::judge, false));
        }
        double[][] points = stage.propose();
        if (points.length == 0) {
            return Optional.empty();
        }
        for (double[] point : points) {
            // A model may be a researcher's own, and the promise about the domain must not rest on it.
            if (!plan.admits(point)) {
                throw new IllegalStateException(
                        "a point outside the bounds or the linear constraints was proposed: " + Arrays.toString(point));
            }
        }
        Stage owner = stage;
        // In a box, the Hessian's count of evaluations is what it cost, so it takes only what an earlier run paid for.
        return Optional.of(new Round(
                points,
                point -> stage.equals(descent) ? Optional.empty() : descent.recall(point, plan.sharesRecent()),
                allowance(),
                samples -> deliver(owner, samples),
                stage.isAsynchronous()));
    }

    /** The search may have handed over to another stage while one of its points was out. */
    private void deliver(Stage owner, List<Sample> samples) {
        if (owner.equals(stage)) {
            stage.absorb(samples);
        } else {
            samples.forEach(descent::remember);
        }
    }

    private int allowance() {
        return plan.budget() - statistics.evaluations() - dispatcher.out().size();
    }

    RunSummary summary() {
        SampleLog history = statistics.history().copy();
        dispatcher.appendTo(history);
        Termination why = termination != null ? termination : Termination.stopped("The search has not ended yet.");
        Sample best = stage.solution();
        Engine engine = descent.engine();
        Sample raw = engine.noiseLevel().isEmpty()
                ? best
                : descent.recall(best.point(), true).orElse(best);
        Solution solution = Solution.of(plan, feasibility, best, raw, answer(why));
        Optional<LastModel> cutShort = engine.lastModel().filter(unused -> why.isCutShort() && !best.failed());
        Termination told = cutShort.filter(LastModel::hasTakenNoStep).isEmpty()
                        || !plan.problem().variables().grids().isEmpty()
                ? why
                : why.adding("The first stencil took all of the "
                        + (why.cause() == Cause.TIME_LIMIT ? "time" : "budget")
                        + ", before any model could choose a step.");
        return new RunSummary(
                plan.problem().variables(),
                plan.bounds(),
                solution,
                solution.feasible() || best.failed() ? told : told.adding("No feasible point was found."),
                statistics.evaluations(),
                statistics.failures(),
                Math.min(engine.checkEvaluations(), statistics.evaluations()),
                statistics.reused(),
                statistics.rounds(),
                Collections.unmodifiableList(history),
                engine.models(),
                engine.noiseLevel().isPresent() ? engine.noiseLevel().getAsDouble() : null,
                stage.curvature().orElse(null),
                cutShort.flatMap(model -> Prospects.of(plan, model, solution)).orElse(null));
    }
}
