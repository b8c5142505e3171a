package dev.curvet.hessian.adaptive;

import dev.curvet.hessian.dense.Vectors;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Coordinates in which a step in some variables drags others along, as it takes to follow a valley. Immutable. */
final class Shear implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] center;
    private final double[] lower;
    private final double[] upper;

    /** For each variable that drags others, how far they move for each unit of its own. */
    private final Map<Integer, double[]> drags;

    /** Makes the coordinates in which nothing is dragged. */
    Shear(double[] center, double[] lower, double[] upper) {
        this(center, lower, upper, Map.of());
    }

    private Shear(double[] center, double[] lower, double[] upper, Map<Integer, double[]> drags) {
        this.center = center;
        this.lower = lower;
        this.upper = upper;
        this.drags = drags;
    }

    /** Returns these coordinates with an axis laid along each of some valleys, which are given in them. */
    Shear along(List<Valley> valleys) {
        Map<Integer, double[]> all = new TreeMap<>(drags);
        for (Valley valley : valleys) {
            double[] drag = displacement(valley.direction());
            drag[valley.leader().variable()] -= 1;
            all.put(valley.leader().variable(), drag);
        }
        return new Shear(center, lower, upper, all);
    }

    /** Returns the change in the variables that a step in these coordinates makes. */
    double[] displacement(double[] step) {
        return dragged(step, step);
    }

    double[] point(Place place) {
        double[] point = place.point(center);
        return drags.isEmpty() ? point : dragged(point, Vectors.minus(point, center));
    }

    /** The drags are summed first, so that a large variable is rounded once. */
    private double[] dragged(double[] start, double[] step) {
        double[] sum = new double[start.length];
        drags.forEach((variable, drag) -> {
            if (step[variable] != 0) {
                Vectors.addScaled(sum, step[variable], drag);
            }
        });
        return Vectors.plus(start, 1, sum);
    }

    /** Each axis keeps its own variable in the box, but not those that it drags. */
    boolean leavesTheBox(Place place) {
        if (drags.isEmpty()) {
            return false;
        }
        double[] point = point(place);
        return !Vectors.isFinite(point)
                || IntStream.range(0, point.length).anyMatch(i -> point[i] < lower[i] || point[i] > upper[i]);
    }
}
