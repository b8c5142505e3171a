package dev.curvet.optimizer.outer.fit;

import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.domain.Inequality;
import dev.curvet.optimizer.domain.Limit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The variables split into linear ones and the others. The linear ones are counted as offsets from an anchor, which is as
 * near 0 as the domain allows, since there they leave the data bare. On a log scale it is the value that is linear.
 */
final class Separation {
    /** On a log scale the anchor lies this far down, where the variable has no effect left. */
    private static final double DEPTH = 100;

    /** A variable that misses a bound by this share of its offset has been held there, but for rounding. */
    private static final double ON_BOUND = 1e-10;

    /** A row is far if its terms would have to grow this many times to reach it. */
    private static final double FAR = 100;

    private final Domain domain;
    private final int[] linear;
    private final int[] others;
    private final double[] anchor;
    private final List<Inequality> walls = new ArrayList<>();

    /** Splits a domain, given a point well inside it. A variable that shares a near row with a nonlinear one counts as such. */
    Separation(Domain domain, List<Integer> candidates, double[] inside) {
        Set<Integer> chosen = new TreeSet<>(candidates);
        for (int before = -1; before != chosen.size(); ) {
            before = chosen.size();
            domain.rows().stream()
                    .filter(side -> !isFar(side, inside))
                    .map(Separation::terms)
                    .filter(terms -> !chosen.containsAll(terms))
                    .forEach(chosen::removeAll);
        }
        this.domain = domain;
        this.linear = chosen.stream().mapToInt(i -> i).toArray();
        this.others = IntStream.range(0, inside.length)
                .filter(i -> !chosen.contains(i))
                .toArray();
        double[] low = inside.clone();
        chosen.forEach(i -> low[i] = domain.isLogarithm(i) ? inside[i] - DEPTH : 0);
        this.anchor = domain.box().clip(low);
        if (domain.rows().stream().anyMatch(side -> side.slack(anchor) <= 0 && chosen.containsAll(terms(side)))) {
            domain.rows().forEach(side -> terms(side).forEach(i -> anchor[i] = inside[i]));
        }
        domain.sides().stream().filter(side -> chosen.containsAll(terms(side))).forEach(this::addWall);
        chosen.stream()
                .filter(domain::isLogarithm)
                .forEach(i -> addWall(new Inequality(
                        Vectors.with(new double[inside.length], i, -1),
                        -anchor[i],
                        new Limit(Limit.LimitKind.BOUND, i, false))));
    }

    /** A far row is left to the projection that every point passes through. */
    private static boolean isFar(Inequality side, double[] x) {
        return side.slack(x)
                > FAR
                        * IntStream.range(0, x.length)
                                .mapToDouble(i -> Math.abs(side.row()[i]) * Math.max(Math.abs(x[i]), 1))
                                .sum();
    }

    private static List<Integer> terms(Inequality side) {
        return IntStream.range(0, side.row().length)
                .filter(i -> side.row()[i] != 0)
                .boxed()
                .toList();
    }

    private void addWall(Inequality side) {
        int i = terms(side).get(0);
        double sign = side.row()[i];
        double room = domain.isLogarithm(i)
                ? sign * (value(domain, i, sign * side.limit()) - value(domain, i, anchor[i]))
                : side.slack(anchor);
        walls.add(new Inequality(select(side.row(), linear), Math.max(room, 0), side.origin()));
    }

    /** Returns a variable's value, up to a factor, from the engine's coordinate. */
    static double value(Domain domain, int i, double coordinate) {
        return domain.isLogarithm(i) ? StrictMath.exp(coordinate) : coordinate;
    }

    static double coordinate(Domain domain, int i, double value) {
        return domain.isLogarithm(i) ? StrictMath.log(value) : value;
    }

    int linearCount() {
        return linear.length;
    }

    /** Returns the entries of the variables that are not linear. */
    double[] others(double[] x) {
        return select(x, others);
    }

    Domain othersDomain() {
        return domain.restrictedTo(others);
    }

    /** Returns the linear variables' offsets from the anchor. */
    double[] offsets(double[] x) {
        return Arrays.stream(linear)
                .mapToDouble(i -> value(domain, i, x[i]) - value(domain, i, anchor[i]))
                .toArray();
    }

    /** Returns the limits on the offsets, which 0 satisfies. */
    List<Inequality> walls() {
        return walls;
    }

    /** Returns an offset of one variable alone that the domain allows: the one wanted, or the longest toward it or away. */
    double allowed(int j, double wanted) {
        double ahead = 1;
        double behind = 1;
        for (Inequality wall : walls) {
            double rise = wall.row()[j] * wanted;
            ahead = rise > 0 ? Math.min(ahead, wall.limit() / rise) : ahead;
            behind = rise < 0 ? Math.min(behind, -wall.limit() / rise) : behind;
        }
        return (ahead >= behind ? ahead : -behind) * wanted;
    }

    /** Joins the other variables and the linear ones' offsets into a point. */
    double[] point(double[] rest, double[] offsets) {
        double[] x = anchor.clone();
        for (int k = 0; k < others.length; k++) {
            x[others[k]] = rest[k];
        }
        for (int j = 0; j < linear.length; j++) {
            int i = linear[j];
            double offset = domain.isLogarithm(i) ? Math.max(offsets[j], 0) : offsets[j];
            x[i] = offset == 0 ? x[i] : coordinate(domain, i, value(domain, i, x[i]) + offset);
            for (double bound :
                    new double[] {domain.box().lower(i), domain.box().upper(i)}) {
                x[i] = Math.abs(x[i] - bound) <= ON_BOUND * Math.abs(x[i] - anchor[i]) ? bound : x[i];
            }
        }
        return domain.box().clip(x);
    }

    private static double[] select(double[] all, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> all[i]).toArray();
    }
}
