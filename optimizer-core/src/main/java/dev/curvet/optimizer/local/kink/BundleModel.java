package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Spectrum;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.MaximaProblem;
import dev.curvet.optimizer.step.MaximaProblem.Cut;
import dev.curvet.optimizer.step.Regions;
import dev.curvet.optimizer.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The merit in a region, with each term as the maximum of its pieces. A piece that lies above its term at the centre is
 * mirrored below it, each is lowered for its distance, and all are lifted until the highest touches it. A constraint's term has the level 0 for a last piece.
 */
final class BundleModel {
    /** The pieces' tangents are taken again at the end of a step, at most this many times. */
    private static final int ROUNDS = 4;

    private final MeritTerms terms;
    private final Bundle bundle;
    private final Region region;
    private final double[] x;
    private final double[][] frame;

    /** Each piece's value at the centre, less the goal's there. */
    private final double[][] levels;

    private double unexplained;

    /**
     * The model's minimum.
     *
     * @param weights the multipliers of each term's pieces
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record WeightedStep(Step step, double[][] weights) {}

    BundleModel(MeritTerms terms, Bundle bundle, Region region) {
        this.terms = terms;
        this.bundle = bundle;
        this.region = region;
        this.x = region.center().point();
        this.frame = Regions.frame(region);
        this.levels = new double[terms.count()][];
        Sample center = region.center();
        for (int t = 0; t < levels.length; t++) {
            double value = terms.value(t, center);
            int term = t;
            double[] gaps = bundle.of(t).stream()
                    .mapToDouble(piece -> Math.abs(value - piece.valueAt(x)))
                    .toArray();
            double least = Arrays.stream(gaps).min().orElseThrow();
            Arrays.setAll(
                    gaps,
                    k -> Math.max(gaps[k], bundle.doubt(term, bundle.of(term).get(k), x)));
            double top = t == 0 ? 0 : value;
            double lift = Arrays.stream(gaps).min().orElseThrow();
            levels[t] = Arrays.stream(gaps).map(gap -> top - (gap - lift)).toArray();
            unexplained += t == 0 || value > -least ? terms.price(t) * least : 0;
        }
    }

    /** Returns by how much the pieces miss the merit at the centre. */
    double unexplained() {
        return unexplained;
    }

    /** Minimizes the model by sequential quadratic programming. */
    WeightedStep minimize(List<HalfSpace> walls) {
        int n = x.length;
        double[] z = new double[n];
        List<List<Cut>> planes = planesAt(z);
        double first = MaximaProblem.valueAt(planes, z);
        MaximaProblem.WeightedPoint solution = n > BundleSearch.MOST_DENSE
                ? SpannedMaxima.solve(n, planes, walls)
                : MaximaProblem.solve(z, Matrices.zeros(n, n), planes, walls, new double[0][]);
        boolean curved = IntStream.range(0, levels.length)
                .anyMatch(t -> bundle.of(t).stream().anyMatch(piece -> piece.hessian() != null));
        MaximaProblem.WeightedPoint best = solution;
        double least = MaximaProblem.valueAt(planesAt(solution.z()), solution.z());
        for (int round = 0; curved && round < ROUNDS; round++) {
            double[][] h = curvature(solution.weights());
            solution =
                    MaximaProblem.solve(Vectors.times(-1, Matrices.times(h, z)), h, planes, walls, solution.weights());
            z = solution.z();
            planes = planesAt(z);
            double value = MaximaProblem.valueAt(planes, z);
            boolean settled = round > 0 && Math.abs(value - least) < 0.01 * (first - least);
            if (value < least) {
                least = value;
                best = solution;
            }
            if (settled) {
                break;
            }
        }
        return new WeightedStep(Step.at(region, best.z(), first - least), best.weights());
    }

    /** The priced tangents of the pieces at a place. */
    private List<List<Cut>> planesAt(double[] z) {
        double[] move = region.offset(z);
        List<List<Cut>> maxima = new ArrayList<>();
        for (int t = 0; t < levels.length; t++) {
            List<Cut> planes = new ArrayList<>();
            double price = terms.price(t);
            for (int k = 0; k < levels[t].length; k++) {
                Piece piece = bundle.of(t).get(k);
                double[] slope = Matrices.times(piece.gradientAt(Vectors.plus(x, 1, move)), frame);
                double value = levels[t][k] + piece.change(x, move) - Vectors.dot(slope, z);
                planes.add(new Cut(price * value, Vectors.times(price, slope)));
            }
            if (t > 0) {
                planes.add(new Cut(0, new double[z.length]));
            }
            maxima.add(planes);
        }
        return maxima;
    }

    /** The Hessian of the Lagrangian, without what is concave in it. */
    private double[][] curvature(double[][] weights) {
        int n = x.length;
        double[][] sum = Matrices.zeros(n, n);
        for (int t = 0; t < levels.length; t++) {
            for (int k = 0; k < levels[t].length; k++) {
                double[][] hessian = bundle.of(t).get(k).hessian();
                for (int i = 0; i < n && hessian != null && weights[t][k] > 0; i++) {
                    Vectors.addScaled(sum[i], terms.price(t) * weights[t][k], hessian[i]);
                }
            }
        }
        double[][] local = Matrices.congruence(Matrices.transpose(frame), sum);
        if (!Arrays.stream(local).allMatch(Vectors::isFinite)) {
            return Matrices.zeros(n, n);
        }
        Spectrum spectrum = Spectrum.of(local);
        double least = 1e-9 * Vectors.maxAbs(spectrum.values());
        double[][] convex = Matrices.zeros(n, n);
        for (int i = 0; i < n; i++) {
            Matrices.addOuter(convex, Math.max(spectrum.values()[i], least), spectrum.vectors()[i]);
        }
        return convex;
    }
}
