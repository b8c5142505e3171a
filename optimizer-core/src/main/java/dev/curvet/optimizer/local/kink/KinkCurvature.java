package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Spectrum;
import dev.curvet.optimizer.local.kink.FacetLagrangian.KinkPlace;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures a GSH of the pieces' Lagrangian along the kinks, in the frame of its own curvature. */
final class KinkCurvature {
    /** An axis is read at lengths that grow by this factor. */
    private static final double GROWTH = 3;

    /** Where the couplings leave less than this share of the axes' curvature, a valley may hide, and the axes are turned. */
    private static final double CANCELLED = 0.02;

    private static final int MOST_TURNS = 2;

    /** A second difference within this many errors of one value is none. */
    private static final double UNSEEN = 6;

    private final Ring ring;
    private final FacetLagrangian lagrangian;
    private final double longest;

    /** The second difference to aim at: as far above the error as it is below the ring's height. */
    private final double visible;

    private boolean broken;

    /**
     * What the stencil shows.
     *
     * @param newton the move to the minimum, along the directions that curve upward
     * @param gain what that move promises
     * @param loose moves along which the stencil does not hold the point in place
     * @param saddle whether one of those curves downward
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record ReducedModel(double[] newton, double gain, List<double[]> loose, boolean saddle) {}

    /** The two ends of an axis, and whether they are known to lie on a parabola. */
    private record AxisEnds(KinkPlace ahead, KinkPlace behind, boolean parabola) {
        double second() {
            return ahead.change() + behind.change();
        }

        double slope() {
            return (ahead.change() - behind.change()) / 2;
        }

        double[] step() {
            return Vectors.times(0.5, Vectors.minus(ahead.move(), behind.move()));
        }

        /** How far the kinks bend away from the step. */
        double[] bend() {
            return Vectors.times(0.5, Vectors.plus(ahead.move(), 1, behind.move()));
        }
    }

    /** Takes the longest step, in scales. */
    KinkCurvature(Ring ring, FacetLagrangian lagrangian, double longest) {
        this.ring = ring;
        this.lagrangian = lagrangian;
        this.longest = longest;
        this.visible = 2 * Math.sqrt(ring.height() * lagrangian.error());
    }

    /** Takes the directions along the kinks, in the ring's coordinates. Returns nothing if it meets a failure or another kink. */
    Task<Optional<ReducedModel>> run(double[][] directions) {
        if (directions.length == 0) {
            return Task.done(Optional.of(new ReducedModel(new double[ring.dimension()], 0, List.of(), false)));
        }
        double first = Math.sqrt(visible / Math.max(ring.errors().steepness(), visible)) / GROWTH;
        return lay(
                Arrays.stream(directions)
                        .map(ring.region()::offset)
                        .map(move -> Vectors.times(first / ring.lengthOf(move), move))
                        .toList(),
                MOST_TURNS);
    }

    private Task<Optional<ReducedModel>> lay(List<double[]> steps, int turns) {
        return Task.all(steps.stream().map(step -> settle(step, 3)).toList())
                .then(spans -> hessian(spans).then(hessian -> {
                    if (broken || !Arrays.stream(hessian).allMatch(Vectors::isFinite)) {
                        return Task.done(Optional.empty());
                    }
                    double[][] axes = spans.stream().map(AxisEnds::step).toArray(double[][]::new);
                    Spectrum spectrum = Spectrum.of(hessian);
                    boolean hidden = IntStream.range(0, axes.length)
                            .anyMatch(k -> Math.abs(spectrum.values()[k]) < cancelled(spectrum.vectors()[k], hessian));
                    return hidden && turns > 0
                            ? lay(
                                    List.of(Matrices.times(1 / GROWTH, Matrices.times(spectrum.vectors(), axes))),
                                    turns - 1)
                            : closeSlopes(spans).map(slopes -> Optional.of(slopes)
                                    .filter(Vectors::isFinite)
                                    .map(finite -> conclude(spans, finite, hessian, spectrum)));
                }));
    }

    /** The curvature along a combination of the axes below which it has cancelled; 0 if none of them shows any. */
    private double cancelled(double[] weights, double[][] hessian) {
        double sum = IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * weights[i] * Math.abs(hessian[i][i]))
                .sum();
        return sum > visible / GROWTH ? Math.max(CANCELLED * sum, unseen(weights.length)) : 0;
    }

    private double unseen(int count) {
        return UNSEEN * lagrangian.error() * Math.sqrt(count);
    }

    /** Shortens an axis at most some times, until its second difference is not yet visible, and then lengthens it. */
    private Task<AxisEnds> settle(double[] wanted, int shortenings) {
        double[] step = Vectors.times(Math.min(1, room(wanted) / GROWTH), wanted);
        return read(step, new double[step.length]).then(first -> {
            double excess = Math.abs(first.second()) / visible;
            return excess <= 1 || shortenings == 0
                    ? lengthen(first)
                    : settle(Vectors.over(step, GROWTH * (excess > 1 ? Math.sqrt(excess) : GROWTH)), shortenings - 1);
        });
    }

    /** The greatest multiple of a step that may be taken both ways, and together with any other. */
    private double room(double[] step) {
        return Math.min(
                longest / ring.lengthOf(step),
                Math.min(lagrangian.room(step), lagrangian.room(Vectors.times(-1, step))) / 2);
    }

    private Task<AxisEnds> lengthen(AxisEnds shorter) {
        if (Double.isNaN(shorter.second()) || !(room(shorter.step()) > 0.99 * GROWTH)) {
            return Task.done(shorter);
        }
        return read(Vectors.times(GROWTH, shorter.step()), Vectors.times(GROWTH * GROWTH, shorter.bend()))
                .then(longer -> {
                    double size = Math.abs(longer.second());
                    if (size < visible) {
                        return lengthen(longer);
                    }
                    double expected = GROWTH * GROWTH * shorter.second();
                    double noise = GROWTH * GROWTH * UNSEEN / 2 * lagrangian.error();
                    // Across a kink, a second difference grows only as its step does.
                    broken |= expected > 2 * size + noise;
                    boolean parabola = Math.abs(longer.second() - expected) <= size / 4 + noise
                            && Math.abs(longer.slope() - GROWTH * shorter.slope()) <= size / 10;
                    return Task.done(parabola ? new AxisEnds(longer.ahead, longer.behind, true) : shorter);
                });
    }

    private Task<AxisEnds> read(double[] step, double[] bend) {
        return Task.all(List.of(
                        lagrangian.follow(Vectors.plus(bend, 1, step)),
                        lagrangian.follow(Vectors.plus(bend, -1, step))))
                .map(ends -> new AxisEnds(ends.get(0), ends.get(1), false));
    }

    private Task<double[][]> hessian(List<AxisEnds> spans) {
        List<Task<KinkPlace>> pairs = new ArrayList<>();
        broken |= spans.stream().anyMatch(span -> Double.isNaN(span.second()));
        for (int i = 0; i < spans.size() && !broken; i++) {
            for (int j = 0; j < i; j++) {
                pairs.add(lagrangian.follow(Vectors.plus(
                        spans.get(i).ahead.move(), 1, spans.get(j).ahead.move())));
            }
        }
        return Task.all(pairs).map(corners -> {
            double[][] hessian = Matrices.diagonal(
                    spans.stream().mapToDouble(AxisEnds::second).toArray());
            for (int i = 0, k = 0; k < corners.size(); i++) {
                for (int j = 0; j < i; j++) {
                    hessian[i][j] = corners.get(k++).change()
                            - spans.get(i).ahead.change()
                            - spans.get(j).ahead.change();
                    hessian[j][i] = hessian[i][j];
                }
            }
            return hessian;
        });
    }

    private Task<double[]> closeSlopes(List<AxisEnds> spans) {
        return Task.all(spans.stream()
                        .flatMap(span -> Stream.of(span.ahead, span.behind))
                        .map(lagrangian::closer)
                        .toList())
                .map(ends -> IntStream.range(0, spans.size())
                        .mapToDouble(k -> new AxisEnds(ends.get(2 * k), ends.get(2 * k + 1), false).slope())
                        .toArray());
    }

    private ReducedModel conclude(List<AxisEnds> spans, double[] slopes, double[][] hessian, Spectrum spectrum) {
        int count = spans.size();
        double[][] axes = spans.stream().map(AxisEnds::step).toArray(double[][]::new);
        double[] newton = new double[count];
        List<double[]> loose = new ArrayList<>();
        boolean saddle = false;
        for (int k = 0; k < count; k++) {
            double[] vector = spectrum.vectors()[k];
            double curvature = spectrum.values()[k];
            double least = Math.max(unseen(count), cancelled(vector, hessian));
            double unsure = IntStream.range(0, count)
                    .mapToDouble(i -> spans.get(i).parabola ? 0 : vector[i] * vector[i])
                    .sum();
            Vectors.addScaled(newton, curvature > least ? -Vectors.dot(vector, slopes) / curvature : 0, vector);
            saddle |= curvature < -least;
            if (curvature <= least || unsure > 0.5 / count) {
                loose.add(Matrices.times(vector, axes));
            }
        }
        return new ReducedModel(Matrices.times(newton, axes), -Vectors.dot(newton, slopes) / 2, loose, saddle);
    }
}
