package dev.curvet.hessian.model;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Neighbours.Neighbour;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reuse model under noise. It smooths the samples, by an amount that it adjusts by likelihood as it goes, and it
 * centres the region on the sample whose smoothed value is lowest.
 */
final class SmoothingModel implements LocalModel {
    /** The centre's value is a guess, this many times as uncertain as a sample, in variance. */
    private static final double CENTER_VARIANCE = 100;

    /** The factor by which the amount of smoothing is varied. */
    private static final double STRIDE = 4;

    private static final double MOSTA = 2;
    private static final double MOST = 100;
    private static final double LEAST = 40;
    private static final double DECAY = 1;
    private static final double BIAS = 1;
    private static final double TMIN = 100;
    private static final double WARP = 0;
    private static final double MARGIN = 0.1;

    private final Noise noise;
    private final Neighbours neighbours;
    private Region region;
    private double[][] prior;

    /** The size of what the prior leaves unexplained, per squared radius at the kernel's length; 0 before any fit. */
    private double signal;

    private boolean tryStronger;
    private boolean outdated = true;
    private @Nullable Smoothed last;

    SmoothingModel(Region region, QuadraticModel guess, Noise noise) {
        int n = region.dimension();
        this.noise = noise;
        this.neighbours =
                new Neighbours((int) Math.min(Math.max(LEAST, MOSTA * (n + 1) * (n + 2)), Math.max(MOST, 6 * n)), true);
        this.region = region;
        this.prior = guess.hessian();
    }

    @Override
    public void observe(Sample sample) {
        neighbours.add(sample);
        outdated = true;
    }

    @Override
    public Sample center(Sample lowest) {
        return (last == null || outdated ? refit(region, true) : last).best();
    }

    @Override
    public List<double[]> missing(Region region, int width) {
        return List.of();
    }

    @Override
    public QuadraticModel fit(Region next) {
        Smoothed smoothed = last;
        if (smoothed == null
                || outdated
                || Math.abs(next.growthFrom(smoothed.fit.region) - 1) > 0.5
                || Vectors.norm(region.toLocal(next.center().point())) > MARGIN) {
            smoothed = refit(next, false);
        }
        prior = next.adopt(prior, region);
        signal *= next.growthFrom(region);
        region = next;
        return next.adopt(smoothed.quadratic(), smoothed.fit.region);
    }

    @Override
    public List<double[]> repairs(int count) {
        return last == null ? List.of() : last.probes().repairs(count, 0);
    }

    @Override
    public List<double[]> companions(List<double[]> trials, int count) {
        return last == null ? List.of() : last.probes().companions(trials, count, 1);
    }

    private Smoothed refit(Region next, boolean adjust) {
        prior = next.adopt(prior, region);
        signal *= next.growthFrom(region);
        region = next;
        Fit fit = new Fit(next, neighbours.around(next), adjust ? Matrices.times(DECAY, prior) : prior);
        boolean first = signal == 0;
        double least = Math.max(TMIN * noise.at(next.center().value()), 1e-6 * fit.unit);
        Smoothed best = new Smoothed(fit, Vectors.clamp(first ? fit.unit : signal, least, 1e12 * fit.unit + least));
        for (int failures = 0; adjust && failures < (first ? 2 : 1); ) {
            double other = tryStronger ? best.size / STRIDE : best.size * STRIDE;
            Smoothed rival = other < least ? best : new Smoothed(fit, other);
            if (rival.cost < best.cost - 0.1) {
                best = rival;
            } else {
                tryStronger = !tryStronger;
                failures++;
            }
        }
        signal = best.size;
        prior = best.quadratic().hessian();
        outdated = false;
        last = best;
        return best;
    }

    /** A fit for one size of the signal. */
    private final class Smoothed {
        private final Fit fit;
        private final double size;
        private final double[] variances;
        private final double centerVariance;
        private final KernelSystem system;
        private final KernelSystem.Solution solution;

        /** Minus twice the log-likelihood. */
        private final double cost;

        Smoothed(Fit fit, double size) {
            this.fit = fit;
            this.size = size;
            variances = fit.near.stream()
                    .mapToDouble(one -> variance(one.sample().value()))
                    .toArray();
            centerVariance = CENTER_VARIANCE * variance(fit.region.center().value());
            system = new KernelSystem(fit.kernel, fit.sites, variances, centerVariance);
            solution = system.solve(fit.rises);
            double scaled = size / fit.unit / BIAS;
            int freedom = Math.max(variances.length - fit.region.dimension(), 0);
            cost = system.logVolume()
                    + 2 * freedom * StrictMath.log(scaled)
                    + solution.misfit() / (scaled * scaled) / BIAS / BIAS;
        }

        private double variance(double value) {
            double deviation = Math.min(noise.at(value) / size, 1e50);
            return deviation * deviation;
        }

        QuadraticModel quadratic() {
            return fit.quadratic(solution.gradient(), solution.hessian());
        }

        Probes probes() {
            return new Probes(fit.region, system, solution.hessian());
        }

        Sample best() {
            double[] multipliers = solution.multipliers();
            Sample center = fit.region.center();
            double[] point = center.point();
            double lowest = centerVariance * Arrays.stream(multipliers).sum();
            for (int i = 0; i < multipliers.length; i++) {
                Neighbour one = fit.near.get(i);
                double smoothed = fit.rises[i] - variances[i] * multipliers[i];
                if (smoothed < lowest) {
                    lowest = smoothed;
                    point = one.sample().point();
                }
            }
            double value = center.value() + fit.unit * lowest;
            return Double.isFinite(value) ? Sample.of(point, value) : center;
        }
    }
}
