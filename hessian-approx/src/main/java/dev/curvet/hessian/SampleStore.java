package dev.curvet.hessian;

import dev.curvet.hessian.check.Checks;
import dev.curvet.hessian.dense.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * The evaluations of one function, kept so that no point is paid for twice. Failed evaluations are kept too.
 * Thread-safe.
 */
public final class SampleStore {
    private final List<Sample> samples = new ArrayList<>();

    /** The samples by their projection on a fixed line, which finds near points as well as equal ones. */
    private final NavigableMap<Double, List<Sample>> byProjection = new TreeMap<>();

    private double[] line = new double[0];

    private SampleStore() {}

    /** {@return an empty store} */
    public static SampleStore create() {
        return new SampleStore();
    }

    /**
     * Adds a sample, unless its point is here already.
     *
     * @param sample the sample, of the same dimension as the others
     * @return whether the point was new
     */
    public synchronized boolean add(Sample sample) {
        double[] point = Objects.requireNonNull(sample, "sample is null").point();
        if (find(point).isPresent()) {
            return false;
        }
        if (samples.isEmpty()) {
            // The weights sum to less than 1, so that no projection overflows.
            line = new SplittableRandom(0)
                    .doubles(point.length, 0.25 / point.length, 0.5 / point.length)
                    .toArray();
        }
        samples.add(sample);
        byProjection
                .computeIfAbsent(Vectors.dot(line, point), unused -> new ArrayList<>(1))
                .add(sample);
        return true;
    }

    /**
     * {@return the sample at exactly a point, if there is one}
     *
     * @param point the point
     */
    public Optional<Sample> find(double[] point) {
        double[] checked = Checks.finite("point", point);
        return findNear(checked, new double[checked.length]);
    }

    /** {@return the number of samples} */
    public synchronized int size() {
        return samples.size();
    }

    /** {@return the samples so far, in the order in which they were added} */
    public synchronized List<Sample> samples() {
        return List.copyOf(samples);
    }

    /**
     * {@return a function that answers from this store where it can, and adds to it where it cannot} It works in this
     * JVM only.
     *
     * @param f the function whose samples this store holds
     */
    public Objective remembering(Objective f) {
        Objects.requireNonNull(f, "f is null");
        return x -> find(x).orElseGet(() -> {
                    Sample sample = Sample.of(x, f.value(x.clone()));
                    add(sample);
                    return sample;
                })
                .value();
    }

    /** Finds a sample within a tolerance of a point in every variable, and the point itself by preference. */
    synchronized Optional<Sample> findNear(double[] point, double[] tolerance) {
        if (samples.isEmpty()) {
            return Optional.empty();
        }
        if (point.length != line.length) {
            throw new IllegalArgumentException(
                    "the point has " + point.length + " entries but those in the store have " + line.length);
        }
        // Rounding is monotone, so the corners of the box project to the ends of its range.
        double[] lower = Vectors.minus(point, tolerance);
        double[] upper = Vectors.minus(point, Vectors.times(-1, tolerance));
        Bounds box = Bounds.of(lower, upper);
        return byProjection.subMap(Vectors.dot(line, lower), true, Vectors.dot(line, upper), true).values().stream()
                .flatMap(List::stream)
                .filter(sample -> box.contains(sample.point()))
                .min((a, b) -> Double.compare(distance(a, point), distance(b, point)));
    }

    private static double distance(Sample sample, double[] point) {
        return Vectors.maxAbs(Vectors.minus(sample.point(), point));
    }
}
