package dev.curvet.optimizer.local;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Models;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.check.Finding;
import dev.curvet.optimizer.local.check.OptimalityCheck;
import dev.curvet.optimizer.local.kink.KinkSearch;
import dev.curvet.optimizer.local.noise.NoiseDetector;
import dev.curvet.optimizer.local.noise.ValueError;
import dev.curvet.optimizer.local.start.InitialModel;
import dev.curvet.optimizer.local.start.Initialization;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.Termination.Cause;
import dev.curvet.optimizer.local.trustregion.LoopExit;
import dev.curvet.optimizer.local.trustregion.RegionControl;
import dev.curvet.optimizer.local.trustregion.StoppingRules;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One local search, from its initial design to an answer, as a sequence of {@linkplain Phase phases}. */
public final class LocalSearch {
    /** A gain below this share of both the value and the decrease so far is slight. */
    private static final double SLIGHT = 1e-8;

    /** The search has stalled after this many checks in a row with only a slight gain between them. */
    private static final int MOST_SETBACKS = 3;

    /** What a search can be doing. */
    enum Phase {
        /** Runs the trust-region loop, until it settles, crawls or diverges. */
        DESCEND,
        /** Lays a fresh GSH and judges the point. Descent leads back to the loop, in the GSH's frame. */
        CHECK,
        /** Follows a kink that the check met, and then checks again. */
        FOLLOW_KINK,
        /** Looks around a minimum. Lower ground leads back to the loop, with a new initial design. */
        LOOK_AROUND,
        /** Tests whether the values still fall beyond a point that is out of reach. */
        FOLLOW_RAY
    }

    private final SearchState state;
    private final ModelSupervisor supervisor;
    private final NoiseDetector detector;
    private final Predicate<Region> hopeless;

    private final StoppingRules exits;

    /** Where the search stands, and the quadratic that it knows there. */
    private Finding current;

    private @Nullable Sample lastChecked;
    private ValueError error = new ValueError(0, 0, false);
    private final double spread;
    private double kinkHeight;
    private int setbacks;
    private int layings;
    private boolean doubted;

    private LocalSearch(
            SearchState state, ModelSupervisor supervisor, Predicate<Region> hopeless, InitialModel initial) {
        this.state = state;
        this.supervisor = supervisor;
        this.detector = supervisor.detector();
        this.hopeless = hopeless;

        state.history().beginAt(initial.first(), initial.spread());
        this.exits = new StoppingRules(state, hopeless);
        this.current = Finding.unchecked(initial.region(), initial.guess());
        this.spread = initial.spread();

        detector.setSpread(initial.spread());
    }

    /**
     * Searches from the state's start.
     *
     * @param looksFinished whether the state holds the samples of a run that had finished, so that a check comes first
     * @param hopeless whether to drop the search unchecked, because another has done better
     */
    public static Task<Answer> begin(
            SearchState state, ModelSupervisor supervisor, boolean looksFinished, Predicate<Region> hopeless) {
        Sample none = Sample.of(state.scales().start(), Double.NaN);
        return new Initialization(
                        state,
                        supervisor.detector().noise(),
                        looksFinished || supervisor.choice().current().equals(Models.reuse()))
                .run()
                .then(initial -> initial.isEmpty()
                        ? Task.done(new Answer(
                                none, Cause.NO_FINITE_VALUE, "The objective failed at and all around the start."))
                        : new LocalSearch(state, supervisor, hopeless, initial.get()).begin(looksFinished));
    }

    private Task<Answer> begin(boolean looksFinished) {
        if (!looksFinished) {
            return enter(Phase.DESCEND);
        }
        exits.handOverAtOnce();
        return detector.measureError(state.history(), current.region()).then(measured -> {
            if (detector.noise().isPresent()) {
                widenForNoise();
            }
            return enter(Phase.DESCEND);
        });
    }

    private void widenForNoise() {
        Region wide = supervisor.regrown(state, current.region());
        current = Finding.unchecked(wide, Quadratics.flat(wide));
    }

    private Task<Answer> enter(Phase phase) {
        state.count().setChecking(phase == Phase.CHECK || phase == Phase.LOOK_AROUND);
        return switch (phase) {
            case DESCEND -> descend();
            case CHECK -> check();
            case FOLLOW_KINK -> followKink();
            case LOOK_AROUND -> lookAround();
            case FOLLOW_RAY -> ray().follow(center());
        };
    }

    private UnboundednessProbe ray() {
        return new UnboundednessProbe(state, exits.divergence(), this::descendFrom);
    }

    private Sample center() {
        return current.region().center();
    }

    private double decrease() {
        return state.history().decreaseTo(center());
    }

    /** The size of the changes that matter. Before any decrease, the first stencil's may be those of a distant wall. */
    private double height() {
        double size = Math.abs(center().value());
        return decrease() > 0 ? decrease() : size > 0 ? Math.min(spread, size) : spread;
    }

    private Task<Answer> descend() {
        exits.restart();
        return supervisor
                .descend(state, current.region(), current.model(), exits)
                .then(descent -> {
                    RegionControl control = descent.control();
                    current = Finding.unchecked(control.region(), control.lastModel());
                    if (hopeless.test(control.region())) {
                        return end(Cause.STALLED, "The search was dropped for a better one.");
                    }
                    return enter(descent.exit() == LoopExit.DIVERGED ? Phase.FOLLOW_RAY : Phase.CHECK);
                });
    }

    private Task<Answer> check() {
        boolean wasNoisy = detector.noise().isPresent();
        state.stepper().settlePenalty();
        state.history().rankAgain();
        current = current.movedTo(state.setup().formulation().rank(center()));
        return detector.measureError(state.history(), current.region()).then(measured -> {
            if (!wasNoisy && detector.noise().isPresent()) {
                widenForNoise();
                return enter(Phase.DESCEND);
            }
            OptimalityCheck check = new OptimalityCheck(
                    state, current.region(), current.model().hessian(), height(), measured, ++layings < MOST_SETBACKS);
            return check.run().then(finding -> afterCheck(finding, check.error()));
        });
    }

    private Task<Answer> afterCheck(Finding finding, ValueError found) {
        if (finding.kind() == Finding.Kind.MISLAID) {
            return enter(Phase.CHECK);
        }
        current = finding;
        error = found;
        layings = 0;
        if (exits.divergence().hasBeenFar(center())
                && Math.max(error.leastGain(), finding.riseOverUlps()) > Math.sqrt(SLIGHT) * height()) {
            return ray().abandon(center());
        }
        double value = center().value();
        double slight = SLIGHT * Math.min(Math.abs(value), decrease()) + error.leastGain();
        boolean moved = lastChecked == null
                || (state.setup().formulation().rank(lastChecked).value() - value > slight
                        && !state.scales().isWithin(state.setup().tolerance(), lastChecked.point(), center().point()));
        setbacks = moved ? 0 : setbacks + 1;
        Finding.Kind kind = credited(finding);
        doubted = finding.kind() == Finding.Kind.UNCERTAIN;
        lastChecked = center();
        Merit formulation = state.setup().formulation();
        if (finding.kind() != Finding.Kind.DESCENT && !formulation.isFeasible(center())) {
            formulation.constraints().relax();
        }
        return switch (kind) {
            case MINIMUM -> formulation.isFeasible(center()) ? enter(Phase.LOOK_AROUND) : endInfeasible();
            case DESCENT ->
                exits.hasLevelledOut()
                        ? enter(Phase.LOOK_AROUND)
                        : setbacks < MOST_SETBACKS
                                ? resume()
                                : end(
                                        Cause.STALLED,
                                        "Fresh stencils keep finding slight descent that the model cannot follow.");
            case KINK ->
                setbacks == 0 && !detector.noise().isPresent()
                        ? enter(Phase.FOLLOW_KINK)
                        : retry(false, "The objective has a kink at the best point, and no search along it gains.");
            case EDGE ->
                retry(setbacks == 0, "The best point lies on the edge of a region where the objective fails or jumps.");
            case UNCERTAIN, MISLAID ->
                retry(
                        setbacks == 0,
                        "The objective is too rough or too noisy at the best point for a stencil to judge it.");
        };
    }

    /**
     * A first stencil that is not smooth may only have met a steep wall, and needs a second. And a check does not overrule
     * the doubt of another at the same place, or enough tries would pass any point: that takes a fresh search.
     */
    private Finding.Kind credited(Finding finding) {
        boolean weak = lastChecked == null ? !finding.smooth() : doubted && setbacks > 0;
        return finding.kind() == Finding.Kind.MINIMUM
                        && weak
                        && !detector.noise().isPresent()
                ? Finding.Kind.UNCERTAIN
                : finding.kind();
    }

    /** After a check that could not judge, the loop goes on if it has been gaining or has a sturdier model left. */
    private Task<Answer> retry(boolean gaining, String otherwise) {
        if (!gaining && !supervisor.choice().hasFallback()) {
            return state.setup().formulation().isFeasible(center()) ? end(Cause.STALLED, otherwise) : endInfeasible();
        }
        supervisor.choice().fallBack();
        return resume();
    }

    private Task<Answer> resume() {
        if (!current.hasFlatAxis()) {
            state.scales().forgetInert();
        }
        return enter(Phase.DESCEND);
    }

    /** Leaves a point nearer feasibility, if it finds one, for the run to search from. */
    private Task<Answer> endInfeasible() {
        Supplier<Task<Answer>> giveUp =
                () -> end(Cause.STALLED, "No step from the last point lowers the violation of the constraints.");
        return state.setup().lookFar()
                ? Initialization.seekFeasibility(state, center()).andThen(giveUp)
                : giveUp.get();
    }

    private Task<Answer> followKink() {
        double before = center().value();
        return new KinkSearch(state, kinkHeight > 0 ? kinkHeight : Math.max(decrease(), spread), error.deviation())
                .run()
                .andThen(() -> {
                    current = current.movedTo(state.history().lowest());
                    kinkHeight = before - center().value();
                    state.history().add(center());
                    return enter(Phase.CHECK);
                });
    }

    private Task<Answer> lookAround() {
        if (detector.noise().isPresent()) {
            return current.kind() == Finding.Kind.MINIMUM
                    ? end(Answer.converged(
                            current,
                            "A fresh stencil found no descent that stands out from the noise.",
                            List.of(),
                            List.of()))
                    : enter(Phase.DESCEND);
        }
        return new LookAround(state, current, error)
                .run()
                .then(answer -> answer.isPresent()
                        ? end(answer.get())
                        : current.kind() == Finding.Kind.MINIMUM
                                ? designAfresh()
                                : descendFrom(state.history().lowest()));
    }

    private Task<Answer> designAfresh() {
        state.count().setChecking(false);
        state.history().forgetRecent();
        return Initialization.designAfresh(state, detector.noise()).then(design -> {
            current = Finding.unchecked(design.region(), design.guess());
            return enter(Phase.DESCEND);
        });
    }

    private Task<Answer> descendFrom(Sample sample) {
        current = current.movedTo(sample);
        return enter(Phase.DESCEND);
    }

    private Task<Answer> end(Cause cause, String reason) {
        return end(new Answer(center(), cause, reason));
    }

    private Task<Answer> end(Answer answer) {
        state.count().setChecking(false);
        return Task.done(answer);
    }
}
