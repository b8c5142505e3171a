package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.PointKey;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Spectrum;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.lattice.Chart;
import dev.curvet.optimizer.lattice.ClosestPoints;
import dev.curvet.optimizer.lattice.ReducedFrame;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Regions;
import dev.curvet.optimizer.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A fit's best untried points. The step that ignores the grids is rounded in the model's own metric, with the continuous
 * variables following, and within tangents of the black-box constraints.
 */
final class LatticeStep {
    /** The multiplications spent on rounding a step. */
    private static final double EFFORT = 3e6;

    /** Curvature below this share of the largest is rounding. */
    static final double FLOOR = 1e-8;

    /** The model itself chooses among this many more points than are wanted, since its metric only resembles it. */
    private static final int SPARE = 8;

    /** The points of one round lie this many radii apart. */
    private static final double APART = 0.05;

    /** A curved constraint gets up to this many further tangents. */
    private static final int MOST_CUTS = 3;

    /** A constraint's model is taken to be off by this share of its slope, and by more if the lattice must meet it. */
    private static final double BLUR = 1e-5;

    private static final double EQUALITY_BLUR = 0.02;

    /** The metric's least curvature as a share of the slope that walls hold, which keeps the target in sight. */
    private static final double LEAST_SHIFT = 0.01;

    /**
     * A point, with what the fit expects of it.
     *
     * @param length its distance, in radii
     * @param decrease how far the goal falls, or from a centre that is not feasible the violation
     * @param violation by how much it misses the constraints, beyond the blur of their models
     * @param goal the goal's change
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Trial(double[] point, double length, double decrease, double violation, double goal) {
        boolean isPromising() {
            return decrease > 0 && violation == 0;
        }
    }

    private static final Comparator<Trial> BEST_FIRST =
            Comparator.comparingDouble(Trial::violation).thenComparingDouble(Trial::goal);

    private final Survey survey;
    private final Chart chart;
    private final Surrogate.Fit fit;
    private final Region region;
    private final LatticeGeometry geometry;
    private final Limits limits;

    LatticeStep(Survey survey, Surrogate.Fit fit) {
        this.survey = survey;
        this.chart = survey.chart();
        this.fit = fit;
        this.region = fit.region();
        this.geometry = new LatticeGeometry(survey, region);
        this.limits = survey.roles().constraints();
    }

    /** Returns a matrix with its eigenvalues made positive and at least some share of the largest, on a unit diagonal. */
    static double[][] convex(double[][] h, double floor) {
        double largest = Matrices.maxAbs(h);
        double[] roots = Arrays.stream(Matrices.diagonalOf(h))
                .map(entry -> largest > 1e-200 ? Math.sqrt(Math.abs(entry) + 1e-12 * largest) : 1e-100)
                .toArray();
        double[] inverses = Arrays.stream(roots).map(root -> 1 / root).toArray();
        Spectrum spectrum = Spectrum.of(Matrices.scaled(inverses, h, inverses));
        double least = floor * Math.max(Vectors.maxAbs(spectrum.values()), 1);
        double[][] sum = Matrices.zeros(h.length, h.length);
        for (int k = 0; k < h.length; k++) {
            Matrices.addOuter(sum, Math.max(Math.abs(spectrum.values()[k]), least), spectrum.vectors()[k]);
        }
        return Matrices.scaled(roots, sum, roots);
    }

    /** Returns up to so many untried points within some radii, the best first. */
    List<Trial> trials(int count, double reach, boolean withinCellToo) {
        List<HalfSpace> tangents = tangents(new double[region.dimension()]);
        List<Trial> trials = new ArrayList<>(rounded(fit.goal(), tangents, count, reach));
        for (int cut = 0; cut < MOST_CUTS && !trials.isEmpty() && trials.get(0).violation > 0; cut++) {
            tangents.addAll(tangents(geometry.locate(trials.get(0).point)));
            List<Trial> next = rounded(fit.goal(), tangents, count, reach);
            if (next.isEmpty()) {
                break;
            }
            trials = new ArrayList<>(next);
        }
        QuadraticModel aim = survey.isFeasible() ? fit.goal() : infeasibility();
        if (!survey.isFeasible() && (trials.isEmpty() || trials.get(0).violation > 0)) {
            trials.addAll(rounded(aim, List.of(), count, reach));
        }
        if (withinCellToo && chart.lattice().isMixed() && !survey.settlesSteps()) {
            double[] z = Subspace.of(survey, region, true)
                    .minimize(aim.gradient(), aim.hessian(), walls(survey.isFeasible() ? tangents : List.of()));
            chart.lattice()
                    .complete(geometry.toPoint(z))
                    .filter(survey::isNewStep)
                    .map(this::trial)
                    .ifPresent(trials::add);
        }
        return apart(trials.stream().sorted(BEST_FIRST).toList(), count);
    }

    /** In a region that is many steps wide, the best points are all but one point, and would crowd the rest out of the fit. */
    private List<Trial> apart(List<Trial> trials, int count) {
        List<Trial> kept = new ArrayList<>();
        for (Trial trial : trials) {
            double[] z = geometry.locate(trial.point);
            if (kept.size() < count
                    && kept.stream()
                            .allMatch(other -> Vectors.norm(Vectors.minus(z, geometry.locate(other.point))) > APART)) {
                kept.add(trial);
            }
        }
        return kept;
    }

    Trial trial(double[] x) {
        double[] z = geometry.locate(x);
        double goal =
                Vectors.dot(fit.goal().gradient(), z) + Matrices.form(fit.goal().hessian(), z) / 2;
        double violation = fit.constraints().stream()
                .mapToDouble(
                        one -> Math.abs(limits.excess(one.index(), one.model().valueAt(z))) - 2 * blur(one))
                .reduce(0, Math::max);
        Sample center = survey.best();
        double decrease = survey.isFeasible() ? -goal : limits.violation(center) - violation;
        return new Trial(x, Vectors.norm(z), decrease, violation, goal);
    }

    private double blur(Surrogate.Constraint constraint) {
        return (limits.isEquality(constraint.index()) && !chart.lattice().isMixed() ? EQUALITY_BLUR : BLUR)
                * Vectors.norm(constraint.model().gradient());
    }

    /** The constraints' tangents at a place, in local coordinates. Away from the centre, only those that it misses. */
    private List<HalfSpace> tangents(double[] z) {
        List<HalfSpace> tangents = new ArrayList<>();
        for (Surrogate.Constraint constraint : fit.constraints()) {
            QuadraticModel model = constraint.model();
            double[] slope = Vectors.plus(model.gradient(), 1, Matrices.times(model.hessian(), z));
            double value = model.valueAt(z);
            double size = Vectors.norm(slope);
            for (int way = -1; way <= 1; way += 2) {
                int j = constraint.index();
                double slack = way
                                * ((way > 0
                                                ? limits.sides().upper(j)
                                                : limits.sides().lower(j))
                                        - value)
                        + blur(constraint);
                if (size > 0 && slack < (Vectors.maxAbs(z) > 0 ? 0 : Double.POSITIVE_INFINITY)) {
                    tangents.add(new HalfSpace(
                            Vectors.over(slope, way * size), (slack + way * Vectors.dot(slope, z)) / size));
                }
            }
        }
        return tangents;
    }

    /** The sum of the squares of the violations, as Gauss and Newton would model it. */
    private QuadraticModel infeasibility() {
        int n = region.dimension();
        double[] gradient = new double[n];
        double[][] hessian = Matrices.zeros(n, n);
        for (Surrogate.Constraint constraint : fit.constraints()) {
            double excess = limits.excess(constraint.index(), constraint.model().value());
            if (excess != 0 || limits.isEquality(constraint.index())) {
                Vectors.addScaled(gradient, excess, constraint.model().gradient());
                Matrices.addOuter(hessian, 1, constraint.model().gradient());
            }
        }
        QuadraticModel sum = QuadraticModel.of(new double[n], 0, gradient, hessian);
        return Quadratics.isUsable(sum) ? sum : fit.goal();
    }

    /** The box, the linear inequalities and some tangents, each moved out to the centre if that misses it. */
    private List<HalfSpace> walls(List<HalfSpace> tangents) {
        double[][] frame = Regions.frame(region);
        Stream<HalfSpace> rows = chart.inequalities(survey.best().point()).stream()
                .map(row -> {
                    double[] normal = Matrices.times(row.normal(), frame);
                    return new HalfSpace(Vectors.over(normal, Vectors.norm(normal)), row.room() / Vectors.norm(normal));
                });
        return Step.walls(
                region,
                1,
                Stream.concat(rows, tangents.stream())
                        .map(wall -> new HalfSpace(wall.normal(), Math.max(wall.room(), 0)))
                        .toList());
    }

    private List<Trial> rounded(QuadraticModel model, List<HalfSpace> tangents, int count, double reach) {
        int n = region.dimension();
        double size = Math.max(Math.max(Vectors.maxAbs(model.gradient()), Matrices.maxAbs(model.hessian())), 1e-300);
        double[] g = Vectors.over(model.gradient(), size);
        double[][] h = Matrices.over(model.hessian(), size);
        Subspace along = Subspace.of(survey, region, false);
        double[] z = along.minimize(g, h, walls(tangents));
        double[] slope = along.project(Vectors.plus(g, 1, Matrices.times(h, z)));
        double square = Vectors.dot(z, z);
        double shift = square > 0.98 ? Math.max(-Vectors.dot(z, slope) / square, 0) : 0;
        double[] held = Vectors.plus(slope, shift, z);
        double[][] metric = convex(h, FLOOR);
        double added = Math.max(shift, LEAST_SHIFT * Vectors.norm(held)) + 1e-12;
        IntStream.range(0, n).forEach(k -> metric[k][k] += added);
        double[] target = Vectors.minus(z, along.solve(metric, held));
        double[] extents = geometry.extents();
        double[][] axes = Regions.variableAxes(region, extents);
        ReducedFrame frame = new ReducedFrame(chart, survey.best().point(), extents, Matrices.congruence(axes, metric));
        List<HalfSpace> cuts = tangents.stream()
                .map(tangent -> {
                    double[] row = Matrices.times(axes, tangent.normal());
                    Arrays.setAll(row, k -> row[k] / extents[k]);
                    return new HalfSpace(row, tangent.room());
                })
                .toList();
        PointKey own = chart.lattice().cell(survey.best().point());
        return new ClosestPoints(frame, region.offset(target), cuts)
                        .find(
                                count + SPARE,
                                x -> survey.isNewStep(x)
                                        && Vectors.norm(geometry.locate(x)) <= reach
                                        && !chart.lattice().cell(x).equals(own),
                                EFFORT)
                        .stream()
                        .filter(survey::isNewStep)
                        .map(this::trial)
                        .sorted(BEST_FIRST)
                        .toList();
    }
}
