package dev.curvet.hessian.model;

import static dev.curvet.hessian.dense.Vectors.dot;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.gradient.Differences;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One column of a GSH an iteration. With S the accepted step and T a coordinate stencil, the GSH's difference row is
 * the secant pair of quasi-Newton methods, and the simplex gradient at the old centre is reused whole. Under noise the
 * stencil is wide and centered.
 */
final class SecantModel implements LocalModel {
    private static final double WIDENING = 150;
    private static final double WIDEST = 0.01;
    /** A difference step as a share of its variable: about the root of the rounding error of a sum of many terms. */
    private static final double TINY = 3e-8;

    /** Under noise, a step is long enough for its curvature to show this many deviations. */
    private static final double VISIBLE = 10;

    /** A value costs 1 and a gradient n, so up to this many settle a step's length first. */
    private static final int LINE_POINTS = 4;

    private static final double LONGEST = 4;

    /** A length within this share of the parabola's best is settled. */
    private static final double SETTLED = 0.1;

    private static final double DP = 1;
    private static final double DF = 0.01;
    private static final double FIRST = 1;

    /** The region in whose local coordinates the gradient and the matrix are kept. */
    private final Region frame;

    private final Noise noise;
    private final double[] guessedCurvature;
    private @Nullable Base base;
    private @Nullable Differences pending;
    private @Nullable Differences ahead;
    private @Nullable Sample pendingCenter;
    private @Nullable Sample trial;
    private @Nullable Sample lineBest;
    private int linePoints;
    private double widening = 1;

    /** The last complete gradient, where it was taken, and the matrix. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Base(Sample sample, Differences stencil, double[] gradient, SecantMatrix curvature) {}

    SecantModel(Region region, QuadraticModel guess, Noise noise) {
        this.frame = region;
        this.noise = noise;
        this.guessedCurvature = Matrices.diagonalOf(guess.hessian());
    }

    @Override
    public void observe(Sample sample) {
        if (pending != null) {
            pending.observe(sample);
            return;
        }
        if (ahead != null && ahead.isCenter(sample.point())) {
            trial = sample;
        }
        if (base != null && !(ahead != null && ahead.observe(sample)) && lineBest == null) {
            learnFromPoorStep(base, sample);
        }
    }

    /** Raises the curvature along a step that gained nothing, so that the next one backtracks to a parabola's best. */
    private void learnFromPoorStep(Base from, Sample sample) {
        if (sample.value() >= from.sample.value() && !sample.failed()) {
            double[] step = stepFrom(from, sample);
            double bow = sample.value() - from.sample.value() - dot(from.gradient, step);
            double factor = 2 * bow / Matrices.form(from.curvature.matrix(), step);
            if (factor > 1 && dot(from.gradient, step) < 0) {
                from.curvature.stiffen(step, Math.min(factor, 10));
            }
        }
    }

    @Override
    public List<double[]> missing(Region region, int width) {
        Sample center = region.center();
        if (pending == null && (base == null || !base.stencil.covers(center.point()))) {
            boolean begun = ahead != null && trial != null && !trial.failed() && ahead.covers(center.point());
            List<double[]> along = base == null || begun ? List.of() : alongStep(base, center, width);
            if (!along.isEmpty()) {
                return along;
            }
            pending = begun && ahead != null ? ahead : stencilAt(center);
            pendingCenter = begun && trial != null ? trial : center;
        }
        ahead = null;
        trial = null;
        if (pending == null || pendingCenter == null) {
            return List.of();
        }
        List<double[]> outstanding = pending.outstanding();
        if (outstanding.isEmpty() && isTooNarrow(pending.slopes(pendingCenter.value()))) {
            widening *= WIDENING;
            pending = stencilAt(pendingCenter);
            return missing(region, width);
        }
        if (outstanding.isEmpty()) {
            complete(pending, pendingCenter);
        }
        return outstanding;
    }

    /** Whether many variables that matter left the value as it was, as they do when it is rounded to a few digits. */
    private boolean isTooNarrow(double[] slopes) {
        long unseen = IntStream.range(0, slopes.length)
                .filter(i -> slopes[i] == 0 && guessedCurvature[i] != 0)
                .count();
        return widening * TINY < WIDEST && unseen > slopes.length / 4.0;
    }

    /** The next points on the line of an accepted step, or none once its length is settled. */
    private List<double[]> alongStep(Base from, Sample center, int width) {
        double[] step = stepFrom(from, center);
        double slope = dot(from.gradient, step);
        double bow = center.value() - from.sample.value() - slope;
        double best = bow > 0 ? Math.min(-slope / (2 * bow), LONGEST) : LONGEST;
        boolean cheap = width < step.length / 2.0;
        if (!cheap || center.equals(lineBest) || linePoints == LINE_POINTS || !(Math.abs(best - 1) > SETTLED)) {
            return List.of();
        }
        lineBest = center;
        linePoints++;
        double[] start = from.sample.point();
        double[] move = Vectors.minus(center.point(), start);
        List<double[]> points = new ArrayList<>();
        for (double share : Arrays.copyOf(new double[] {1, 2, 0.5, 4}, Math.min(width, 4))) {
            points.add(Vectors.plus(start, 1 + share * (best - 1), move));
        }
        return points;
    }

    private double[] stepFrom(Base from, Sample to) {
        return frame.toLocalOffset(Vectors.minus(to.point(), from.sample.point()));
    }

    private Differences stencilAt(Sample center) {
        double[] x = center.point();
        Bounds box = frame.bounds();
        double error = Math.ulp(center.value()) + VISIBLE * noise.at(center.value());
        double[] steps = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double extent = frame.extent(i);
            double curvature = base == null
                    ? Math.abs(guessedCurvature[i])
                    : base.curvature.matrix()[i][i];
            double visible = curvature > 0 ? Math.min(Math.sqrt(2 * error / curvature), 1) : noise.isPresent() ? 1 : 0;
            double step = Math.max(widening * TINY * Math.max(Math.abs(x[i]), Math.min(extent, 1)), visible * extent);
            steps[i] = Math.min(step, box.upper(i) / 4 - box.lower(i) / 4);
        }
        return new Differences(x, steps, box, noise.isPresent() || widening > 1);
    }

    private void complete(Differences stencil, Sample center) {
        double[] slopes = stencil.slopes(center.value());
        double[] gradient = new double[slopes.length];
        Arrays.setAll(gradient, i -> slopes[i] == 0 ? 0 : slopes[i] * (frame.extent(i) / stencil.step(i)));
        SecantMatrix curvature = base == null ? firstMatrix(gradient) : base.curvature;
        if (base != null) {
            curvature.add(stepFrom(base, center), Vectors.minus(gradient, base.gradient));
        }
        base = new Base(center, stencil, gradient, curvature);
        pending = null;
        lineBest = null;
        linePoints = 0;
    }

    private SecantMatrix firstMatrix(double[] gradient) {
        int n = gradient.length;
        double[] sorted =
                Arrays.stream(guessedCurvature).map(Math::abs).sorted().toArray();
        double median = sorted[n / 2];
        double[] diagonal = new double[n];
        Arrays.setAll(
                diagonal,
                i -> median > 0
                        ? median * StrictMath.pow(Math.max(Math.abs(guessedCurvature[i]) / median, DF), DP)
                        : Math.max(Vectors.norm(gradient) / Math.sqrt(n) / FIRST, Double.MIN_NORMAL));
        return new SecantMatrix(diagonal);
    }

    @Override
    public QuadraticModel fit(Region region) {
        if (base == null) {
            throw new IllegalStateException("fit was called before missing");
        }
        Sample at = base.sample;
        return region.adopt(
                QuadraticModel.of(new double[base.gradient.length], at.value(), base.gradient, base.curvature.matrix()),
                frame.movedTo(at));
    }

    /** The gradient that will be needed if the likeliest step succeeds. */
    @Override
    public List<double[]> companions(List<double[]> trials, int count) {
        if (base == null || count < base.gradient.length / 2.0) {
            return List.of();
        }
        ahead = stencilAt(Sample.of(trials.get(0), base.sample.value()));
        return ahead.outstanding().stream().limit(count).toList();
    }

    @Override
    public boolean bendsRegion() {
        return false;
    }
}
