package dev.curvet.optimizer.profile;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Packed;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.statistics.ForwardJacobian;
import dev.curvet.optimizer.statistics.ForwardJacobian.Column;
import dev.curvet.optimizer.statistics.Moves;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The stations of a fit: Gauss-Newton quadratics, for n evaluations each. */
final class ResidualSurveyor implements Surveyor {
    /** Residuals below this share of the model's terms are rounding. Such a fit is given the rise of the second share. */
    private static final double EXACT = 1e-13;

    private static final double RESOLVED = 1e-10;

    /** A robust loss counts with at least this share of its weight, where its own curvature is less. */
    private static final double LEAST_CURVATURE = 0.1;

    /** A step grows with its variable, up to this share of it. */
    private static final double LONGEST = 0.03;

    private final SearchProblem problem;
    private final Scalarization goal;

    /** For each variable at the estimates: the step, what it changed, and its share of the variable. */
    private double[] firstSteps = {};

    private double[] changes = {};
    private double[] shares = {};

    /** How much longer the steps of second differences are. */
    private double stretch;

    ResidualSurveyor(SearchProblem problem) {
        this.problem = problem;
        this.goal = problem.roles().goal();
    }

    @Override
    public Task<Optional<Origin>> begin(Sample center, double rise) {
        ForwardJacobian jacobian = new ForwardJacobian(problem, center);
        return jacobian.measure().map(found -> found.map(columns -> origin(center, rise, jacobian, columns)));
    }

    private Origin origin(Sample center, double rise, ForwardJacobian jacobian, List<Column> columns) {
        double[] x = center.point();
        double[][] slopes = ForwardJacobian.byVariable(columns);
        double[] norms = Arrays.stream(slopes).mapToDouble(jacobian::norm).toArray();
        firstSteps =
                Matrices.largestOfColumns(columns.stream().map(Column::move).toArray(double[][]::new));
        changes = new double[x.length];
        shares = new double[x.length];
        Arrays.setAll(changes, i -> firstSteps[i] * norms[i]);
        Arrays.setAll(shares, i -> Math.min(firstSteps[i] / Math.abs(x[i]), LONGEST));
        double[] sizes = ForwardJacobian.sizes(problem, x);
        double terms = Vectors.dot(norms, sizes);
        double error = columns.stream()
                .filter(column -> column.size() > 0 && Double.isFinite(column.error()))
                .mapToDouble(Column::error)
                .min()
                .orElse(0);
        stretch = Vectors.clamp(Math.sqrt(Vectors.maxAbs(changes) / Math.max(error, Double.MIN_NORMAL)), 10, 1e4);
        int count = problem.roles().goalCount(center);
        // A variable that lies at 0 by chance shows its size by the step that it needed.
        Arrays.setAll(sizes, i -> norms[i] > 0 ? Math.max(sizes[i], 1e-3 * terms / norms[i]) : sizes[i]);
        Arrays.setAll(sizes, i -> Math.min(sizes[i], Math.max(Math.abs(x[i]), 1e8 * firstSteps[i])));
        return new Origin(
                station(center, slopes),
                sizes,
                (Math.sqrt(2 * center.value()) + error) * error / Math.sqrt(count),
                Math.sqrt(rise) < EXACT * terms ? RESOLVED * terms * RESOLVED * terms : rise);
    }

    @Override
    public Task<Optional<Station>> measure(Sample sample, Station last, boolean asExpected) {
        return new ForwardJacobian(problem, sample)
                .measure(steps(sample, last))
                .map(found -> found.map(columns -> station(sample, ForwardJacobian.byVariable(columns))));
    }

    /** The steps that change the residuals as much as the first ones did, by some station's slopes. */
    private double[] steps(Sample sample, Station near) {
        double[] x = sample.point();
        ForwardJacobian jacobian = new ForwardJacobian(problem, sample);
        return IntStream.range(0, x.length)
                .mapToDouble(i -> {
                    double inProportion = shares[i] * Math.abs(x[i]);
                    double longest = Math.max(firstSteps[i], inProportion);
                    double alike = changes[i] / jacobian.norm(near.slopes()[i]);
                    return alike > 0 ? Vectors.clamp(alike, inProportion / 10, longest) : longest;
                })
                .toArray();
    }

    /** Measures the residuals' own curvature, each times its pull on the loss, in n (n + 3) / 2 evaluations. */
    @Override
    public Task<Optional<Station>> complete(Station station) {
        Sample center = station.sample();
        double[] x = center.point();
        List<double[]> moves = Moves.within(problem.domain(), center, Vectors.times(stretch, steps(center, station)));
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j <= i; j++) {
                points.add(Vectors.plus(x, 0.5, Vectors.plus(moves.get(i), 1, moves.get(j))));
            }
        }
        moves.forEach(move -> points.add(Vectors.plus(x, 0.5, move)));
        double[] pulls = pulls(center);
        return Task.evaluate(points).map(samples -> {
            if (samples.stream().anyMatch(Sample::failed)) {
                return Optional.empty();
            }
            double[] rises = samples.stream()
                    .mapToDouble(sample ->
                            Vectors.dot(pulls, Vectors.minus(sample.outputs(), center.outputs()), pulls.length))
                    .toArray();
            double[][] second = Packed.unpack(rises, x.length);
            int halves = Packed.length(x.length);
            for (int i = 0; i < x.length; i++) {
                for (int j = 0; j < x.length; j++) {
                    second[i][j] = 4 * (second[i][j] - rises[halves + i] - rises[halves + j]);
                }
            }
            double[][] hessian = Matrices.congruence(Moves.inverse(moves.toArray(double[][]::new)), second);
            IntStream.range(0, x.length).forEach(i -> Vectors.addScaled(hessian[i], 1, station.hessian()[i]));
            return Optional.of(new Station(center, station.gradient(), hessian, station.slopes(), List.of()));
        });
    }

    @Override
    public Optional<Station> borrow(Sample sample, Station last) {
        return Optional.of(station(sample, last.slopes()));
    }

    private double[] pulls(Sample sample) {
        return IntStream.range(0, problem.roles().goalCount(sample))
                .mapToDouble(k -> goal.slope(k, sample.output(k)))
                .toArray();
    }

    private Station station(Sample sample, double[][] slopes) {
        int count = problem.roles().goalCount(sample);
        double[] pulls = pulls(sample);
        double[] roots = new double[count];
        for (int k = 0; k < count; k++) {
            double y = sample.output(k);
            roots[k] = Math.sqrt(Math.max(goal.curvature(k, y, false), LEAST_CURVATURE * goal.curvature(k, y, true)));
        }
        double[] gradient = new double[slopes.length];
        double[][] weighted = new double[slopes.length][count];
        for (int i = 0; i < slopes.length; i++) {
            double[] column = slopes[i];
            gradient[i] = Vectors.dot(column, pulls, count);
            Arrays.setAll(weighted[i], k -> roots[k] * column[k]);
        }
        return new Station(sample, gradient, Matrices.dots(weighted, weighted), slopes, List.of());
    }
}
