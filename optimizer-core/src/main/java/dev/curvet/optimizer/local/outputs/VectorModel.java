package dev.curvet.optimizer.local.outputs;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Packed;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.PlannedStep;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.StepRule;
import dev.curvet.optimizer.merit.OutputQuadratics;
import dev.curvet.optimizer.step.CurvedWall;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Regions;
import dev.curvet.optimizer.step.Step;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model of every output, which steps to the minimum of their merit. The loop sees a quadratic that sums it up. */
public abstract sealed class VectorModel implements LocalModel, StepRule
        permits InterpolatedOutputs, DifferencedOutputs {
    /** Up to this many variables, samples are reused. Beyond, a refit for every evaluation takes too long. */
    private static final int MOST_FOR_REUSE = 40;

    /** The outputs have Hessians of their own while these take at most so many numbers; then only an objective has. */
    private static final long MOST_HESSIAN_ENTRIES = 6_000_000;

    final SearchState state;

    /** The models, in the local coordinates of {@link #frame}. */
    OutputQuadratics models;

    Region frame;

    VectorModel(SearchState state, Region region, QuadraticModel guess) {
        int n = region.dimension();
        int m = region.center().outputCount();
        this.state = state;
        this.frame = region;
        double[] @Nullable [] hessians = new double[m][];
        boolean all = curvesEvery(n, m);
        int curved = all ? m : state.merit().goal().isFit() ? 0 : 1;
        IntStream.range(0, curved).forEach(i -> hessians[i] = new double[Packed.length(n)]);
        OutputQuadratics blank = new OutputQuadratics(region.center().outputs(), Matrices.zeros(m, n), hessians, null);
        if (m == 1 && !state.merit().goal().isFit()) {
            hessians[0] = Packed.pack(Matrices.times(state.merit().goal().factor(0), guess.hessian()));
            this.models = blank;
        } else {
            this.models = state.stepper()
                    .lastModels(region)
                    .filter(OutputQuadratics::isFinite)
                    .orElse(blank);
        }
    }

    /** Returns whether the model for so many variables reuses samples, or else takes differences. */
    public static boolean reuses(int dimension) {
        return dimension <= MOST_FOR_REUSE;
    }

    /** Returns whether each of so many outputs has a Hessian of its own. */
    public static boolean curvesEvery(int dimension, int outputs) {
        return (long) outputs * Packed.length(dimension) <= MOST_HESSIAN_ENTRIES;
    }

    /** Makes the model that suits the size of the problem, unless reuse is asked for. */
    public static VectorModel create(SearchState state, Region region, QuadraticModel guess, boolean reuse) {
        return reuse
                ? new InterpolatedOutputs(state, region, guess)
                : new DifferencedOutputs(state, region, guess, state.isNoisy());
    }

    /** Takes the models to another region's local coordinates. They stay centred where they were. */
    final void moveTo(Region region) {
        models = modelsIn(region);
        frame = region;
    }

    private OutputQuadratics modelsIn(Region region) {
        double[][] axes = Regions.axesIn(region, frame);
        double growth = axes[0][0];
        for (int i = 0; i < axes.length; i++) {
            axes[i][i] -= growth;
        }
        if (Matrices.maxAbs(axes) > 1e-9 * growth) {
            return models.along(Regions.axesIn(region, frame));
        }
        return Math.abs(growth - 1) > 1e-9 ? models.scaled(growth) : models;
    }

    /** Returns the quadratic that sums the models up, or one that is not finite if they are not. */
    final QuadraticModel summary() {
        int n = frame.dimension();
        return models.isFinite()
                ? state.stepper().summary(models)
                : Quadratics.diagonal(frame, Vectors.with(new double[n], 0, Double.NaN), new double[n]);
    }

    @Override
    public final Supplier<OutputQuadratics> outputs() {
        OutputQuadratics fitted = models;
        return () -> fitted;
    }

    @Override
    public final Step step(QuadraticModel model, Region region, double reach, @Nullable CurvedWall edge) {
        return state.stepOn(modelsIn(region), region, reach, walls(edge), false);
    }

    @Override
    public final PlannedStep plan(QuadraticModel model, Region region, @Nullable CurvedWall edge) {
        OutputQuadratics moved = modelsIn(region);
        PlannedStep planned = state.planOn(moved, region, 1, walls(edge));
        return new PlannedStep(planned.step(), () -> {
            models = moved;
            frame = region;
            planned.take();
        });
    }

    private static List<HalfSpace> walls(@Nullable CurvedWall edge) {
        return edge == null ? List.of() : List.of(edge.tangent());
    }
}
