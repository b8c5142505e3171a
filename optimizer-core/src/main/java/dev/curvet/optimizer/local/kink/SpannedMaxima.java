package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.MaximaProblem;
import dev.curvet.optimizer.step.MaximaProblem.Cut;
import dev.curvet.optimizer.step.MaximaProblem.WeightedPoint;
import java.util.ArrayList;
import java.util.List;

/**
 * Minimizes maxima of planes within the span of their slopes, and of the walls that the minimum would cross. Nothing
 * outside that span gains, and with many variables it is far smaller than the whole space.
 */
final class SpannedMaxima {
    /** A vector lies in the span if less than this share of it is outside. */
    private static final double INSIDE = 1e-12;

    private final List<double[]> basis = new ArrayList<>();

    private SpannedMaxima() {}

    /** Returns the minimum over the part of the unit ball inside some walls that hold 0. */
    static WeightedPoint solve(int n, List<List<Cut>> maxima, List<HalfSpace> walls) {
        SpannedMaxima span = new SpannedMaxima();
        maxima.forEach(planes -> planes.forEach(plane -> span.add(plane.slope())));
        List<HalfSpace> met = new ArrayList<>();
        List<HalfSpace> others = new ArrayList<>(walls);
        while (true) {
            WeightedPoint minimum = span.minimum(n, maxima, met);
            List<HalfSpace> crossed =
                    others.stream().filter(wall -> wall.slack(minimum.z()) < 0).toList();
            if (crossed.isEmpty()) {
                return minimum;
            }
            crossed.forEach(wall -> span.add(wall.normal()));
            met.addAll(crossed);
            others.removeAll(crossed);
        }
    }

    /** Gram and Schmidt's step, twice. */
    private void add(double[] vector) {
        double[] rest = Vectors.over(vector, Vectors.norm(vector));
        for (int pass = 0; pass < 2; pass++) {
            basis.forEach(axis -> Vectors.addScaled(rest, -Vectors.dot(axis, rest), axis));
        }
        if (Vectors.norm(rest) > INSIDE) {
            basis.add(Vectors.over(rest, Vectors.norm(rest)));
        }
    }

    private double[] within(double[] vector) {
        return basis.stream().mapToDouble(axis -> Vectors.dot(axis, vector)).toArray();
    }

    private WeightedPoint minimum(int n, List<List<Cut>> maxima, List<HalfSpace> walls) {
        int size = basis.size();
        WeightedPoint reduced = MaximaProblem.solve(
                new double[size],
                Matrices.zeros(size, size),
                maxima.stream()
                        .map(planes -> planes.stream()
                                .map(plane -> new Cut(plane.value(), within(plane.slope())))
                                .toList())
                        .toList(),
                walls.stream()
                        .map(wall -> new HalfSpace(within(wall.normal()), wall.room()))
                        .toList(),
                new double[0][]);
        double[] z = new double[n];
        for (int k = 0; k < size; k++) {
            Vectors.addScaled(z, reduced.z()[k], basis.get(k));
        }
        return new WeightedPoint(z, reduced.weights());
    }
}
