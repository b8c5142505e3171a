package dev.curvet.optimizer;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A seeded problem with discrete variables that is small enough to enumerate, and whose least value in each cell has a
 * closed form. It is a sum of squares of linear terms, in which each category has offsets of its own. The continuous
 * variables come last, and each is the only one in its own term, beside a term that pulls it to 0.
 */
final class DiscreteFamily {
    static final double INF = Double.POSITIVE_INFINITY;

    /** What else the problem has. */
    enum Twist {
        NONE,
        LINEAR_INEQUALITY,
        LINEAR_EQUALITY,
        BLACK_BOX,
        FAILURES,
        /** A linear inequality that ties the first continuous variable to the discrete ones. */
        COUPLING,
        /** The same as a black-box constraint. */
        BLACK_BOX_COUPLING
    }

    final int discrete;
    final int continuous;
    final Twist twist;
    final boolean fit;
    final double[][] allowed;
    final boolean[] categorical;
    private final double[][] terms;
    private final double[][] offsets;
    private final double[] row;
    private final double limit;
    private final long seed;
    private Problem problem;

    DiscreteFamily(long seed) {
        Random random = new Random((seed * 0x9E3779B97F4A7C15L) >>> 8);
        this.seed = seed;
        discrete = 1 + random.nextInt(4);
        twist = Twist.values()[random.nextInt(Twist.values().length)];
        continuous = Math.max(random.nextInt(4) - 1, isCoupled() ? 1 : 0);
        fit = random.nextInt(3) == 0;
        int n = discrete + continuous;
        allowed = new double[discrete][];
        categorical = new boolean[discrete];
        double[] start = random.doubles(n, -4, 4).toArray();
        double[] lower = new double[n];
        double[] upper = new double[n];
        Arrays.fill(lower, -INF);
        Arrays.fill(upper, INF);
        problem = Problem.startingAt(start);
        for (int i = 0; i < discrete; i++) {
            chooseValues(i, random);
            lower[i] = allowed[i][0] - 0.01 * random.nextInt(2);
            upper[i] = allowed[i][allowed[i].length - 1] + 0.01 * random.nextInt(2);
        }
        terms = new double[n][];
        offsets = new double[n][];
        for (int r = 0; r < n; r++) {
            double weight = Math.exp(random.nextGaussian());
            terms[r] = IntStream.range(0, discrete)
                    .mapToDouble(i -> weight * random.nextGaussian())
                    .toArray();
            offsets[r] = random.doubles(6, -3, 3).toArray();
        }
        row = new double[n];
        double[] some = new double[n];
        for (int i = 0; i < discrete; i++) {
            row[i] = categorical[i] ? 0 : random.nextInt(7) - 3;
            some[i] = allowed[i][random.nextInt(allowed[i].length)];
        }
        if (isCoupled()) {
            row[discrete] = 1;
        }
        limit = sum(some);
        problem = constrained(problem.withBounds(lower, upper));
    }

    private boolean isCoupled() {
        return twist == Twist.COUPLING || twist == Twist.BLACK_BOX_COUPLING;
    }

    boolean hasBlackBox() {
        return twist == Twist.BLACK_BOX || twist == Twist.BLACK_BOX_COUPLING;
    }

    private void chooseValues(int i, Random random) {
        int count = 1 + random.nextInt(discrete < 3 ? 40 : 12);
        int first = -random.nextInt(count);
        switch (random.nextInt(5)) {
            case 0 -> {
                String step = List.of("0.1", "0.25", "0.3", "2").get(random.nextInt(4));
                allowed[i] = IntStream.range(first, first + count)
                        .mapToDouble(k -> new BigDecimal(step)
                                .multiply(BigDecimal.valueOf(k))
                                .doubleValue())
                        .toArray();
                problem = problem.withStep(i, Double.parseDouble(step));
            }
            case 1 -> {
                allowed[i] = random.ints(count, -40, 40)
                        .distinct()
                        .sorted()
                        .mapToDouble(k -> k / 8.0)
                        .toArray();
                problem = problem.withValues(i, allowed[i]);
            }
            case 2 -> {
                allowed[i] = IntStream.range(0, 1 + count % 5).asDoubleStream().toArray();
                categorical[i] = true;
                problem = problem.withCategories(i, allowed[i].length);
            }
            default -> {
                allowed[i] =
                        IntStream.range(first, first + count).asDoubleStream().toArray();
                problem = problem.withIntegers(i);
            }
        }
    }

    private Problem constrained(Problem plain) {
        double[] most = {limit};
        return switch (twist) {
            case NONE, FAILURES -> plain;
            case LINEAR_INEQUALITY, COUPLING ->
                plain.withLinearConstraints(new double[][] {row}, new double[] {-INF}, most);
            case LINEAR_EQUALITY -> plain.withLinearConstraints(new double[][] {row}, most, most);
            case BLACK_BOX, BLACK_BOX_COUPLING ->
                plain.withConstraints(new double[] {-INF}, new double[] {limit + (isCoupled() ? 0 : 0.01)});
        };
    }

    Problem problem() {
        return problem;
    }

    private double sum(double[] x) {
        return IntStream.range(0, row.length).mapToDouble(i -> row[i] * x[i]).sum();
    }

    /** Returns a term without its continuous variable. */
    private double term(int r, double[] x) {
        double sum = offsets[r][5];
        for (int i = 0; i < discrete; i++) {
            sum += terms[r][i] * (categorical[i] ? offsets[(r + i) % offsets.length][(int) x[i]] : x[i]);
        }
        return sum;
    }

    private boolean fails(double[] x) {
        return twist == Twist.FAILURES
                && new Random(seed + 0x9E3779B97F4A7C15L * Arrays.hashCode(Arrays.copyOf(x, discrete))).nextInt(7) == 0;
    }

    private double[] residuals(double[] x) {
        double[] residuals = new double[x.length + continuous];
        for (int r = 0; r < x.length; r++) {
            residuals[r] = fails(x) ? Double.NaN : term(r, x) - (r < discrete ? 0 : 3 * x[r]);
        }
        System.arraycopy(x, discrete, residuals, x.length, continuous);
        return residuals;
    }

    double value(double[] x) {
        return Arrays.stream(residuals(x)).map(r -> r * r).sum();
    }

    double[] outputs(double[] x) {
        double[] goal = fit ? residuals(x) : new double[] {value(x)};
        double[] outputs = Arrays.copyOf(goal, goal.length + (hasBlackBox() ? 1 : 0));
        if (hasBlackBox()) {
            outputs[goal.length] = sum(x);
        }
        return outputs;
    }

    Result solve(Minimizer minimizer, Problem posed) {
        if (fit) {
            return minimizer.fit(this::outputs, posed);
        }
        return hasBlackBox()
                ? minimizer.minimizeConstrained(this::outputs, posed)
                : minimizer.minimize(this::value, posed);
    }

    Search start(Minimizer minimizer) {
        return fit ? minimizer.startFit(problem) : minimizer.startConstrained(problem);
    }

    /** Returns whether the function may be called at a point. */
    boolean admits(double[] x) {
        boolean onGrids = IntStream.range(0, discrete)
                .allMatch(i -> Arrays.stream(allowed[i]).anyMatch(value -> Double.compare(value, x[i]) == 0));
        return onGrids && (hasBlackBox() || keepsToRow(x));
    }

    private boolean keepsToRow(double[] x) {
        return switch (twist) {
            case NONE, FAILURES -> true;
            case LINEAR_EQUALITY -> Math.abs(sum(x) - limit) < 1e-9;
            default -> sum(x) < limit + 1e-9;
        };
    }

    /** Returns the least value in a point's cell, which is infinite if the cell fails or is not feasible. */
    double least(double[] point) {
        double[] x = point.clone();
        for (int r = discrete; r < x.length; r++) {
            x[r] = 0.3 * term(r, x);
        }
        if (isCoupled()) {
            x[discrete] -= Math.max(sum(x) - limit, 0);
        }
        return fails(x) || !keepsToRow(x) ? INF : value(x);
    }

    /** Returns a point of each cell. */
    List<double[]> cells() {
        List<double[]> cells = List.of(new double[discrete + continuous]);
        for (int i = 0; i < discrete; i++) {
            List<double[]> longer = new ArrayList<>();
            for (double[] cell : cells) {
                for (double value : allowed[i]) {
                    double[] next = cell.clone();
                    next[i] = value;
                    longer.add(next);
                }
            }
            cells = longer;
        }
        return cells;
    }

    /** Returns whether a cell is a neighbour of a point's, as the manual defines them. */
    boolean areNeighbours(double[] x, double[] cell) {
        int[] moved = IntStream.range(0, discrete).filter(i -> x[i] != cell[i]).toArray();
        boolean steps = Arrays.stream(moved)
                .allMatch(i -> !categorical[i]
                        && Math.abs(Arrays.binarySearch(allowed[i], x[i]) - Arrays.binarySearch(allowed[i], cell[i]))
                                == 1);
        if (moved.length == 1) {
            return steps || categorical[moved[0]];
        }
        return moved.length == 2
                && steps
                && !isCoupled()
                && Arrays.stream(moved).anyMatch(i -> {
                    double[] half = x.clone();
                    half[i] = cell[i];
                    return !keepsToRow(half);
                });
    }
}
