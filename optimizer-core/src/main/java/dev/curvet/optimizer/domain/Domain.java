package dev.curvet.optimizer.domain;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Projection;
import dev.curvet.optimizer.step.Regions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The points at which the objective may be called: a box, cut by linear inequalities. Every point is projected onto it before it is evaluated. */
public final class Domain {
    /** A move whose effect on a row is below this share of its terms runs along the row's wall. */
    private static final double PARALLEL = 1e-9;

    private static final double CANCELLED = 1e-14;

    private final Bounds box;
    private final List<Inequality> rows;
    private final IntUnaryOperator variable;
    private final Map<Integer, LogAxis> logAxes;

    /** Makes a box. */
    public Domain(Bounds box) {
        this(box, List.of(), i -> i);
    }

    /** Makes a box that rows cut, in the user's variables. */
    public Domain(Bounds box, List<Inequality> rows) {
        this(box, rows, i -> i);
    }

    /** The function gives the user's index of each variable. */
    Domain(Bounds box, List<Inequality> rows, IntUnaryOperator variable) {
        this(box, rows, variable, Map.of());
    }

    /** Some variables, which no row involves, are the coordinates of log axes. */
    Domain(Bounds box, List<Inequality> rows, IntUnaryOperator variable, Map<Integer, LogAxis> logAxes) {
        this.logAxes = logAxes;
        this.box = box;
        this.rows = rows;
        this.variable = variable;
    }

    public int dimension() {
        return box.dimension();
    }

    public Bounds box() {
        return box;
    }

    /** Returns whether a variable stands for the logarithm of the user's. */
    public boolean isLogarithm(int i) {
        return logAxes.containsKey(i);
    }

    /** Returns the domain of some variables alone, with the rows that involve no others. */
    public Domain restrictedTo(int[] kept) {
        UnaryOperator<double[]> select =
                all -> Arrays.stream(kept).mapToDouble(i -> all[i]).toArray();
        List<Inequality> own = rows.stream()
                .filter(side -> Arrays.stream(kept)
                                .filter(i -> side.row()[i] != 0)
                                .count()
                        == Arrays.stream(side.row()).filter(entry -> entry != 0).count())
                .map(side -> new Inequality(select.apply(side.row()), side.limit(), side.origin()))
                .toList();
        return new Domain(
                Bounds.of(select.apply(box.lower()), select.apply(box.upper())),
                own,
                k -> variable.applyAsInt(kept[k]),
                IntStream.range(0, kept.length)
                        .filter(k -> isLogarithm(kept[k]))
                        .boxed()
                        .collect(Collectors.toMap(k -> k, k -> logAxes.get(kept[k]))));
    }

    /** Returns the inequalities besides the box. */
    public List<Inequality> rows() {
        return rows;
    }

    /** Returns the sides of the box, and then the other inequalities. */
    public List<Inequality> sides() {
        return Stream.concat(Inequality.sidesOf(box, variable).stream(), rows.stream())
                .toList();
    }

    /** Returns the inequalities besides the box, in a region's local coordinates. */
    public List<HalfSpace> walls(Region region) {
        if (rows.isEmpty()) {
            return List.of();
        }
        double[] x = region.center().point();
        double[][] frame = Regions.frame(region);
        List<HalfSpace> walls = new ArrayList<>();
        for (Inequality side : rows) {
            double[] normal = Matrices.times(side.row(), frame);
            double size = Vectors.norm(normal);
            double slack = side.slack(x);
            if (size > 0 && Double.isFinite(size)) {
                walls.add(new HalfSpace(Vectors.over(normal, size), slack > side.rounding(x) ? slack / size : 0));
            }
        }
        return walls;
    }

    /** Returns the greatest multiple of a move that stays in the domain, which may be infinite. */
    public double room(double[] x, double[] move) {
        double room = Double.POSITIVE_INFINITY;
        for (int i = 0; i < x.length; i++) {
            if (move[i] != 0) {
                double side =
                        Vectors.clamp(move[i] > 0 ? box.upper(i) : box.lower(i), -Double.MAX_VALUE, Double.MAX_VALUE);
                room = Math.min(room, (side - x[i]) / move[i]);
            }
        }
        for (Inequality side : rows) {
            double terms = IntStream.range(0, x.length)
                    .mapToDouble(i -> Math.abs(side.row()[i] * move[i]))
                    .sum();
            double rate = Vectors.dot(side.row(), move);
            room = rate > PARALLEL * terms ? Math.min(room, Math.max(side.slack(x), 0) / rate) : room;
        }
        return room;
    }

    /** Returns a point as it is if it lies in the domain, and else the nearest that does, relative to the given sizes. */
    public double[] project(double[] x, double[] sizes) {
        double[] clipped = clip(x);
        if (holds(clipped)) {
            return clipped;
        }
        double[] inside = projectBy(clipped, sizes);
        if (holds(inside)) {
            return inside;
        }
        // Sizes far below the point's own make the rows seem parallel.
        return projectBy(
                clipped,
                IntStream.range(0, x.length)
                        .mapToDouble(i -> Math.max(sizes[i], Math.abs(clipped[i])))
                        .toArray());
    }

    private double[] projectBy(double[] inBox, double[] sizes) {
        double[] inside = inBox;
        for (int pass = 0; pass < 4 && !holds(inside); pass++) {
            inside =
                    clip(moved(inside, sizes, projection(sides(), inside, sizes).move()));
        }
        return inside;
    }

    /** Returns whether a point of the box satisfies the rows, to rounding. */
    public boolean holds(double[] x) {
        return rows.isEmpty() || rows.stream().allMatch(side -> side.slack(x) >= -side.rounding(x));
    }

    static Projection projection(List<Inequality> sides, double[] x, double[] units) {
        List<HalfSpace> around =
                sides.stream().map(side -> side.around(x, units)).toList();
        double[] tolerances = new double[sides.size()];
        Arrays.setAll(tolerances, k -> {
            Inequality side = sides.get(k);
            return new Inequality(side.row(), side.rounding(x) / 2, side.origin())
                    .around(new double[x.length], units)
                    .room();
        });
        return Projection.of(around, tolerances, x.length);
    }

    static double[] moved(double[] x, double[] units, double[] move) {
        double[] moved = new double[x.length];
        Arrays.setAll(moved, i -> x[i] + units[i] * move[i]);
        // A row through the origin allows no rounding there, so what is left of a cancellation must go.
        double residue = CANCELLED * Vectors.maxAbs(move);
        Arrays.setAll(moved, i -> move[i] != 0 && Math.abs(moved[i]) < residue * units[i] ? 0 : moved[i]);
        return moved;
    }

    private double[] clip(double[] x) {
        double[] inside = box.clip(x);
        for (int i = 0; i < inside.length; i++) {
            if (Double.isNaN(inside[i])) {
                throw new IllegalStateException("the model proposed a point whose entry " + i + " is NaN");
            }
            inside[i] = Vectors.clamp(inside[i], -Double.MAX_VALUE, Double.MAX_VALUE);
        }
        logAxes.forEach((i, axis) -> inside[i] = axis.snap(inside[i]));
        return inside;
    }

    /**
     * Returns a sample at the point that was asked for, if only the grid of a log axis moved it from there. Both stand for
     * one of the user's points, and a model knows its points by their bits.
     */
    public Sample asAsked(double[] asked, Sample sample) {
        if (logAxes.isEmpty() || !Vectors.isFinite(asked) || !box.contains(asked)) {
            return sample;
        }
        double[] onGrid = asked.clone();
        logAxes.forEach((i, axis) -> onGrid[i] = axis.snap(asked[i]));
        return Arrays.equals(onGrid, sample.point()) ? sample.withPoint(asked) : sample;
    }
}
