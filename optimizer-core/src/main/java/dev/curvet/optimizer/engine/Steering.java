package dev.curvet.optimizer.engine;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.step.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Moves, bends and resizes the region in answer to the loop's steps, and says when the loop should hand back. */
abstract sealed class Steering permits ExactSteering, NoisySteering {

    /** A step shorter than this, in radii, is below what a model can resolve. */
    private static final double SHORTEST = 1e-6;

    /** The region grows to keep a move of its centre within this many radii. */
    private static final double FOLLOW = 3;

    /** Growth stops at this many scales, short of overflow. A run that needs more is unbounded. */
    private static final double WIDEST = 1e40;

    /** Repairs in a row, for each variable, after which the region shrinks anyway. */
    private static final double REPAIRS = 0.7;

    /** Why the loop hands back. */
    enum Exit {
        /** The model has nothing more to offer. */
        SETTLED,
        /** The noise should be tested for, or measured again. */
        DOUBT,
        /** The model crawls or has met an edge, and another would do better. */
        TROUBLE,
        /** The region has been small for so long that the objective may have kinks. */
        KINKS,
        UNBOUNDED
    }

    final Context context;
    final Goal goal;
    private final Edge edge;
    private Region region;

    /** The factor by which to resize once the model has had its repairs; 0 while it is trusted. */
    private double deferred;

    private int repairs;

    Steering(Context context, Region region, Goal goal) {
        this.context = context;
        this.region = region;
        this.goal = goal;
        this.edge = new Edge(context.trail());
    }

    /** Answers a model that sees nothing to gain. */
    abstract void afterEmptyStep();

    /** Answers a step that has a value. */
    abstract void afterValue(Trials.Outcome outcome);

    /** Answers a shrink that the model had no repair to put off. */
    void afterShrink() {}

    abstract @Nullable Exit ownExit();

    /** Takes note of the model on which the next step is planned. */
    void inspect(QuadraticModel model) {}

    final boolean metEdge() {
        return edge.isKnown();
    }

    final Region region() {
        return region;
    }

    final Region centerOn(Sample center) {
        // A model that searches along its step may have gone far beyond the region.
        double moved = center.equals(region.center()) ? 0 : Vectors.norm(region.toLocal(center.point()));
        region = context.scales().restrain(region.movedTo(center));
        if (moved > FOLLOW && moved < WIDEST) {
            resize(moved / FOLLOW);
        }
        context.findings().setCenter(center);
        return region;
    }

    final @Nullable Exit exit() {
        if (goal.runaway().isGone(region.center())) {
            return Exit.UNBOUNDED;
        }
        boolean small = context.scales().reach(region) < context.setup().tolerance();
        return goal.enough().test(region) || small ? Exit.SETTLED : ownExit();
    }

    final boolean distrustsModel() {
        return deferred > 0;
    }

    /** Bends the region and solves for the steps. Returns null if the model sees nothing to gain. */
    final @Nullable Trials plan(QuadraticModel quadratic, boolean bends) {
        if (Quadratics.isUsable(quadratic)) {
            Bend bend =
                    bends && !edge.isKnown() ? Bend.toward(quadratic, region, context) : new Bend(region, quadratic);
            region = bend.region();
            inspect(bend.model());
            Trials trials = new Trials(bend.model(), region, edge.fence(region), context.width());
            if (!isNegligible(trials.main())) {
                return trials;
            }
        }
        if (edge.isKnown()) {
            resize(Radius.HINDERED);
        } else {
            afterEmptyStep();
        }
        return null;
    }

    private boolean isNegligible(Step step) {
        Sample center = region.center();
        return !(step.decrease() > Math.ulp(center.value()) / 2)
                || step.length() < SHORTEST
                || context.scales().distance(center.point(), step.point())
                        < context.setup().tolerance() / 10;
    }

    final void afterStep(Trials.Outcome outcome) {
        boolean fenced = edge.record(outcome, region);
        if (fenced && !Radius.isPoor(outcome.ratio())) {
            resize(Radius.afterStepAlongEdge(outcome.step().length()));
        } else if (fenced && edge.wasCrossed()) {
            resize(Radius.afterCrossingEdge(region.dimension()));
        } else if (Double.isNaN(outcome.gain())) {
            resize(Radius.afterFailure(outcome.step().length()));
        } else {
            afterValue(outcome);
        }
    }

    /** The points with which to repair the model, turned back if they lie beyond a known edge. */
    final List<double[]> repairs(LocalModel model) {
        return wantedRepairs(model).stream().map(edge::mirror).toList();
    }

    List<double[]> wantedRepairs(LocalModel model) {
        return repairs < REPAIRS * region.dimension() ? model.repairs(context.width()) : List.of();
    }

    /** Answers a round of repairs, which is empty if the model wanted none. */
    void afterRepairs(List<Sample> samples) {
        repairs = samples.isEmpty() ? 0 : repairs + samples.size();
        if (samples.isEmpty()) {
            resize(deferred);
            afterShrink();
        } else if (samples.stream().allMatch(Sample::failed)) {
            resize(Radius.HINDERED);
        }
        deferred = 0;
    }

    final void resizeAfterFairStep(double factor) {
        repairs = 0;
        resize(factor);
    }

    final void resize(double factor) {

        region = region.scaled(factor > 1 && !(context.scales().reach(region) < WIDEST) ? 1 : factor);
    }

    final void resizeAfterRepairs(double factor) {
        deferred = factor;
    }
}
