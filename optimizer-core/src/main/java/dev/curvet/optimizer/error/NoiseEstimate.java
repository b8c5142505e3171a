package dev.curvet.optimizer.error;

import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The likeliest absolute, relative or mixed noise, given repeated values at some sites. */
final class NoiseEstimate {
    /** Mixed noise has one more parameter, and must raise twice the log-likelihood by this much. */
    private static final double MIXED_PENALTY = 4;

    /** Older sites lie far from where the run now is. */
    private static final int KEPT = 12;

    /** Noise above this share of the value is rather a value that happens to be near 0. */
    private static final double MOST_RELATIVE = 0.3;

    /** A scatter this many times below the law's is no chance. */
    private static final double OUTDATED = 100;

    private final List<Site> sites = new ArrayList<>();

    /** The size of the values, the norm of their departures from their mean, and its degrees of freedom. */
    private record Site(double level, double scatter, int freedom) {}

    private record Candidate(Noise noise, double cost) {}

    static double mean(double[] values) {
        return Arrays.stream(values).map(value -> value / values.length).sum();
    }

    /** Returns the norm of some values' departures from their mean. */
    static double scatter(double[] values) {
        double mean = mean(values);
        return Vectors.norm(Arrays.stream(values).map(value -> value - mean).toArray());
    }

    void add(double level, double scatter, int freedom) {
        if (scatter > 0 && scatter < 1e300) {
            sites.add(new Site(Math.max(level, scatter / (freedom + 1)), scatter, freedom));
        }
        while (sites.size() > KEPT || (sites.size() > 1 && overstates(sites.get(sites.size() - 1)))) {
            sites.remove(0);
        }
    }

    /** Whether the law makes far too much of a site's noise. The older sites then lie where another law holds. */
    private boolean overstates(Site site) {
        return noise().at(site.level()) > OUTDATED * site.scatter();
    }

    Noise noise() {
        if (sites.isEmpty()) {
            return Noise.NONE;
        }
        return Stream.concat(
                        Stream.of(scaled(new Noise(1, 0), 0), scaled(new Noise(0, 1), 0.1)),
                        sites.stream().map(site -> scaled(new Noise(site.level(), 1), MIXED_PENALTY)))
                .min(Comparator.comparingDouble(Candidate::cost))
                .orElseThrow()
                .noise();
    }

    /** The likeliest multiple of a form of noise. */
    private Candidate scaled(Noise form, double penalty) {
        int freedom = sites.stream().mapToInt(Site::freedom).sum();
        double factor = Vectors.norm(sites.stream()
                        .mapToDouble(site -> site.scatter() / form.at(site.level()))
                        .toArray())
                / Math.sqrt(freedom);
        Noise noise = new Noise(Math.min(factor * form.absolute(), 1e300), factor * form.relative());
        double cost = sites.stream()
                .mapToDouble(site -> 2 * site.freedom() * StrictMath.log(noise.at(site.level())))
                .sum();
        return new Candidate(noise, noise.relative() > MOST_RELATIVE ? Double.POSITIVE_INFINITY : cost + penalty);
    }
}
