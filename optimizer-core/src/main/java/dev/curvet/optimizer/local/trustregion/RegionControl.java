package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.hidden.HiddenConstraint;
import dev.curvet.optimizer.local.state.PlannedStep;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.StepRule;
import dev.curvet.optimizer.step.CurvedWall;
import dev.curvet.optimizer.step.Step;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Moves, bends and resizes the region in answer to the loop's steps, and says when the loop should hand back. It carries
 * out what {@link RadiusRule}, {@link Repairs} and the other small records of this package decide.
 */
public abstract sealed class RegionControl permits ExactControl, NoisyControl {

    /** Growth stops at this many scales, short of overflow. A run that needs more is unbounded. */
    private static final double WIDEST = 1e40;

    final SearchState state;
    final StoppingRules exits;
    private final HiddenConstraint edge;
    private Region region;

    private Repairs repairs = Repairs.NONE;

    /** The logarithm of the product of all factors on the region. */
    private double level;

    private boolean handsOver;
    private QuadraticModel lastModel;
    private Region modelRegion;

    /** What the loop would do on a fit: bend the region, and step within an edge if one is known. */
    record Plan(ShapeUpdate bend, @Nullable CurvedWall wall, PlannedStep planned) {}

    RegionControl(SearchState state, Region region, StoppingRules exits) {
        this.state = state;
        this.region = region;
        this.exits = exits;
        this.lastModel = Quadratics.flat(region);
        this.modelRegion = region;
        this.edge = new HiddenConstraint(state.history());
    }

    /** Answers a model that sees nothing to gain. */
    abstract Resize afterEmptyStep();

    /** Answers a step that has a value. */
    abstract Resize afterValue(StepOutcome outcome);

    /** Answers a shrink that the model had no repair to put off. */
    void afterShrink() {}

    abstract @Nullable LoopExit ownExit();

    /** Takes note of the model on which the next step is planned. */
    void inspect(QuadraticModel model) {}

    final boolean metEdge() {
        return edge.isKnown();
    }

    public final Region region() {
        return region;
    }

    /** Returns the curvature of the last model, in the present region. */
    public final QuadraticModel lastModel() {
        int n = region.dimension();
        double growth = Vectors.maxAbs(modelRegion.toLocalOffset(region.offset(Vectors.with(new double[n], 0, 1))));
        QuadraticModel model = QuadraticModel.of(
                new double[n],
                region.center().value(),
                new double[n],
                Matrices.times(growth * growth, lastModel.hessian()));
        return Quadratics.isUsable(model) ? model : Quadratics.flat(region);
    }

    final Region centerOn(Sample center) {
        region = state.scales().restrain(region.movedTo(center));

        return region;
    }

    final @Nullable LoopExit exit() {
        if (!state.modelsOutputs() && state.watch().approaches(region, state.history())) {
            return LoopExit.CONSTRAINT_NEAR;
        }
        LoopExit exit = handsOver ? LoopExit.SETTLED : exits.test(region, this instanceof NoisyControl);
        return exit != null ? exit : ownExit();
    }

    final boolean distrustsModel() {
        return repairs.areDue();
    }

    /** Plans a step on a usable fit, and changes nothing. */
    final Plan plan(QuadraticModel quadratic, boolean bends, StepRule rule) {
        boolean several = state.modelsOutputs() && region.center().outputCount() > 1;
        ShapeUpdate bend = bends && !edge.isKnown()
                ? ShapeUpdate.toward(quadratic, region, several ? ShapeUpdate.OUTPUTS_RATE : ShapeUpdate.RATE)
                : new ShapeUpdate(region, quadratic);
        CurvedWall wall = edge.estimate(bend.region());
        return new Plan(bend, wall, rule.plan(bend.model(), bend.region(), wall));
    }

    /** Makes a plan the search's own. Returns its step, unless that is not worth an evaluation. */
    final Optional<TrialStep> take(Plan plan) {
        modelRegion = plan.bend.region();
        lastModel = plan.bend.model();
        inspect(lastModel);
        edge.adopt(modelRegion, plan.wall);
        Step step = plan.planned.take();
        region = modelRegion.movedTo(state.merit().rank(modelRegion.center()));
        handsOver = exits.isDoneAfterFit();
        boolean negligible = exits.isNegligible(step, region.center());
        return !handsOver && !isFinal(step, negligible) && !negligible
                ? Optional.of(new TrialStep(step, region.center(), level))
                : Optional.empty();
    }

    /** Answers a fit that gave no step. */
    final void afterNoStep() {
        apply(edge.isKnown() ? Resize.atObstacle(RadiusRule.HINDERED) : afterEmptyStep());
    }

    /** Returns whether the check should take over in place of a step. */
    boolean isFinal(Step step, boolean negligible) {
        return false;
    }

    /** Takes note of where a step went. */
    void noteStep(TrialStep trial, StepOutcome outcome) {}

    final void afterStep(TrialStep trial, StepOutcome outcome) {
        noteStep(trial, outcome);
        boolean fenced = edge.record(trial.step(), outcome.failed(), region);
        apply(RadiusRule.atObstacle(outcome, fenced, region.dimension())
                .orElseGet(() -> afterValue(outcome))
                .since(StrictMath.exp(level - trial.level())));
    }

    /** The points with which to repair the model, turned back if they lie beyond a known edge. */
    final List<double[]> repairs(LocalModel model) {
        return wantedRepairs(model).stream().map(edge::mirror).toList();
    }

    List<double[]> wantedRepairs(LocalModel model) {
        return repairs.mayGoOn(region.dimension())
                ? model.repairs(state.problem().batchSize())
                : List.of();
    }

    /** Answers a round of repairs, which is empty if the model wanted none. */
    void afterRepairs(List<Sample> samples) {
        resize(repairs.factorAfter(samples));
        repairs = repairs.afterRound(samples);
        if (samples.isEmpty()) {
            afterShrink();
        }
    }

    private void apply(Resize decision) {
        repairs = repairs.after(decision);
        if (decision.ground() != Resize.Ground.DOUBT) {
            resize(decision.factor());
        }
    }

    private void resize(double factor) {
        double allowed = factor > 1 && !(state.scales().reach(region) < WIDEST) ? 1 : factor;
        region = region.scaled(allowed);
        level += StrictMath.log(allowed);
    }
}
