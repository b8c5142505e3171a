package dev.curvet.optimizer.local.outputs;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Packed;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.interpolation.Geometry;
import dev.curvet.hessian.interpolation.GeometrySteps;
import dev.curvet.hessian.interpolation.InterpolationSet;
import dev.curvet.hessian.interpolation.KernelSystem;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.StepRule;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.merit.OutputQuadratics;
import dev.curvet.optimizer.merit.PenaltyStep;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.problem.LossFunction;
import dev.curvet.optimizer.problem.OutputRoles;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.problem.Sense;
import dev.curvet.optimizer.step.CurvedWall;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Regions;
import dev.curvet.optimizer.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The same model as {@link InterpolatedOutputs}, for the squares of many exact residuals in few variables. It fits all at
 * once, and steps on the few quadratics to which they {@linkplain ResidualColumns#compressed compress}.
 */
public final class CompressedResiduals implements LocalModel, StepRule {
    /** Compression takes time that grows with the fourth power of the variables, and pays up to so many. */
    private static final int MOST_VARIABLES = 8;

    private final SearchState state;
    private final double[] weights;
    private final InterpolationSet neighbours;

    /** Steps on a plain sum of squares, since the sigmas are in the columns. */
    private final PenaltyStep stepper;

    private ResidualColumns columns;
    private OutputQuadratics compressed;
    private Region frame;
    private @Nullable GeometrySteps geometrySteps;

    public CompressedResiduals(SearchState state, Region region) {
        Scalarization squares =
                new Scalarization(Sense.MINIMIZE, state.merit().goal().loss(), null);
        this.state = state;
        this.weights = state.merit().outputWeights(region.center().outputCount());
        this.neighbours = InterpolatedOutputs.neighbours(state);
        this.stepper = new PenaltyStep(Merit.of(new OutputRoles(squares, Limits.NONE), Set.of()));
        this.columns = ResidualColumns.flat(weigh(region.center()), region.dimension());
        this.compressed =
                ResidualColumns.flat(new double[1], region.dimension()).compressed();
        this.frame = region;
    }

    /** Returns whether a search's residuals are so many that compression at least halves them. */
    public static boolean suits(SearchState state, Region region) {
        LossFunction loss = state.merit().goal().loss();
        return loss != null
                && loss.kind() == LossFunction.LossKind.SQUARES
                && !state.merit().roles().isConstrained()
                && !state.isNoisy()
                && region.dimension() <= MOST_VARIABLES
                && region.center().outputCount() >= 2 * ResidualColumns.coefficients(region.dimension());
    }

    private double[] weigh(Sample sample) {
        double[] weighted = sample.outputs();
        for (int i = 0; i < weighted.length && state.merit().goal().sigmas() != null; i++) {
            weighted[i] *= weights[i];
        }
        return weighted;
    }

    @Override
    public void observe(Sample sample) {
        neighbours.add(sample);
    }

    @Override
    public List<double[]> missing(Region region, int width) {
        return List.of();
    }

    @Override
    public QuadraticModel fit(Region region) {
        int n = region.dimension();
        Sample center = region.center();
        Geometry geometry = new DomainGeometry(region, state.problem().domain());
        double[] values = weigh(center);
        List<Sample> seen = new ArrayList<>();
        List<double[]> rises = new ArrayList<>();
        List<InterpolationSet.Neighbour> near = neighbours.around(center, geometry, sample -> {
            double[] rise = weigh(sample);
            Vectors.addScaled(rise, -1, values);
            seen.add(sample);
            rises.add(rise);
            return Vectors.maxAbs(rise);
        });
        SharedFit fit = new SharedFit(center, near, n);
        KernelSystem system = new KernelSystem(fit.kernel());
        if (near.isEmpty()) {
            columns = ResidualColumns.flat(values, n);
        } else {
            double[][] curvatures = columns.curvaturesAlong(Regions.axesIn(region, frame));
            double[][] rows = new double[near.size()][];
            Arrays.setAll(rows, k -> rises.get(seen.indexOf(near.get(k).sample)));
            columns = new ResidualColumns(values, fit.fitColumns(system, rows, curvatures), curvatures);
        }
        compressed = columns.compressed();
        frame = region;
        QuadraticModel summary = compressed.isFinite()
                ? stepper.summary(compressed)
                : Quadratics.diagonal(region, Vectors.with(new double[n], 0, Double.NaN), new double[n]);
        geometrySteps = new GeometrySteps(geometry, system, summary.hessian());
        return summary;
    }

    @Override
    public Supplier<OutputQuadratics> outputs() {
        ResidualColumns fitted = columns;
        Sample center = frame.center();
        return () -> fitted.unweighted(center.outputs(), weights);
    }

    @Override
    public Step step(QuadraticModel model, Region region, double reach, @Nullable CurvedWall edge) {
        double[][] axes = Regions.axesIn(region, frame);
        OutputQuadratics moved = new OutputQuadratics(
                compressed.values(),
                Matrices.dots(compressed.jacobian(), axes),
                Matrices.dots(compressed.hessians(), Packed.congruenceMap(axes)),
                null);
        List<HalfSpace> walls = new ArrayList<>(state.problem().domain().walls(region));
        if (edge != null) {
            walls.add(edge.tangent());
        }
        return stepper.step(moved, region, reach, walls, false);
    }

    @Override
    public List<double[]> repairs(int count) {
        return geometrySteps == null ? List.of() : geometrySteps.repairs(count, InterpolatedOutputs.MOST_VARIANCE);
    }

    @Override
    public List<double[]> companions(List<double[]> trials, int count) {
        return geometrySteps == null ? List.of() : geometrySteps.companions(trials, count, 0);
    }
}
