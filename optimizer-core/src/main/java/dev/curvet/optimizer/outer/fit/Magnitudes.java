package dev.curvet.optimizer.outer.fit;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Other magnitudes and signs for some variables, from a fixed sequence: all around a start, or beside a search's end. */
final class Magnitudes {
    /** The share of the draws in which a variable changes its sign, and in which it lies evenly between its bounds. */
    private static final double FLIPPED = 0.2;

    private static final double EVEN = 0.4;

    /** With more variables than this, every other draw changes only this many, and keeps the rest of the best point. */
    private static final int FEW = 2;

    /** Another unit of the data's axis scales places and widths, divides rates, and leaves exponents. So may a draw. */
    private static final int[] POWERS = {1, 1, 1, -1, -1, 0};

    /** Variables that are scaled together stray from that by up to this many decades. */
    private static final double JITTER = 0.7;

    /** Multiples of this fill an interval evenly. */
    private static final double GOLDEN = 0.6180339887498949;

    /** A hop over a ridge is this many of a variable's lengths. */
    private static final double HOP = 2.5;

    /** The factors that are tried on a variable at an end, and on one that has all but lost its effect there. */
    private static final double[] NEARBY = {0.25, 4};

    private static final double[] WAKING = {0.6, 0.1, 10, 1e-2, 1e2, 1e-4, 1e4};

    /** A variable is idle if its length is this many times its size, and runs off if a search multiplies it by as much. */
    private static final double IDLE = 10;

    private static final double RUNNING = 4;

    private final Domain domain;
    private final double[] start;
    private final Random random = new Random(1);
    private int drawn;

    /** Takes the start, with a size in place of each 0. */
    Magnitudes(Domain domain, double[] start) {
        this.domain = domain;
        this.start = start;
    }

    /** Returns the next points within some decades of the start. */
    List<double[]> next(int count, double decades, double[] best) {
        return IntStream.range(0, count).mapToObj(k -> draw(decades, best)).toList();
    }

    /**
     * Returns points beside the end of a search: past the ridges around it, and where variables have run off, on the way
     * back in from the other side of infinity.
     *
     * @param lengths how far each variable must move to change the curve as a whole
     */
    List<double[]> beside(double[] from, double[] end, double[] lengths) {
        List<double[]> points = new ArrayList<>();
        double[] mirrored = end.clone();
        for (int i = 0; i < end.length; i++) {
            boolean log = domain.isLogarithm(i);
            mirrored[i] = !log && Math.abs(end[i]) > RUNNING * Math.abs(from[i]) ? -end[i] / 2 : end[i];
            if (lengths[i] < HOP * (log ? 1 : Vectors.maxAbs(end))) {
                points.add(Vectors.with(end, i, end[i] + HOP * lengths[i]));
                points.add(Vectors.with(end, i, end[i] - HOP * lengths[i]));
            }
            for (double factor : lengths[i] > IDLE * (log ? 1 : Math.abs(end[i])) ? WAKING : NEARBY) {
                points.add(Vectors.with(end, i, log ? end[i] + StrictMath.log(factor) : factor * end[i]));
            }
        }
        if (!Arrays.equals(mirrored, end)) {
            points.add(mirrored);
        }
        return points.stream().filter(Vectors::isFinite).map(this::inside).toList();
    }

    /** Two draws in three scale the variables together. */
    private double[] draw(double decades, double[] best) {
        int n = start.length;
        int k = ++drawn;
        double common = (0.3 + k * GOLDEN) % 1 - 0.5;
        double[] x = best.clone();
        for (int i = 0; i < n; i++) {
            double together = 0.5
                    + common * POWERS[random.nextInt(POWERS.length)]
                    + (random.nextDouble() - 0.5) * JITTER / decades;
            double place = n == 1 ? 0.5 + common : k % 3 == 0 ? random.nextDouble() : Vectors.clamp(together, 0, 1);
            if (k % 2 == 1 || Math.floorMod(i - k / 2, n) < FEW) {
                x[i] = entry(i, place, decades * StrictMath.log(10));
            }
        }
        return inside(x);
    }

    private double[] inside(double[] x) {
        return domain.project(x, Arrays.stream(start).map(Math::abs).toArray());
    }

    /** Returns the value at a share of the way through the factors within a logarithmic reach, as far as bounds allow. */
    private double entry(int i, double place, double reach) {
        Bounds box = domain.box();
        if (domain.isLogarithm(i)) {
            return between(Math.max(start[i] - reach, box.lower(i)), Math.min(start[i] + reach, box.upper(i)), place);
        }
        double size = Math.abs(start[i]);
        double choice = random.nextDouble();
        if (box.upper(i) - box.lower(i) < 1e6 * size && choice > 1 - EVEN) {
            return between(box.lower(i), box.upper(i), place);
        }
        double sign = Math.signum(start[i]);
        sign *= choice < FLIPPED && (sign > 0 ? box.lower(i) < 0 : box.upper(i) > 0) ? -1 : 1;
        double least = Math.max(sign > 0 ? box.lower(i) : -box.upper(i), 1e-300);
        double most = Vectors.clamp(sign > 0 ? box.upper(i) : -box.lower(i), least, Double.MAX_VALUE);
        double low = StrictMath.log(Vectors.clamp(size * StrictMath.exp(-reach), least, most));
        double high = StrictMath.log(Vectors.clamp(size * StrictMath.exp(reach), least, most));
        return sign * Math.min(StrictMath.exp(between(low, high, place)), most);
    }

    private static double between(double low, double high, double place) {
        return (1 - place) * low + place * high;
    }
}
