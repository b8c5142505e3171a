package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.merit.Multipliers;
import dev.curvet.optimizer.merit.OutputQuadratics;
import dev.curvet.optimizer.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tangents of a fit's outputs, along the directions of a {@link JacobianFrame}, and the findings that rest on them. */
final class GaussNewtonModel {
    private final SearchState state;
    private final Accuracy accuracy;
    private final ResidualSpace space;
    private final JacobianFrame frame;
    private final Sample center;

    /** The region of the step. Its first axes are the determined directions, each as long as the reach. */
    private final Region region;

    private final double reach;
    private final double[][] jacobian;

    private GaussNewtonModel(
            SearchState state,
            Accuracy accuracy,
            ResidualSpace space,
            JacobianFrame frame,
            Region region,
            double reach,
            double[][] jacobian) {
        this.state = state;
        this.accuracy = accuracy;
        this.space = space;
        this.frame = frame;
        this.center = space.center();
        this.region = region;
        this.reach = reach;
        this.jacobian = jacobian;
    }

    /** Returns the model whose steps may change the residuals by some times their norm, if its directions span the space. */
    static Optional<GaussNewtonModel> of(
            SearchState state, Accuracy accuracy, ResidualSpace space, JacobianFrame frame, double times) {
        double reach = times * (space.size() + space.error());
        List<JacobianFrame.Direction> directions = new ArrayList<>();
        frame.determined().forEach(one -> directions.add(one.over(1 / reach)));
        frame.held().forEach(one -> directions.add(one.over(Math.max(one.size(), one.error()) / reach)));
        int sloped = directions.size();
        frame.flat()
                .forEach(one -> directions.add(one.over(Math.max(
                        1,
                        state.scales().length(space.center().point(), one.step())
                                / Math.min(longest(state, space, directions), 1)))));
        double[][] columns = new double[directions.size()][];
        Arrays.setAll(
                columns,
                k -> k < sloped
                        ? directions.get(k).slopes()
                        : new double[space.center().outputCount()]);
        if (!(Matrices.maxAbs(columns) < 1e150)) {
            return Optional.empty();
        }
        return Region.spannedBy(
                        space.center(),
                        directions.stream().map(JacobianFrame.Direction::step).toArray(double[][]::new),
                        state.problem().box())
                .map(region -> new GaussNewtonModel(
                        state, accuracy, space, frame, region, reach, Matrices.transpose(columns)));
    }

    private static double longest(SearchState state, ResidualSpace space, List<JacobianFrame.Direction> directions) {
        double[] x = space.center().point();
        return directions.stream()
                .mapToDouble(one -> state.scales().length(x, one.step()))
                .max()
                .orElse(1);
    }

    /** Returns the step to the least loss of the tangents, moved to pass through a sample. */
    Step step(Sample from) {
        return state.stepOn(
                OutputQuadratics.linear(from.outputs(), jacobian, null),
                region.movedTo(from),
                1,
                List.of(),
                from.equals(center));
    }

    /** Returns a sample of some outputs, with their loss. */
    Sample at(double[] point, double[] outputs) {
        return Sample.ofOutputs(point, outputs).withValue(state.merit().of(outputs));
    }

    /** Returns what the tangents through one sample predict at a point. */
    Sample predicted(Sample from, double[] point) {
        return at(
                point,
                Vectors.plus(
                        from.outputs(),
                        1,
                        Matrices.times(jacobian, region.toLocalOffset(Vectors.minus(point, from.point())))));
    }

    /** Returns by how much each output of a sample misses its tangent. */
    double[] misses(Sample sample) {
        return Vectors.minus(sample.outputs(), predicted(center, sample.point()).outputs());
    }

    /** Returns how far a step goes along each determined direction, as the norm of the residuals' change. */
    private double[] shares(Step step) {
        return Vectors.times(
                reach,
                Arrays.copyOf(region.toLocal(step.point()), frame.determined().size()));
    }

    boolean isWithinStencil(Step step) {
        double[] shares = shares(step);
        return step.length() < 0.9
                && IntStream.range(0, shares.length)
                        .allMatch(k ->
                                Math.abs(shares[k]) * frame.determined().get(k).error() <= space.error());
    }

    double largestError() {
        return frame.determined().stream()
                .mapToDouble(JacobianFrame.Direction::error)
                .max()
                .orElse(0);
    }

    /** Returns the gain that the errors of the columns may hide. */
    double hidden() {
        // Jumps are scattered over the residuals, so only a few shares of them lie along those.
        double aligned = accuracy.hasJumps() ? Math.min(4.0 / space.count(), 1) : 1;
        return aligned * largestError() * largestError() * center.value();
    }

    /** Returns how far from the minimum a gain reaches, as a share of the variables' sizes and features. */
    double spread(double gain) {
        return Math.sqrt(gain)
                * frame.determined().stream()
                        .mapToDouble(one -> Math.max(accuracy.relative(one.step()), bendOf(one)))
                        .max()
                        .orElse(0);
    }

    /** The share of its features that a direction's step covers. */
    private double bendOf(JacobianFrame.Direction direction) {
        ColumnAxis axis = direction.axis();
        double size = Math.max(Vectors.norm(axis.column()), space.error());
        return Math.max(Vectors.norm(axis.curvatures()) - 4 * space.error(), 0) / size / size;
    }

    /** Returns a point that changes the residuals by about some norm along every determined direction, in one of many mixtures. */
    double[] mixed(int mixture, double change) {
        Random random = new Random(mixture * 0x9E3779B97F4A7C15L);
        double[] x = center.point();
        double[] move = new double[x.length];
        frame.determined()
                .forEach(one -> Vectors.addScaled(
                        move, change * random.nextDouble(0.7, 1.3) * (random.nextBoolean() ? 1 : -1), one.step()));
        return Vectors.plus(x, state.problem().domain().room(x, move) >= 1 ? 1 : -1, move);
    }

    /** Returns the determined direction in which a step goes farthest, or -1. */
    private int longestOf(Step step) {
        double[] shares = shares(step);
        Arrays.setAll(
                shares,
                k -> Math.abs(shares[k])
                        * accuracy.relative(frame.determined().get(k).step()));
        return shares.length == 0 ? -1 : Vectors.argMax(shares);
    }

    /** Returns whether the residuals' own curvature stops a step close by, as where their Jacobian is singular. */
    boolean isHeldByCurvature(Step step) {
        int along = longestOf(step);
        if (along < 0) {
            return true;
        }
        ColumnAxis axis = frame.determined().get(along).axis();
        // What the other directions can remove of the residuals will not be there to bend anything.
        double[] residuals = space.weigh(center.outputs());
        for (int k = 0; k < frame.determined().size(); k++) {
            double[] column = frame.determined().get(k).column();
            Vectors.addScaled(residuals, k == along ? 0 : -Vectors.dot(column, residuals), column);
        }
        double slope = Math.abs(Vectors.dot(residuals, axis.column()));
        double curvature = Vectors.dot(residuals, axis.curvatures());
        return curvature > accuracy.significant()
                && slope * accuracy.relative(axis.reading().step()) < Valleys.LOOSE / 10 * curvature;
    }

    /** Returns the valley along the direction in which a step goes farthest. */
    Valleys across(Step step) {
        int along = longestOf(step);
        return new Valleys(
                List.of(),
                0,
                IntStream.range(0, frame.determined().size())
                        .filter(k -> k != along)
                        .mapToObj(this::measuredStep)
                        .toList(),
                new double[0][]);
    }

    private double[] measuredStep(int k) {
        return frame.determined().get(k).axis().reading().step();
    }

    /** At a root of as many residuals as there are determined directions, the others lead to further roots. */
    private Valleys valleys(boolean vanished) {
        List<double[]> loose = new ArrayList<>();
        List<double[]> firm = new ArrayList<>();
        for (int k = 0; k < frame.determined().size(); k++) {
            double[] step = frame.determined().get(k).step();
            boolean holds =
                    Math.sqrt(accuracy.significant()) * state.scales().length(center.point(), step) < Valleys.LOOSE;
            firm.add(measuredStep(k));
            if (!holds && !accuracy.isNoisy()) {
                loose.add(measuredStep(k));
            }
        }
        if (!vanished || frame.determined().size() < space.count()) {
            frame.flat().forEach(one -> loose.add(one.step()));
        }
        return new Valleys(loose, frame.flat().size(), firm, new double[0][]);
    }

    /** Returns a finding whose region holds the last gain, and reaches at least as far as the stencil. */
    Finding finding(Finding.Verdict kind, Sample next, double gain, boolean vanished) {
        if (kind == Finding.Verdict.DESCENT) {
            frame.axes().forEach(axis -> state.history().add(axis.reading().forward()));
        }
        return finding(kind, next, gain, vanished, new double[next.outputCount()]);
    }

    /** Returns the minimum that some evaluations at the centre predict. */
    Finding minimumInNoise(Sample expected, int evaluations) {
        double[] noise = new double[expected.outputCount()];
        Arrays.setAll(noise, i -> state.run().errors().noise(i, expected) / Math.sqrt(evaluations));
        return finding(Finding.Verdict.MINIMUM, expected, 0, false, noise);
    }

    private Finding finding(Finding.Verdict kind, Sample next, double gain, boolean vanished, double[] noise) {
        state.history().add(next);
        double least = frame.determined().stream()
                .mapToDouble(one -> space.error() / one.error())
                .min()
                .orElse(reach);
        double share = Math.max(Math.sqrt(Math.max(gain, 0)), Math.min(least, 1e100 * reach)) / reach;
        share = Math.min(share, 1 / state.scales().reach(region));
        QuadraticModel model =
                state.stepper().summary(OutputQuadratics.linear(next.outputs(), Matrices.times(share, jacobian), null));
        return new Finding(
                kind,
                region.movedTo(next).scaled(Vectors.clamp(share, 1e-300, 1e300)),
                QuadraticModel.of(model.center(), next.value(), model.gradient(), model.hessian()),
                accuracy.valueError(),
                accuracy.significant() + Math.min(accuracy.tolerable(next.value()), gain + accuracy.visible()),
                vanished && (!frame.determined().isEmpty() || accuracy.isErrorLimited(next.value())),
                valleys(vanished),
                kind == Finding.Verdict.MINIMUM ? sensitivities(next, noise) : null);
    }

    private Sensitivities sensitivities(Sample at, double[] noise) {
        List<JacobianFrame.Direction> free = Stream.concat(frame.determined().stream(), frame.flat().stream())
                .toList();
        Multipliers none = Multipliers.none(at.outputCount());
        return new Sensitivities(
                free.stream().map(JacobianFrame.Direction::step).toList(),
                IntStream.range(0, free.size())
                        .mapToObj(k ->
                                k < frame.determined().size() ? free.get(k).slopes() : new double[at.outputCount()])
                        .toList(),
                free.stream().mapToDouble(one -> Math.min(one.error(), 1e-3)).toArray(),
                at.outputs(),
                noise,
                none.values(),
                Sensitivities.multipliers(state, at, frame.axes(), none),
                frame.axes().stream().map(axis -> axis.reading().step()).toList(),
                frame.axes().stream().map(axis -> axis.reading().outputSlopes()).toList());
    }
}
