package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.FeasibleAxes;
import dev.curvet.optimizer.local.state.Fixtures;
import dev.curvet.optimizer.local.state.SearchState;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** A check's stencil around the origin, measured along the coordinates. */
record Frames(SearchState state, Accuracy accuracy, Sampler sampler, CurvatureFrame frame) {
    static Frames measure(Objective f, Bounds box) {
        int n = box.dimension();
        Sample center = Sample.of(new double[n], f.value(new double[n]));
        SearchState state = Fixtures.begunAt(center, box);
        Accuracy accuracy = new Accuracy(state, center, Fixtures.errorOf(1e-15));
        Sampler sampler = new Sampler(state.history(), center);
        List<StencilAxis> axes = IntStream.range(0, n)
                .mapToObj(k -> StencilAxis.of(
                        state,
                        accuracy,
                        Sample::value,
                        center,
                        Vectors.with(new double[n], k, 1e-3 * (1 + k % 3)),
                        FeasibleAxes.Role.TANGENT))
                .toList();
        CurvatureFrame frame = new CurvatureFrame(accuracy, Sample::value, sampler, axes);
        return Fixtures.resultOf(frame.measureAxes().map(done -> new Frames(state, accuracy, sampler, frame)), f);
    }

    /** Measures the whole GSH, and returns its model. */
    NewtonModel newton(Objective f) {
        double[][] hessian = Fixtures.resultOf(frame.measurePairs().map(done -> frame.hessian(Sample::value)), f);
        double[] slopes = frame.axes().stream()
                .mapToDouble(axis -> axis.reading().slope(Sample::value))
                .toArray();
        return new NewtonModel(state, accuracy, sampler.center(), frame, Sample::value, slopes, hessian);
    }

    /** Returns the Hessian that Lanczos's method finds, in the variables. */
    RealMatrix lanczos(Objective f) {
        double[][] bySteps = Fixtures.<double[][]>resultOf(
                new LanczosHessian(frame, sampler, Sample::value, accuracy.visible()).run(), f);
        RealMatrix inverse = MatrixUtils.inverse(MatrixUtils.createRealMatrix(
                frame.axes().stream().map(axis -> axis.reading().step()).toArray(double[][]::new)));
        return inverse.multiply(MatrixUtils.createRealMatrix(bySteps)).multiply(inverse.transpose());
    }
}
