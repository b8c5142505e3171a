package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.domain.FeasibleAxes;
import dev.curvet.optimizer.local.state.SearchState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a check first lays its axes: along the constraints, in the frame that the loop ended with. */
record FirstAxes(SearchState state, Accuracy accuracy, Region settled, WorkingSet workingSet) {
    /** Steps are no round share of the variables, or exact values would seem rounded. */
    static final double IRREGULAR = 3 / Math.PI;

    /** Each step is a usual share of the scales or of the function's range, whichever is shorter, but long enough to show. */
    List<StencilAxis> lay(double[][] guess, boolean whole) {
        Sample center = settled.center();
        double[] x = center.point();
        double[] nearby = Vectors.times(3 * accuracy.stepShare(), state.scales().scales(x));
        // A variable without effect gets an axis of its own, lest a step along the others carry it away.
        Arrays.setAll(nearby, i -> state.scales().isInert(i) ? Double.POSITIVE_INFINITY : nearby[i]);
        List<StencilAxis> axes = new ArrayList<>();
        for (FeasibleAxes.Axis axis : directions(nearby, whole ? guess : null).all()) {
            double[] move = Vectors.over(axis.move(), state.scales().length(x, axis.move()));
            double curvature = axis.normal() < 0 ? Matrices.form(guess, settled.toLocalOffset(move)) : 0;
            double length = accuracy.stepShare();
            if (curvature > 0) {
                length = Math.max(
                        Math.min(
                                length,
                                Math.sqrt(accuracy.stepShare() * accuracy.stepShare() * accuracy.relief() / curvature)),
                        Math.sqrt(accuracy.ample() / curvature));
            }
            axes.add(StencilAxis.of(
                    state,
                    accuracy,
                    workingSet.along(axis),
                    center,
                    Vectors.times(IRREGULAR * Vectors.clamp(length, 1e-100, accuracy.longestStep()), move),
                    axis.role()));
            axes.get(axes.size() - 1).expect(curvature);
        }
        return axes;
    }

    /** The loop's region gives the frame, unless it is so stretched that the constraints seem parallel in it. */
    private FeasibleAxes directions(double[] nearby, double @Nullable [][] guess) {
        Domain domain = state.problem().domain();
        List<double[]> normals = workingSet.normals();
        if (!domain.rows().isEmpty() || !normals.isEmpty()) {
            Region plain = Region.around(settled.center(), state.scales().features(), domain.box());
            if (FeasibleAxes.distinctPlanes(domain, plain, nearby, normals)
                    > FeasibleAxes.distinctPlanes(domain, settled, nearby, normals)) {
                return FeasibleAxes.of(domain, plain, nearby, normals, null);
            }
        }
        return FeasibleAxes.of(domain, settled, nearby, normals, guess);
    }
}
