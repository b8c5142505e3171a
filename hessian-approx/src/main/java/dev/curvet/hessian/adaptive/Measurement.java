package dev.curvet.hessian.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;

/** One Hessian being measured: the centre, the noise, the diagonal and the rest, in rounds and within a budget. */
public final class Measurement {
    /** Entries off the diagonal are measured this many at a time, so that their ladders never fill the heap. */
    private static final int WAVE = 2048;

    /** The fewest evaluations that give an entry and its error: two rungs of two points. */
    private static final int LEAST_PER_ENTRY = 4;

    /** A value or a deviation has grown if it is this many times that at the centre; less could be chance. */
    private static final double GROWTH = 2;

    private final double[] center;
    private final List<Axis> axes = new ArrayList<>();

    private final int budget;
    private final Ledger ledger = new Ledger();
    private final Derivatives derivatives;
    private List<AxisProfile> profiles = List.of();
    private int nextRow = 1;
    private Scatter noise;

    private List<Inquiry> inquiries = new ArrayList<>();
    private long reserved;
    private Runnable afterwards = this::afterCenter;
    private boolean finished;
    private List<Place> round = List.of(Place.CENTER);

    /**
     * Starts a measurement from checked arguments.
     *
     * @param sizes each variable's typical size, or NaN
     * @param deviation the deviation of the noise, or 0 to find it
     */
    public Measurement(double[] center, double[] lower, double[] upper, double[] sizes, double deviation, int budget) {
        this.center = center;
        for (int i = 0; i < center.length; i++) {
            axes.add(new Axis(i, center[i], lower[i], upper[i], sizes[i]));
        }
        this.derivatives = new Derivatives(
                center.length,
                movable().stream().mapToInt(axis -> axis.variable).toArray());
        this.noise = Scatter.fixed(deviation);
        this.budget = budget;
    }

    /** Returns the fewest evaluations that give every entry for n variables that are not fixed. */
    public static long leastEvaluations(int n) {
        return 1 + LEAST_PER_ENTRY * (n + pairs(n));
    }

    private List<Axis> movable() {
        return axes.stream().filter(axis -> !axis.isFixed()).toList();
    }

    private static long pairs(long n) {
        return n * (n - 1) / 2;
    }

    /** Returns the number of points in this round, which is 0 once the measurement is over. */
    public int roundSize() {
        return round.size();
    }

    /** Returns one of this round's points, whenever it is asked. */
    public IntFunction<double[]> points() {
        List<Place> places = round;
        int earlierTries = ledger.tries(places);
        return index -> nudged(places.get(index).point(center), earlierTries);
    }

    /** Moves a point a few units in the last place toward the centre, in case the function fails at it and not near it. */
    private double[] nudged(double[] point, int units) {
        for (int unit = 0; unit < units; unit++) {
            Arrays.setAll(point, i -> Math.nextAfter(point[i], center[i]));
        }
        return point;
    }

    /** Takes the values of this round's points, and plans the next round. */
    public void absorb(double[] values) {
        ledger.record(round, values);
        round = ledger.worthRepeating(allowance());
        while (round.isEmpty() && !finished) {
            if (inquiries.isEmpty()) {
                afterwards.run();
            } else {
                round = gather();
            }
        }
    }

    /** Collects the places that the inquiries want. One that is answered, or that cannot be afforded, is dropped. */
    private List<Place> gather() {
        Set<Place> places = new LinkedHashSet<>();
        List<Inquiry> continuing = new ArrayList<>();
        for (Inquiry inquiry : inquiries) {
            List<Place> wanted = inquiry.next();
            List<Place> missing = wanted.stream()
                    .filter(place -> !ledger.has(place) && !places.contains(place))
                    .distinct()
                    .toList();
            if (!wanted.isEmpty() && places.size() + missing.size() <= allowance()) {
                places.addAll(missing);
                continuing.add(inquiry);
            }
        }
        inquiries = continuing;
        return List.copyOf(places);
    }

    private long allowance() {
        return Math.max(0, budget - ledger.evaluations() - reserved);
    }

    /** Runs some inquiries, while keeping back the least that a number of later entries need. */
    private void run(List<? extends Inquiry> stage, long laterEntries, Runnable then) {
        inquiries = List.copyOf(stage);
        reserved = LEAST_PER_ENTRY * laterEntries;
        afterwards = then;
    }

    private void afterCenter() {
        int n = movable().size();
        finished = n == 0 || Double.isNaN(value());
        // Finding the steps matters more than knowing the noise, so the probe leaves each axis a second pair of rungs.
        NoiseProbe probe = new NoiseProbe(axes, Place.CENTER, ledger);
        run(noise.level() > 0 ? List.of() : List.of(probe), 2L * n + pairs(n), () -> {
            noise = probe.noise().atLeast(noise.level());
            measureDiagonal(probe.wasThwarted() ? this::probeOpenSides : this::reconsiderSizes);
        });
    }

    private void measureDiagonal(Runnable then) {
        List<DiagonalEntry> entries = movable().stream()
                .map(axis -> new DiagonalEntry(axis, noise, ledger))
                .toList();
        run(entries, pairs(movable().size()), () -> {
            profiles =
                    entries.stream().flatMap(entry -> entry.profile().stream()).toList();
            profiles.forEach(derivatives::put);
            then.run();
        });
    }

    /** In a corner of the region where the function works, only the diagonal shows which way a probe can go. */
    private void probeOpenSides() {
        List<Axis> confined = new ArrayList<>(axes);
        profiles.forEach(
                profile -> confined.set(profile.axis().variable, profile.axis().confinedTo(profile.side())));
        NoiseProbe probe = new NoiseProbe(confined, Place.CENTER, ledger);
        run(List.of(probe), pairs(profiles.size()), () -> {
            noise = probe.noise();
            measureDiagonal(this::reconsiderSizes);
        });
    }

    /**
     * At the minimum of a perfect fit, a tiny variable is often a rounded zero. The function's noise then grows with the step, which stalls the climb from short steps, so such a variable starts again from long ones.
     */
    private void reconsiderSizes() {
        List<AxisProfile> stuck =
                profiles.stream().filter(AxisProfile::isStuckAtShortSteps).toList();
        if (stuck.isEmpty()
                || Math.abs(value()) > NoiseProbe.VANISHING
                || allowance() < 2L * LEAST_PER_ENTRY * stuck.size()) {
            probeFarAway();
            return;
        }
        stuck.forEach(
                profile -> axes.set(profile.axis().variable, profile.axis().asIfZero()));
        measureDiagonal(this::probeFarAway);
    }

    /** Noise may grow with the value. If it does where the steps went, they are chosen again, mostly from known values. */
    private void probeFarAway() {
        Optional<Place.OnAxis> farthest = profiles.stream()
                .flatMap(AxisProfile::farPlaces)
                .filter(place -> Math.abs(ledger.value(place)) > GROWTH * Math.abs(value()))
                .max(Comparator.comparingDouble(place -> Math.abs(ledger.value(place))));
        if (farthest.isEmpty() || !noise.exceedsRounding(value())) {
            measureWave();
            return;
        }
        Place.OnAxis far = farthest.get();
        NoiseProbe probe =
                new NoiseProbe(axes.stream().map(axis -> axis.through(far)).toList(), far, ledger);
        run(List.of(probe), pairs(profiles.size()), () -> {
            if (probe.deviation() > GROWTH * noise.level()) {
                noise = noise.withShare(probe.deviation() / Math.abs(ledger.value(far)));
                measureDiagonal(this::measureWave);
            } else {
                measureWave();
            }
        });
    }

    private void measureWave() {
        List<MixedEntry> entries = new ArrayList<>();
        for (; nextRow < profiles.size() && entries.size() < WAVE; nextRow++) {
            for (int column = 0; column < nextRow; column++) {
                entries.add(new MixedEntry(profiles.get(nextRow), profiles.get(column), ledger));
            }
        }
        finished = entries.isEmpty();
        run(entries, pairs(profiles.size()) - pairs(nextRow), () -> {
            for (MixedEntry entry : entries) {
                entry.best()
                        .ifPresent(best -> derivatives.put(entry.row(), entry.column(), best.value(), best.error()));
            }
            ledger.forgetCorners();
            measureWave();
        });
    }

    /** Returns the derivatives. */
    public Derivatives derivatives() {
        return derivatives;
    }

    /** Returns the value at the centre, or NaN if it failed. */
    public double value() {
        return ledger.value(Place.CENTER);
    }

    /** Returns the deviation of the noise, as declared or found. */
    public double deviation() {
        return noise.level();
    }

    /** Returns the number of values told. */
    public int evaluations() {
        return ledger.evaluations();
    }

    /** Returns the number of values that were not finite. */
    public int failures() {
        return ledger.failures();
    }
}
