package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Spectrum;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.start.InitialModel;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.step.Regions;
import dev.curvet.optimizer.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The start of a continuous search whose curvature is known from a cell nearby. A small simplex gives the gradient, and
 * the region is as large as it takes to gain what is needed.
 *
 * @param lengths a length for each continuous variable
 * @param hessian the curvature in those lengths
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record WarmDesign(double[] lengths, double[][] hessian) {
    /** No axis of the region is shorter than this share of a first radius. */
    private static final double SHORTEST = 1e-7;

    /** The region's radius, in first radii along the median axis, where there is nothing to beat. */
    private static final double UNOPPOSED = 0.1;

    /** The simplex's edges, in radii. They are short, so that an error in the curvature does not spoil the gradient. */
    private static final double EDGE = 1e-3;

    /** Takes the curvature of a region's coordinates from one on, with those before it fixed. */
    static WarmDesign of(Region region, QuadraticModel model, int first) {
        double[] lengths = IntStream.range(0, region.dimension())
                .mapToDouble(region::extent)
                .toArray();
        double[][] axes = Regions.variableAxes(region, lengths);
        return new WarmDesign(
                Arrays.copyOfRange(lengths, first, lengths.length),
                Matrices.congruence(Arrays.copyOfRange(axes, first, axes.length), model.hessian()));
    }

    /**
     * Returns the first model around the search's lowest sample.
     *
     * @param height how far the function must fall, or 0 if that is not known
     * @param simplex whether the search's model needs samples to begin with
     */
    Task<InitialModel> run(SearchState state, double height, boolean simplex) {
        Sample start = state.history().lowest();
        double[] x = start.point();
        int n = x.length;
        double[] radii = new double[n];
        double[] ratios = new double[n];
        Arrays.setAll(radii, i -> state.scales().firstRadius(x, i));
        Arrays.setAll(ratios, i -> radii[i] / lengths[i]);
        double[][] scaled = Matrices.scaled(ratios, hessian, ratios);
        Spectrum spectrum = Spectrum.of(Matrices.maxAbs(scaled) < 1e200 ? scaled : Matrices.zeros(n, n));
        double[] curvatures = Arrays.stream(spectrum.values()).map(Math::abs).toArray();
        double wanted = height > 0
                ? 2 * height
                : UNOPPOSED * UNOPPOSED * Arrays.stream(curvatures).sorted().toArray()[n / 2];
        double[] stretches = Arrays.stream(curvatures)
                .map(curvature -> curvature > wanted ? Math.max(Math.sqrt(wanted / curvature), SHORTEST) : 1)
                .toArray();
        Arrays.setAll(curvatures, k -> curvatures[k] * stretches[k] * stretches[k]);
        Region region = Region.around(start, radii, state.problem().box()).bent(spectrum.vectors(), stretches);
        return state.history()
                .evaluate(simplex ? simplex(region) : List.of())
                .map(samples -> new InitialModel(
                        region.movedTo(state.history().lowest()),
                        Quadratics.diagonal(region, new double[n], curvatures),
                        start,
                        Math.max(Vectors.maxAbs(curvatures), Math.abs(start.value()))));
    }

    /** Along the region's axes, or near a bound along the variables. */
    private static List<double[]> simplex(Region region) {
        double[] x = region.center().point();
        int n = x.length;
        Bounds box = region.bounds();
        boolean inside = IntStream.range(0, n)
                .allMatch(i -> Math.min(x[i] - box.lower(i), box.upper(i) - x[i]) > EDGE * region.extent(i));
        return IntStream.range(0, n)
                .mapToObj(k -> {
                    if (inside) {
                        return region.toPoint(Vectors.with(new double[n], k, EDGE));
                    }
                    double way = box.upper(k) - x[k] > x[k] - box.lower(k) ? region.extent(k) : -region.extent(k);
                    double length = Vectors.norm(region.toLocalOffset(Vectors.with(new double[n], k, way)));
                    return Vectors.with(x, k, x[k] + way * (EDGE / length));
                })
                .toList();
    }
}
