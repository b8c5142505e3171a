package dev.curvet.hessian.model;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A bounded pool of successful samples, from which each fit takes those nearest its centre. */
final class Neighbours {
    /** A point this near the centre, in radii, tells more of rounding than of the function. */
    private static final double COINCIDENT = 1e-10;

    /** A point this many times steeper than the median would drown the others, as a penalty value does. */
    private static final double TOO_STEEP = 1e3;

    /** The pool holds this many times what a fit takes, because points come near again when the region grows. */
    private static final double RESERVE = 1.5;

    private static final double QUANT = 0.35;

    private final Map<Sample, double[]> pool = new LinkedHashMap<>();
    private final int most;
    private final double nearest;

    /** A sample, its local coordinates, their norm, and its value less the centre's. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Neighbour(Sample sample, double[] offset, double distance, double rise) {
        double steepness(double least) {
            double reach = Math.max(distance, least);
            return Math.abs(rise) / (reach + reach * reach);
        }
    }

    /** A smoothing fit has a use for samples at the centre itself. */
    Neighbours(int most, boolean smoothing) {
        this.nearest = smoothing ? -1 : COINCIDENT;
        this.most = most;
    }

    void add(Sample sample) {
        if (!sample.failed()) {
            pool.put(sample, sample.point());
        }
    }

    /** The nearest samples that are not outliers, nearest first. Forgets the farthest. */
    List<Neighbour> around(Region region) {
        List<Neighbour> all = new ArrayList<>(pool.size());
        double base = region.center().value();
        pool.forEach((sample, point) -> {
            double[] z = region.toLocal(point);
            all.add(new Neighbour(sample, z, Vectors.norm(z), sample.value() - base));
        });
        all.sort(Comparator.comparingDouble(Neighbour::distance));
        for (int i = (int) (RESERVE * most) + 1; i < all.size(); i++) {
            pool.remove(all.get(i).sample());
        }
        all.removeIf(near -> !(near.distance() > nearest && near.distance() < 1e20 && Double.isFinite(near.rise())));
        return withoutOutliers(all.subList(0, Math.min(most, all.size())), region.dimension());
    }

    private List<Neighbour> withoutOutliers(List<Neighbour> near, int dimension) {
        if (near.size() <= dimension) {
            return near;
        }
        double least = nearest < 0 ? 0.5 : 0;
        double[] steepness = new double[near.size()];
        Arrays.setAll(steepness, i -> near.get(i).steepness(least));
        Arrays.sort(steepness);
        double typical = steepness[Math.max(dimension, (int) (QUANT * (steepness.length - 1)))];
        if (typical > 0) {
            near.stream()
                    .filter(one -> one.steepness(least) > TOO_STEEP * TOO_STEEP * typical)
                    .forEach(one -> pool.remove(one.sample()));
            near.removeIf(one -> one.steepness(least) > TOO_STEEP * typical);
        }
        return near;
    }
}
