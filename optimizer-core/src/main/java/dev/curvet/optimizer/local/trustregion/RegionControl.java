package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.hidden.HiddenConstraint;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.StepRule;
import dev.curvet.optimizer.step.CurvedWall;
import dev.curvet.optimizer.step.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Moves, bends and resizes the region in answer to the loop's steps, and says when the loop should hand back. */
public abstract sealed class RegionControl permits ExactControl, NoisyControl {

    /** Growth stops at this many scales, short of overflow. A run that needs more is unbounded. */
    private static final double WIDEST = 1e40;

    /** Repairs in a row, for each variable, after which the region shrinks anyway. */
    private static final double REPAIRS = 0.7;

    final SearchState state;
    final StoppingRules exits;
    private final HiddenConstraint edge;
    private Region region;

    /** The factor by which to resize once the model has had its repairs; 0 while it is trusted. */
    private double deferred;

    private int repairs;
    private boolean handsOver;
    private QuadraticModel lastModel;
    private Region modelRegion;

    RegionControl(SearchState state, Region region, StoppingRules exits) {
        this.state = state;
        this.region = region;
        this.exits = exits;
        this.lastModel = Quadratics.flat(region);
        this.modelRegion = region;
        this.edge = new HiddenConstraint(state.history());
    }

    /** Answers a model that sees nothing to gain. */
    abstract void afterEmptyStep();

    /** Answers a step that has a value. */
    abstract void afterValue(TrialSteps.BestStep outcome);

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
        LoopExit exit = handsOver ? LoopExit.SETTLED : exits.test(region, this instanceof NoisyControl);
        return exit != null ? exit : ownExit();
    }

    final boolean distrustsModel() {
        return deferred > 0;
    }

    /** Bends the region and solves for the steps. Returns null if the model sees nothing to gain. */
    final @Nullable TrialSteps plan(QuadraticModel quadratic, boolean bends, StepRule rule) {
        if (Quadratics.isUsable(quadratic)) {
            ShapeUpdate bend = bends && !edge.isKnown()
                    ? ShapeUpdate.toward(
                            quadratic,
                            region,
                            state.modelsOutputs() && region.center().outputCount() > 1
                                    ? ShapeUpdate.OUTPUTS_RATE
                                    : ShapeUpdate.RATE)
                    : new ShapeUpdate(region, quadratic);
            region = bend.region();
            lastModel = bend.model();
            modelRegion = region;
            inspect(bend.model());
            CurvedWall wall = edge.wall(region);
            TrialSteps trials = new TrialSteps(
                    reach -> rule.step(bend.model(), region, reach, wall),
                    state.problem().batchSize());
            region = region.movedTo(state.merit().rank(region.center()));
            handsOver = exits.isDoneAfterFit();
            boolean negligible = exits.isNegligible(trials.main(), region.center());
            if (!handsOver && !isFinal(trials.main(), negligible) && !negligible) {
                return trials;
            }
        }
        if (edge.isKnown()) {
            resize(RadiusRule.HINDERED);
        } else {
            afterEmptyStep();
        }
        return null;
    }

    /** Returns whether the check should take over in place of a step. */
    boolean isFinal(Step step, boolean negligible) {
        return false;
    }

    final void afterStep(TrialSteps.BestStep outcome) {

        boolean fenced = edge.record(outcome.step(), Double.isNaN(outcome.gain()), region);
        if (fenced && !RadiusRule.isPoor(outcome.ratio())) {
            resize(RadiusRule.afterStepAlongEdge(outcome.step().length()));
        } else if (fenced && edge.wasCrossed()) {
            resize(RadiusRule.afterCrossingEdge(region.dimension()));
        } else if (Double.isNaN(outcome.gain())) {
            resize(RadiusRule.afterFailure(outcome.step().length()));
        } else {
            afterValue(outcome);
        }
    }

    /** The points with which to repair the model, turned back if they lie beyond a known edge. */
    final List<double[]> repairs(LocalModel model) {
        return wantedRepairs(model).stream().map(edge::mirror).toList();
    }

    List<double[]> wantedRepairs(LocalModel model) {
        return repairs < REPAIRS * region.dimension()
                ? model.repairs(state.problem().batchSize())
                : List.of();
    }

    /** Answers a round of repairs, which is empty if the model wanted none. */
    void afterRepairs(List<Sample> samples) {
        repairs = samples.isEmpty() ? 0 : repairs + samples.size();
        if (samples.isEmpty()) {
            resize(deferred);
            afterShrink();
        } else if (samples.stream().allMatch(Sample::failed)) {
            resize(RadiusRule.HINDERED);
        }
        deferred = 0;
    }

    final void resizeAfterFairStep(double factor) {
        repairs = 0;
        resize(factor);
    }

    final void resize(double factor) {

        region = region.scaled(factor > 1 && !(state.scales().reach(region) < WIDEST) ? 1 : factor);
    }

    final void resizeAfterRepairs(double factor) {
        deferred = factor;
    }
}
