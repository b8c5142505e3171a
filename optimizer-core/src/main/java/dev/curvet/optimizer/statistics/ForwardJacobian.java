package dev.curvet.optimizer.statistics;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Measures the slopes of a fit's outputs at one point, by forward differences. One more point, inside their simplex,
 * shows whether the steps suit the function. Only a column that fails this test looks for a step of its own.
 */
public final class ForwardJacobian {
    /** The first step as a share of a variable's size: the root of the machine's precision. */
    private static final double FIRST = 1.5e-8;

    /** A column is good enough if its error is below this share of it, and says nothing above the second share. */
    private static final double GOOD = 1e-3;

    private static final double BLURRED = 0.3;

    /** No step is longer than this share of the variable's size, or of 1. */
    private static final double LONGEST = 0.15;

    /** The test point lies this far along a move. No grid of rounded values holds that share. */
    private static final double PART = 0.381966011250105;

    /** A difference that bends is wrong by this many times what the test point shows. */
    private static final double BENDING = 4;

    private final SearchProblem problem;
    private final Domain domain;
    private final Sample center;
    private final double[] x;

    /**
     * The change of every output along a move.
     *
     * @param size the norm of the weighted residuals' change
     * @param error the norm of its error, or 0 if that was not measured
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    public record Column(double[] move, double[] change, double size, double error) {
        private double share() {
            return size > 0 ? error / size : Double.POSITIVE_INFINITY;
        }

        private Column withError(double measured) {
            return new Column(move, change, size, measured);
        }
    }

    public ForwardJacobian(SearchProblem problem, Sample center) {
        this.problem = problem;
        this.domain = problem.domain();
        this.center = center;
        this.x = center.point();
    }

    /** Returns the size of each variable at a point, as far as it can be told without an evaluation. */
    public static double[] sizes(SearchProblem problem, double[] x) {
        double[] typical = problem.typicalSizes();
        return IntStream.range(0, x.length)
                .mapToDouble(i -> problem.domain().isLogarithm(i)
                        ? 1
                        : typical != null ? typical[i] : Math.abs(x[i]) > 1e-250 ? Math.abs(x[i]) : 1)
                .toArray();
    }

    /** Returns the slope of every output along each variable. */
    public static double[][] byVariable(List<Column> columns) {
        return Matrices.times(
                Moves.inverse(columns.stream().map(Column::move).toArray(double[][]::new)),
                columns.stream().map(Column::change).toArray(double[][]::new));
    }

    /** Measures with the given steps, in n evaluations. It gives nothing if the function fails both ways along a move. */
    public Task<Optional<List<Column>>> measure(double[] steps) {
        double[] resolvable = IntStream.range(0, x.length)
                .mapToDouble(i -> Math.max(steps[i], 64 * Math.ulp(x[i])))
                .toArray();
        return Task.all(Moves.within(domain, center, resolvable).stream()
                        .map(this::eitherWay)
                        .toList())
                .map(columns -> columns.stream().allMatch(Optional::isPresent)
                        ? Optional.of(
                                columns.stream().map(Optional::orElseThrow).toList())
                        : Optional.empty());
    }

    /** Measures with steps that it finds, and gives each column's error. An exact function takes n + 1 evaluations. */
    public Task<Optional<List<Column>>> measure() {
        return measure(Vectors.times(FIRST, sizes(problem, x)))
                .then(first -> first.isEmpty()
                        ? Task.done(first)
                        : mismatch(first.get())
                                .then(error -> Task.all(first.get().stream()
                                        .map(column -> improve(column.withError(BENDING * error)))
                                        .toList()))
                                .map(Optional::of));
    }

    private Task<Optional<Column>> eitherWay(double[] move) {
        double[] back = Vectors.times(-1, move);
        return along(move)
                .then(column -> column.isPresent() || domain.room(x, back) < 1 ? Task.done(column) : along(back));
    }

    private Task<Optional<Column>> along(double[] move) {
        return Task.evaluate(List.of(Vectors.plus(x, 1, move))).map(samples -> Optional.of(samples.get(0))
                .filter(sample -> !sample.failed())
                .map(sample -> {
                    double[] change = Vectors.minus(sample.outputs(), center.outputs());
                    return new Column(Vectors.minus(sample.point(), x), change, norm(change), 0);
                }));
    }

    /** How far the outputs inside the simplex of some columns are from the plane through its corners. */
    private Task<Double> mismatch(List<Column> columns) {
        double[] move = new double[x.length];
        double[] expected = new double[center.outputCount()];
        for (Column column : columns) {
            Vectors.addScaled(move, PART / columns.size(), column.move);
            Vectors.addScaled(expected, PART / columns.size(), column.change);
        }
        return along(move).map(found -> found.map(inner -> norm(Vectors.minus(inner.change, expected)))
                .orElse(Double.POSITIVE_INFINITY));
    }

    private Task<Column> improve(Column first) {
        if (first.share() <= GOOD) {
            return Task.done(first);
        }
        // Where no longer step helps, the variable's features may be far finer than its size.
        return lengthen(first, first)
                .then(best -> first.size > 0 && (best.move == first.move || best.share() > BLURRED)
                        ? tested(first, GOOD).map(shorter -> shorter.filter(column -> column.share() < best.share())
                                .orElse(best))
                        : Task.done(best));
    }

    /** Goes toward the step at which rounding and bending are equal, for as long as that helps. */
    private Task<Column> lengthen(Column last, Column best) {
        double[] sizes = sizes(problem, x);
        double length = length(last.move, sizes);
        double wanted = last.share() <= BLURRED
                ? Math.sqrt(last.share() / Math.min(length, GOOD))
                : last.size == 0 || length < 1e-6 ? 1e4 : 30;
        double[] widest = Arrays.stream(sizes).map(size -> Math.max(size, 1)).toArray();
        double room = Math.max(domain.room(x, last.move), domain.room(x, Vectors.times(-1, last.move))) / 2;
        double factor = Math.min(wanted, Math.min(room, LONGEST / length(last.move, widest)));
        if (!(factor >= 3 && length > 0)) {
            return Task.done(best);
        }
        return tested(last, factor).then(next -> {
            boolean better = next.isPresent() && (next.get().share() < best.share() || best.size == 0);
            return next.isEmpty() || (!better && best.share() <= BLURRED)
                    ? Task.done(best)
                    : lengthen(next.get(), better ? next.get() : best);
        });
    }

    private Task<Optional<Column>> tested(Column column, double factor) {
        return eitherWay(Moves.fitted(domain, x, Vectors.times(factor, column.move)))
                .then(found -> found.isEmpty()
                        ? Task.done(found)
                        : mismatch(List.of(found.get())).map(error -> found.map(one -> one.withError(error))));
    }

    private static double length(double[] move, double[] sizes) {
        return IntStream.range(0, move.length)
                .mapToDouble(i -> Math.abs(move[i]) / sizes[i])
                .max()
                .orElse(0);
    }

    /** Returns the norm of a change of the weighted residuals. */
    public double norm(double[] change) {
        double[] weighted = new double[problem.roles().goalCount(center)];
        Arrays.setAll(weighted, i -> problem.roles().goal().factor(i) * change[i]);
        return Vectors.norm(weighted);
    }
}
