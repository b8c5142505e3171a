package dev.curvet.hessian.model;

import static dev.curvet.hessian.dense.Vectors.dot;
import static dev.curvet.hessian.quasinewton.StepLengths.VISIBLE;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.quasinewton.Differences;
import dev.curvet.hessian.quasinewton.LaidStencil;
import dev.curvet.hessian.quasinewton.LineSearch;
import dev.curvet.hessian.quasinewton.Probe;
import dev.curvet.hessian.quasinewton.SecantMatrix;
import dev.curvet.hessian.quasinewton.StepLengths;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A simplex gradient at each centre, or one of the paper's stencils where a schedule calls for it. With S the step from
 * the last centre and T a coordinate stencil, the difference of two gradients is a row of a GSH, and also the secant
 * pair of quasi-Newton methods. Such rows keep the last stencil's Hessian up to date. Without a schedule they are all
 * there is, and this is the secant model. Under noise or coarse rounding, the steps are wide and centered.
 */
final class DifferenceModel implements LocalModel {
    /** Under noise, a step is taken unless it rises by more deviations than this. */
    private static final double TOLERATED = 2.5;

    /** Under noise, a row counts if its curvature changes the value by this many deviations. Far more leaves hardly any. */
    private static final double LEAST_PAIR = 0.5;

    /** A poor step raises the curvature along it by at most this factor. */
    private static final double MOST_STIFFENING = 10;

    /** Differences turn centered when the bias of forward ones is this share of the gradient. */
    private static final double BIAS = 0.01;

    /** So they do after this many poor steps from one gradient. */
    private static final int POOR_STEPS = 4;

    /** The unbent region in whose local coordinates the gradient and the matrix are kept. */
    private final Region frame;

    private final Noise noise;
    private final double[] guessedCurvature;
    private final StepLengths lengths;
    private final @Nullable StencilSchedule schedule;

    private int width = 1;
    private boolean centered;
    private int poorSteps;
    private int gradientsSinceStencil;
    private @Nullable Base base;

    /** The probe that is being evaluated, and the one that was begun on the chance that a step succeeds. */
    private @Nullable Probe pending;

    private @Nullable Probe ahead;

    /** The lowest step since the last gradient. */
    private @Nullable Sample bestStep;

    /** The last complete gradient, where it was taken, and what goes on from there. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Base(Sample sample, Probe probe, double[] gradient, SecantMatrix matrix, LineSearch line) {}

    DifferenceModel(Region region, QuadraticModel guess, Noise noise, @Nullable StencilSchedule schedule) {
        double[] extents = new double[region.dimension()];
        Arrays.setAll(extents, i -> Vectors.clamp(region.extent(i), Double.MIN_VALUE, Double.MAX_VALUE));
        this.frame = Region.around(region.center(), extents, region.bounds());
        this.noise = noise;
        this.guessedCurvature = Matrices.diagonalOf(frame.adopt(guess.hessian(), region));
        this.lengths = new StepLengths(extents, region.bounds());
        this.schedule = schedule;
        this.centered = noise.isPresent();
    }

    @Override
    public void observe(Sample sample) {
        lengths.observe(sample.value());
        Probe probe = pending != null ? pending : ahead;
        boolean isDifference = probe != null && probe.observe(sample);
        if (base == null || pending != null || isDifference || sample.failed()) {
            return;
        }
        bestStep = bestStep == null || sample.value() < bestStep.value() ? sample : bestStep;
        if (sample.value() >= acceptable(base) && !base.line.hasBegun()) {
            learnFromPoorStep(base, sample);
            poorSteps++;
        }
    }

    private double acceptable(Base from) {
        return from.sample.value() + TOLERATED * noise.at(from.sample.value());
    }

    /** Raises the curvature along a step that gained nothing, so that the next one backtracks to a parabola's best. */
    private void learnFromPoorStep(Base from, Sample sample) {
        double[] step = stepFrom(from, sample);
        double slope = dot(from.gradient, step);
        double factor = 2 * (sample.value() - from.sample.value() - slope) / Matrices.form(from.matrix.matrix(), step);
        if (factor > 1 && slope < 0) {
            from.matrix.stiffen(step, Math.min(factor, MOST_STIFFENING));
        }
    }

    /** Under noise the lowest of many differences is mere luck, so the centre follows the steps alone. */
    @Override
    public Sample center(Sample lowest) {
        if (!noise.isPresent()) {
            return lowest;
        }
        if (base == null) {
            return frame.center();
        }
        return bestStep != null && bestStep.value() < acceptable(base) ? bestStep : base.sample;
    }

    @Override
    public List<double[]> missing(Region region, int width) {
        this.width = width;
        Sample center = region.center();
        if (pending == null && (base == null || !base.probe.covers(center.point()))) {
            Probe begun = ahead != null && ahead.hasCenterValue() && ahead.covers(center.point()) ? ahead : null;
            List<double[]> along = base == null || begun != null ? List.of() : alongStep(base, center);
            if (!along.isEmpty()) {
                return along;
            }
            pending = begun != null ? begun : centeredOn(center, probeAt(center.point(), center.value()));
        }
        if (pending == null
                && base != null
                && base.probe instanceof Differences
                && !centered
                && poorSteps >= POOR_STEPS) {
            pending = again(base.sample);
        }
        ahead = null;
        while (pending != null) {
            List<double[]> outstanding = pending.outstanding();
            if (!outstanding.isEmpty()) {
                return outstanding;
            }
            pending = pending instanceof LaidStencil stencil ? complete(stencil) : complete((Differences) pending);
        }
        return List.of();
    }

    private List<double[]> alongStep(Base from, Sample center) {
        double slope = dot(from.gradient, stepFrom(from, center));
        boolean cheaperThanGradient = width < frame.dimension() / 2.0;
        boolean visible = -slope > VISIBLE * noise.at(center.value());
        return cheaperThanGradient && visible ? from.line.next(center, slope, width) : List.of();
    }

    private double[] stepFrom(Base from, Sample to) {
        return frame.toLocalOffset(Vectors.minus(to.point(), from.sample.point()));
    }

    /** The number of centres from one stencil to the next. */
    private int period() {
        return schedule == null ? Integer.MAX_VALUE : schedule.period().applyAsInt(width);
    }

    private Probe probeAt(double[] x, double expectedValue) {
        if (schedule == null || gradientsSinceStencil + 1 < period()) {
            return gradientAt(x, expectedValue);
        }
        double[] steps = lengths.ofStencil(x, expectedValue, noise.at(expectedValue), curvatures());
        return new LaidStencil(schedule.shape(), x, steps, frame.bounds());
    }

    private Differences gradientAt(double[] x, double expectedValue) {
        double[] steps = lengths.ofGradient(x, expectedValue, noise.at(expectedValue), curvatures());
        return new Differences(x, steps, frame.bounds(), centered);
    }

    private double[] curvatures() {
        return base == null ? guessedCurvature : Matrices.diagonalOf(base.matrix.matrix());
    }

    private static Probe centeredOn(Sample center, Probe probe) {
        probe.observe(center);
        return probe;
    }

    /** A centered gradient in place of one that was of no use. */
    private Probe again(Sample center) {
        centered = true;
        return centeredOn(center, gradientAt(center.point(), center.value()));
    }

    /** Takes a gradient, or returns a wider one if that was of no use. */
    private @Nullable Probe complete(Differences differences) {
        Sample center = differences.center();
        double[] slopes = differences.slopes();
        if (lengths.widenAfter(slopes, guessedCurvature)) {
            return again(center);
        }
        double[] gradient = inFrame(slopes, differences);
        SecantMatrix matrix = base == null ? new SecantMatrix(guessedCurvature, gradient) : base.matrix;
        if (!centered && isBiased(differences, gradient, matrix)) {
            return again(center);
        }
        addRow(center, gradient);
        gradientsSinceStencil++;
        moveTo(differences, gradient, noise.isPresent() ? withDiagonalOf(differences, matrix) : matrix);
        return null;
    }

    /**
     * Wide centered differences are a diagonal GCSH too. Each variable is rescaled until its curvature agrees with that
     * within the noise, since a matrix that is too stiff takes steps too short for any row to mend it.
     */
    private SecantMatrix withDiagonalOf(Differences differences, SecantMatrix matrix) {
        double error = TOLERATED * noise.at(differences.center().value());
        double[] measured = differences.curvatures();
        double[] held = Matrices.diagonalOf(matrix.matrix());
        double[] factors = new double[held.length];
        for (int i = 0; i < held.length; i++) {
            double share = differences.step(i) / frame.extent(i);
            double overStep = held[i] * share * share;
            double size = Math.abs(measured[i]);
            double growth = Vectors.clamp(overStep, size - error, size + error) / overStep;
            factors[i] = growth > 0 && Double.isFinite(growth) ? Math.sqrt(growth) : 1;
        }
        return matrix.rescaled(factors);
    }

    /** Takes a stencil's gradient and Hessian, or returns a wider stencil if that was of no use. */
    private @Nullable Probe complete(LaidStencil stencil) {
        Sample center = stencil.center();
        double[] toSteps = new double[frame.dimension()];
        Arrays.setAll(toSteps, i -> stencil.step(i) / frame.extent(i));
        QuadraticModel inSteps = stencil.model(Matrices.scaled(toSteps, hessian(), toSteps), false);
        if (lengths.widenAfter(largestChanges(inSteps), guessedCurvature)) {
            return centeredOn(center, probeAt(center.point(), center.value()));
        }
        double[] gradient = inFrame(inSteps.gradient(), stencil);
        if (period() > 1) {
            addRow(center, gradient);
            inSteps = stencil.model(Matrices.scaled(toSteps, hessian(), toSteps), true);
        }
        double[] toFrame =
                Arrays.stream(toSteps).map(share -> share > 0 ? 1 / share : 0).toArray();
        SecantMatrix measured = SecantMatrix.from(Matrices.scaled(toFrame, inSteps.hessian(), toFrame));
        gradientsSinceStencil = 0;
        moveTo(stencil, gradient, measured != null ? measured : new SecantMatrix(new double[toFrame.length], gradient));
        return null;
    }

    /** The most that one step of each variable changes the value by. */
    private static double[] largestChanges(QuadraticModel inSteps) {
        double[] changes = inSteps.gradient();
        double[] curvatures = Matrices.diagonalOf(inSteps.hessian());
        Arrays.setAll(changes, i -> Math.abs(changes[i]) + Math.abs(curvatures[i]) / 2);
        return changes;
    }

    private double[][] hessian() {
        return base == null ? Matrices.diagonal(guessedCurvature) : base.matrix.matrix();
    }

    private double[] inFrame(double[] slopes, Probe probe) {
        double[] gradient = new double[slopes.length];
        Arrays.setAll(gradient, i -> slopes[i] == 0 ? 0 : slopes[i] * (frame.extent(i) / probe.step(i)));
        return gradient;
    }

    /** Updates the matrix with the row of the GSH whose S is the step from the last centre. */
    private void addRow(Sample center, double[] gradient) {
        if (base != null) {
            double error = LEAST_PAIR * noise.at(center.value());
            base.matrix.add(stepFrom(base, center), Vectors.minus(gradient, base.gradient), error);
        }
    }

    private void moveTo(Probe probe, double[] gradient, SecantMatrix matrix) {
        base = new Base(probe.center(), probe, gradient, matrix, new LineSearch(probe.center()));
        bestStep = null;
        poorSteps = 0;
    }

    private boolean isBiased(Differences differences, double[] gradient, SecantMatrix matrix) {
        double[] bias = Matrices.diagonalOf(matrix.matrix());
        Arrays.setAll(bias, i -> bias[i] * differences.step(i) / frame.extent(i) / 2);
        return Vectors.norm(bias) > BIAS * Vectors.norm(gradient);
    }

    @Override
    public QuadraticModel fit(Region region) {
        if (base == null) {
            throw new IllegalStateException("the missing points must be observed before a fit");
        }
        double[] zero = new double[frame.dimension()];
        return region.adopt(
                QuadraticModel.of(zero, base.sample.value(), base.gradient, base.matrix.matrix()),
                frame.movedTo(base.sample));
    }

    /** What will be needed if the likeliest step succeeds, once a good part of a gradient fits. */
    @Override
    public List<double[]> companions(List<double[]> trials, int count) {
        if (base == null || ahead != null || count < frame.dimension() / 2.0) {
            return List.of();
        }
        ahead = probeAt(trials.get(0), base.sample.value());
        return ahead.outstanding().stream().limit(count).toList();
    }

    @Override
    public boolean bendsRegion() {
        return false;
    }
}
