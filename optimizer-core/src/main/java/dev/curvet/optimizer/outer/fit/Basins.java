package dev.curvet.optimizer.outer.fit;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.outer.fit.VariableProjection.Projected;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The points that rough searches may begin from, and where they have ended. Basins are told apart by their residuals,
 * which need no scale for the variables, and are the same wherever a symmetry of the model repeats a minimum.
 */
final class Basins {
    /** Residuals belong to an end if they differ from its own by less than this share of what is at stake. */
    private static final double NEAR = 0.15;

    /** A value must be lower than an end's by this share to count as lower. */
    private static final double LOWER = 1e-4;

    /** The power of a scout's value in its rank. It only decides between scouts that promise much the same. */
    private static final double TIE_BREAK = 0.05;

    private final Misfit misfit;
    private final List<Projected> scouts = new ArrayList<>();
    private final List<Sample> ends = new ArrayList<>();
    private final List<Double> values = new ArrayList<>();
    private double dataSpread;

    Basins(Misfit misfit) {
        this.misfit = misfit;
    }

    /** Takes the residuals without any model. */
    void noteData(double[] data) {
        dataSpread = misfit.spread(data);
    }

    void addScout(Projected scout) {
        if (!scout.sample().failed()) {
            scouts.add(scout);
            values.add(scout.value());
            values.sort(Comparator.naturalOrder());
        }
    }

    /** Returns the loss of a model that explains nothing: that of the best constant, or else of a usual scout. */
    double spread() {
        return dataSpread > 0 || values.isEmpty() ? dataSpread : values.get(values.size() / 2);
    }

    /** Returns what a value has explained, or what it leaves if that is less. Gains are measured against it. */
    double stake(double value) {
        return dataSpread > 0 ? Math.min(value, Math.abs(dataSpread - value)) : value;
    }

    /** Takes the end of a search, and returns whether it is a new one. */
    boolean addEnd(Sample end) {
        return !isKnown(end) && ends.add(end);
    }

    /** Returns whether a sample is on its way to a known end. */
    boolean isKnown(Sample sample) {
        return ends.stream()
                .anyMatch(end -> sample.value() >= (1 - LOWER) * end.value()
                        && Vectors.norm(Vectors.minus(sample.outputs(), end.outputs()))
                                <= NEAR * Math.sqrt(stake(end.value())) + 1e-9 * Math.sqrt(end.value()));
    }

    /** Hands out the lowest scout or, once there are ends, the one that best explains what all of them leave. */
    Optional<Projected> takeScout() {
        Optional<Projected> chosen = scouts.stream().min(Comparator.comparingDouble(scout -> rank(scout.sample())));
        chosen.ifPresent(scouts::remove);
        return chosen;
    }

    private double rank(Sample scout) {
        return ends.stream()
                        .mapToDouble(end -> blend(end.outputs(), scout.outputs()))
                        .max()
                        .orElse(1)
                * StrictMath.pow(scout.value(), TIE_BREAK);
    }

    /** The share of an end's residuals that is left by their best mixture with a scout's. In the end's own basin it is 1. */
    private static double blend(double[] end, double[] scout) {
        double[] way = Vectors.minus(scout, end);
        double share = Math.min(-Vectors.dot(end, way) / Vectors.dot(way, way), 1);
        return share > 0 ? Vectors.norm(Vectors.plus(end, share, way)) / Vectors.norm(end) : 1;
    }
}
