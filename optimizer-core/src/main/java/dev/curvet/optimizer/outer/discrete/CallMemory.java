package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.PointKey;
import dev.curvet.optimizer.archive.EvaluationCache;
import dev.curvet.optimizer.lattice.Lattice;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Keeps a long run from calling a point twice. It holds the recent samples, and a fingerprint of every point. */
final class CallMemory {
    private final Lattice lattice;
    private final EvaluationCache recent;
    private final Set<Long> fingerprints = new HashSet<>();

    CallMemory(Lattice lattice) {
        this.lattice = lattice;
        this.recent = new EvaluationCache(List.of(), lattice.box().dimension());
    }

    void add(Sample sample) {
        fingerprints.add(fingerprint(sample.point()));
        recent.add(sample);
        recent.trim();
    }

    Optional<Sample> recall(double[] x) {
        return Optional.ofNullable(recent.find(new PointKey(x)));
    }

    /** Returns a point as it is or, if its sample has been forgotten, a new one that differs only by rounding. */
    double[] unrepeated(double[] x) {
        double[] point = x;
        for (int attempt = 0; fingerprints.contains(fingerprint(point)); attempt++) {
            Optional<double[]> beside = lattice.beside(x, attempt);
            if (beside.isEmpty() || fingerprint(beside.get()) == fingerprint(point)) {
                break;
            }
            point = beside.get();
        }
        return point;
    }

    private static long fingerprint(double[] x) {
        long hash = 0;
        for (double entry : x) {
            hash = (hash ^ Double.doubleToLongBits(entry + 0.0)) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return hash;
    }
}
