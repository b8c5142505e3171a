package dev.curvet.optimizer.local;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Models;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.check.Check;
import dev.curvet.optimizer.local.check.Finding;
import dev.curvet.optimizer.local.check.ValleyWalk;
import dev.curvet.optimizer.local.kink.BundleSearch;
import dev.curvet.optimizer.local.noise.NoiseProbe;
import dev.curvet.optimizer.local.start.InitialModel;
import dev.curvet.optimizer.local.start.Initialization;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.Termination.Cause;
import dev.curvet.optimizer.local.trustregion.LoopExit;
import dev.curvet.optimizer.local.trustregion.StoppingRules;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One local search, from its initial design to an answer, as a sequence of {@linkplain Phase phases}. */
public final class LocalSearch {
    /** A gain below this share of both the value and its range nearby is slight. */
    private static final double SLIGHT = 1e-8;

    /** The search has stalled after this many checks in a row with only a slight gain between them. */
    private static final int MOST_SETBACKS = 3;

    /** What a search can be doing. */
    enum Phase {
        /** Runs the trust-region loop, until it settles, crawls or diverges. */
        DESCEND("descend"),
        /** Lays a fresh stencil and judges the point. Descent leads back to the loop, in the stencil's frame. */
        CHECK("check"),
        /** Follows a kink that the check met, and then checks again. */
        FOLLOW_KINK("kink"),
        /** Looks around a minimum. Lower ground leads back to the loop. */
        LOOK_AROUND("look"),
        /** Tests whether the values still fall beyond a point that is out of reach. */
        FOLLOW_RAY("ray");

        /** Its name in the debug log. */
        private final String label;

        Phase(String label) {
            this.label = label;
        }
    }

    private final SearchState state;
    private final NoiseProbe probe;
    private final Predicate<Region> hopeless;
    private final StoppingRules exits;
    private final ModelSupervisor supervisor;
    private final ModelChoice choice;
    private final UnboundednessProbe ray;
    private final Drift drift;
    private final Consumer<Sample> onCenter;

    /** Where the search stands, and the quadratic that it knows there. */
    private Region region;

    private QuadraticModel model;
    private @Nullable Finding last;
    private @Nullable Sample kinkMinimum;
    private double margin;
    private int setbacks;
    private boolean crawling;
    private boolean kinkMetByLoop;
    private int driftingCrawls;

    private LocalSearch(
            SearchState state,
            List<Sample> trail,
            Predicate<Region> hopeless,
            Consumer<Sample> onCenter,
            InitialModel initial) {
        this.state = state;
        this.probe = new NoiseProbe(state);
        this.hopeless = hopeless;
        this.exits = new StoppingRules(state, initial.first(), hopeless);
        this.drift = new Drift(state);
        this.onCenter = onCenter.andThen(drift::add);
        this.supervisor = new ModelSupervisor(state, probe, exits, this.onCenter);
        this.choice = new ModelChoice(state);
        this.ray = new UnboundednessProbe(state, exits.divergence());
        this.region = initial.region();
        this.model = initial.guess();
        state.history().beginAt(initial.first(), initial.spread());
        trail.forEach(drift::add);
        drift.add(initial.first());
    }

    /**
     * Searches from the state's start.
     *
     * @param trail the way by which other searches came to the start, if they did
     * @param looksFinished whether the state holds the samples of a run that had finished, so that a check comes first
     * @param hopeless whether to drop the search unchecked, because another has done better
     * @param onCenter hears of each centre
     */
    public static Task<Answer> run(
            SearchState state,
            List<Sample> trail,
            boolean looksFinished,
            Predicate<Region> hopeless,
            Consumer<Sample> onCenter) {
        Sample none = Sample.of(state.scales().start(), Double.NaN);
        return new Initialization(
                        state,
                        state.run().errors().goalNoise(),
                        looksFinished || new ModelChoice(state).current().equals(Models.reuse()))
                .run()
                .then(initial -> initial.isEmpty()
                        ? Task.done(new Answer(
                                none, Cause.NO_FINITE_VALUE, "The objective failed at and all around the start."))
                        : new LocalSearch(state, trail, hopeless, onCenter, initial.get()).begin(looksFinished));
    }

    private Task<Answer> begin(boolean looksFinished) {
        if (!looksFinished) {
            return enter(Phase.DESCEND);
        }
        return probe.measureError(region).andThen(() -> {
            if (state.isNoisy() || !choice.current().equals(Models.reuse())) {
                exits.handOverAtOnce();
            } else {
                // The problem may have changed since. A model that reuses the samples tells at no cost, given room to
                // step.
                double[] x = center().point();
                double[] radii = IntStream.range(0, x.length)
                        .mapToDouble(i -> state.scales().firstRadius(x, i))
                        .toArray();
                region = Region.around(center(), radii, state.problem().box());
                model = Quadratics.flat(region);
            }
            return state.isNoisy() ? widenForNoise() : enter(Phase.DESCEND);
        });
    }

    private Task<Answer> widenForNoise() {
        region = supervisor.regrown(region);
        model = Quadratics.flat(region);
        return enter(Phase.DESCEND);
    }

    private Task<Answer> enter(Phase phase) {
        state.count().setChecking(phase == Phase.CHECK || phase == Phase.LOOK_AROUND);
        choice.tracer().note(phase.label, region);
        return switch (phase) {
            case DESCEND -> descend();
            case CHECK -> check();
            case FOLLOW_KINK -> followKink(kinkMetByLoop);
            case LOOK_AROUND -> lookAround(Objects.requireNonNull(last));
            case FOLLOW_RAY ->
                ray.follow(center()).then(answer -> answer.map(this::end).orElseGet(this::descendFromLowest));
        };
    }

    private Sample center() {
        return region.center();
    }

    private Task<Answer> descend() {
        exits.restart(center());
        return supervisor.descend(region, model).then(descent -> {
            region = descent.control().region();
            model = descent.control().lastModel();
            crawling = descent.exit() == LoopExit.CRAWLING;
            if (state.problem().bareLoop()) {
                return end(unchecked(descent.exit()));
            }
            if (hopeless.test(region)) {
                return end(new Answer(center(), Cause.STALLED, "The search was dropped for a better one."));
            }
            kinkMetByLoop = descent.exit() == LoopExit.KINKED;
            return enter(
                    descent.exit() == LoopExit.DIVERGED
                            ? Phase.FOLLOW_RAY
                            : kinkMetByLoop ? Phase.FOLLOW_KINK : Phase.CHECK);
        });
    }

    private Answer unchecked(LoopExit exit) {
        return exit == LoopExit.DIVERGED
                ? new Answer(
                        center(),
                        Cause.STALLED,
                        "The search ran off, and the bare loop does not test whether the objective is unbounded.",
                        exits.divergence().runaways(center().point()))
                : new Answer(
                        center(),
                        Cause.STALLED,
                        "The model finds no more descent, and the bare loop does not check for a minimum.");
    }

    private Task<Answer> descendFromLowest() {
        region = region.movedTo(state.history().lowest());
        return enter(Phase.DESCEND);
    }

    private Task<Answer> check() {
        boolean wasNoisy = state.isNoisy();
        state.stepper().settlePenalty();
        state.history().rankAgain();
        region = region.movedTo(state.merit().rank(center()));
        return probe.measureError(region)
                .then(error -> !wasNoisy && state.isNoisy()
                        ? widenForNoise()
                        : new Check(state, probe, region, model.hessian(), error)
                                .run()
                                .then(this::afterCheck));
    }

    private Task<Answer> afterCheck(Finding finding) {

        Sample from = center();
        region = finding.region();
        model = finding.model();
        drift.add(center());
        double relief = state.relief(center());
        if (exits.divergence().hasBeenFar(center())
                && center().value() < 0
                && Math.max(finding.error().leastGain(), finding.riseOverUlps())
                        > -Math.sqrt(SLIGHT) * center().value()) {
            return end(ray.abandon(center()));
        }
        margin = SLIGHT * Math.min(Math.abs(center().value()), relief)
                + finding.error().leastGain();
        Sample before = last == null ? null : state.merit().rank(last.center());
        boolean moved = before == null
                || (before.value() - center().value() > margin
                        && !(finding.kind() == Finding.Verdict.KINK
                                ? state.scales().distance(before.point(), center().point()) <= SLIGHT
                                : state.scales().isWithin(SLIGHT, before.point(), center().point())));

        setbacks = moved ? 0 : setbacks + 1;
        last = finding;
        kinkMetByLoop = false;
        return switch (finding.kind()) {
            case MINIMUM -> state.isFeasible(center()) ? enter(Phase.LOOK_AROUND) : endInfeasible();
            case DESCENT ->
                setbacks == MOST_SETBACKS
                        ? stall("Fresh stencils keep finding slight descent that the model cannot follow.")
                        : crawling || !drift.runaways(center()).isEmpty() ? leaveCrawl(finding, from) : resume(finding);
            case KINK ->
                setbacks == 0 && BundleSearch.isPossible(state)
                        ? enter(Phase.FOLLOW_KINK)
                        : retry(
                                finding,
                                false,
                                "The objective has a kink at the best point, and no search along it gains.");
            case EDGE ->
                retry(
                        finding,
                        setbacks == 0,
                        "The best point lies on the edge of a region where the objective fails or jumps.");
            case UNCERTAIN ->
                retry(
                        finding,
                        setbacks == 0,
                        "The objective is too rough or too noisy at the best point for a stencil to judge it.");
        };
    }

    /** After a check that could not judge, the loop goes on if it has been gaining or has a sturdier model left. */
    private Task<Answer> retry(Finding finding, boolean gaining, String otherwise) {
        if (!gaining && !choice.hasFallback()) {
            return stall(otherwise);
        }
        choice.fallBack();
        return resume(finding);
    }

    /** A loop that crawls is most often in a valley that bends. It is walked along, unless it keeps leading outward. */
    private Task<Answer> leaveCrawl(Finding finding, Sample from) {
        List<Integer> runaways = drift.runaways(center());
        if (!crawling && Math.abs(center().value()) < Math.abs(from.value()) / 2) {
            // On a slope that fades, the check's line gets to the end sooner than the loop.
            exits.handOverAtOnce();
        }
        driftingCrawls = runaways.isEmpty() ? 0 : driftingCrawls + (crawling ? 1 : 0);
        crawling = false;
        if (driftingCrawls >= MOST_SETBACKS && state.isFeasible(center())) {
            return end(Answer.runningOff(center(), runaways));
        }
        if (state.modelsOutputs() || finding.valleys().loose().isEmpty()) {
            return resume(finding);
        }
        return new ValleyWalk(state, finding).descend(from).andThen(() -> {
            region = region.movedTo(state.history().lowest());
            state.history().add(center());
            drift.add(center());
            return resume(finding);
        });
    }

    private Task<Answer> resume(Finding finding) {
        if (!finding.valleys().hasFlat()) {
            state.scales().forgetInert();
        }
        return enter(Phase.DESCEND);
    }

    private Task<Answer> stall(String reason) {
        if (!state.isFeasible(center())) {
            return endInfeasible();
        }
        List<Integer> runaways = drift.runaways(center());
        return end(
                runaways.isEmpty()
                        ? new Answer(center(), Cause.STALLED, reason)
                        : Answer.runningOff(center(), runaways));
    }

    /** Leaves a point nearer feasibility, if it finds one, for the run to search from. */
    private Task<Answer> endInfeasible() {
        return (state.problem().lookFar() ? Initialization.seekFeasibility(state, center()) : Task.done())
                .andThen(() -> end(new Answer(
                        center(),
                        Cause.STALLED,
                        "No step from the last point lowers the violation of the constraints.")));
    }

    /** A kink that the loop has met may be left behind. One that the check has met lies at the point. */
    private Task<Answer> followKink(boolean metByLoop) {
        Predicate<Region> isOver = at -> hopeless.test(at) || exits.divergence().isFar(at.center());
        return new BundleSearch(state, probe, region, metByLoop, onCenter, isOver)
                .run()
                .then(outcome -> {
                    region = outcome.finding().region();
                    model = outcome.finding().model();
                    crawling = false;
                    return switch (outcome.ending()) {
                        case ON_KINK -> acceptKink(outcome.finding());

                        case LEFT -> state.isNoisy() ? widenForNoise() : enter(Phase.DESCEND);
                        // Where no kink passes through the point, only the smooth check may call it a minimum.
                        case BESIDE_KINK, STUCK -> enter(Phase.CHECK);
                    };
                });
    }

    private Task<Answer> acceptKink(Finding minimum) {
        last = minimum;
        margin = minimum.margin();
        kinkMinimum = minimum.center();
        return enter(Phase.LOOK_AROUND);
    }

    private Task<Answer> lookAround(Finding minimum) {
        return new LookAround(state, minimum, drift).run().then(outlook -> {
            if (outlook.answer().isPresent()) {
                Answer answer = outlook.answer().get();
                return end(
                        answer.is(Cause.CONVERGED) && answer.sample().equals(kinkMinimum) ? answer.onKink() : answer);
            }
            state.history().add(outlook.lower());
            region = region.movedTo(outlook.lower());
            List<Integer> runaways = drift.runaways(center());
            driftingCrawls = runaways.isEmpty() ? 0 : driftingCrawls + 1;
            return outlook.far()
                    ? designAfresh()
                    : driftingCrawls >= MOST_SETBACKS ? end(Answer.runningOff(center(), runaways)) : enter(Phase.CHECK);
        });
    }

    private Task<Answer> designAfresh() {
        state.count().setChecking(false);
        state.history().forgetRecent();
        return Initialization.designAfresh(state, state.run().errors().goalNoise())
                .then(design -> {
                    region = design.region();
                    model = design.guess();
                    return enter(Phase.DESCEND);
                });
    }

    private Task<Answer> end(Answer answer) {
        state.count().setChecking(false);
        choice.tracer().note("end", region.movedTo(answer.sample()));
        return Task.done(answer.margin() > 0 ? answer : answer.with(margin, answer.ineffective()));
    }
}
