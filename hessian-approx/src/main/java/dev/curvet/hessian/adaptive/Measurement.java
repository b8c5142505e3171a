package dev.curvet.hessian.adaptive;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** One Hessian being measured, stage by stage: the centre, the noise, the diagonal, the rest, and then its valleys. */
public final class Measurement {
    /** More noise makes for longer steps, which may meet more noise again, this many times at most. */
    private static final int MOST_ROUGHNESS_PROBES = 3;

    /** A variable is at a bound if it is nearer than this share of its step, which rounding alone can make it. */
    private static final double TOUCHING = 1e-6;

    private final List<Axis> axes = new ArrayList<>();
    private final Ledger ledger = new Ledger();
    private final Rounds rounds;
    private final Derivatives derivatives;
    private final Reframing reframing;
    private List<AxisProfile> profiles = List.of();
    private Kinks kinks = new Kinks(List.of());
    private Scatter noise;
    private int roughnessProbesLeft;
    private double[] shapeLengths;

    /**
     * Starts a measurement from checked arguments.
     *
     * @param sizes each variable's typical size, or NaN
     * @param deviation the deviation of the noise, or 0 to find it
     */
    public Measurement(double[] center, double[] lower, double[] upper, double[] sizes, double deviation, int budget) {
        for (int i = 0; i < center.length; i++) {
            axes.add(new Axis(i, center[i], lower[i], upper[i], sizes[i]));
        }
        derivatives = new Derivatives(
                center.length, movable().stream().map(axis -> axis.variable).toList());
        noise = Scatter.fixed(deviation);
        roughnessProbesLeft = deviation > 0 ? 0 : MOST_ROUGHNESS_PROBES;
        shapeLengths = new double[center.length];
        Shear none = new Shear(center, lower, upper);
        rounds = new Rounds(none, ledger, budget);
        reframing = new Reframing(none, derivatives, rounds, ledger);
        rounds.run(List.of(), 0, this::probeNoise);
    }

    /** Returns the fewest evaluations that give every entry for n variables that are not fixed. */
    public static long leastEvaluations(int n) {
        return 1 + Rounds.LEAST_PER_ENTRY * (n + OffDiagonal.count(n));
    }

    private List<Axis> movable() {
        return axes.stream().filter(axis -> !axis.isFixed()).toList();
    }

    /** Returns the number of points in this round, which is 0 once the measurement is over. */
    public int roundSize() {
        return rounds.size();
    }

    /** Returns one of this round's points, whenever it is asked. */
    public IntFunction<double[]> points() {
        return rounds.points();
    }

    /** Takes the values of this round's points, and plans the next round. */
    public void absorb(double[] values) {
        rounds.absorb(values);
    }

    private void probeNoise() {
        int n = movable().size();
        if (n == 0 || Double.isNaN(value())) {
            return;
        }
        // Finding the steps matters more than knowing the noise, so the probe leaves each axis a second pair of rungs.
        NoiseProbe probe = new NoiseProbe(axes, ledger);
        rounds.run(noise.level() > 0 ? List.of() : List.of(probe), 2L * n + OffDiagonal.count(n), () -> {
            noise = probe.noise().atLeast(noise.level());
            shapeLengths = probe.shapeLengths();
            measureDiagonal(probe.wasThwarted() ? this::probeOpenSides : this::reconsiderSizes);
        });
    }

    private void measureDiagonal(Runnable then) {
        List<DiagonalEntry> entries = movable().stream()
                .map(axis -> new DiagonalEntry(axis, noise, ledger))
                .toList();
        rounds.run(entries, OffDiagonal.count(movable().size()), () -> {
            profiles = DiagonalEntry.profiles(entries);
            profiles.forEach(derivatives::put);
            then.run();
        });
    }

    /** In a corner of the region where the function works, only the diagonal shows which way a probe can go. */
    private void probeOpenSides() {
        List<Axis> confined = new ArrayList<>(axes);
        profiles.forEach(
                profile -> confined.set(profile.variable(), profile.axis().confinedTo(profile.side())));
        NoiseProbe probe = new NoiseProbe(confined, ledger);
        rounds.run(List.of(probe), OffDiagonal.count(profiles.size()), () -> {
            noise = probe.noise();
            shapeLengths = probe.shapeLengths();
            measureDiagonal(this::reconsiderSizes);
        });
    }

    /**
     * At the minimum of a perfect fit, a tiny variable is often a rounded zero. The function's noise then grows with
     * the step, which stalls the climb from short steps, so such a variable starts again from long ones.
     */
    private void reconsiderSizes() {
        List<AxisProfile> stuck =
                profiles.stream().filter(AxisProfile::isStuckAtShortSteps).toList();
        if (stuck.isEmpty() || Math.abs(value()) > NoiseProbe.VANISHING || !rounds.affords(2L * stuck.size())) {
            probePrecision();
            return;
        }
        stuck.forEach(profile -> axes.set(profile.variable(), profile.axis().asIfZero()));
        measureDiagonal(this::probePrecision);
    }

    private void probePrecision() {
        List<PrecisionProbe> probes = profiles.stream()
                .map(profile -> new PrecisionProbe(profile, ledger))
                .toList();
        rounds.run(probes, OffDiagonal.count(profiles.size()), () -> {
            List<Axis> coarse = probes.stream()
                    .filter(PrecisionProbe::foundSinglePrecision)
                    .map(PrecisionProbe::inSinglePrecision)
                    .toList();
            if (coarse.isEmpty()) {
                probeRoughness();
                return;
            }
            coarse.forEach(axis -> axes.set(axis.variable, axis));
            measureDiagonal(this::probeRoughness);
        });
    }

    /** Noise beyond double precision's, or an axis that went badly, may mean rounding that has accumulated. */
    private void probeRoughness() {
        boolean suspect = noise.exceedsRounding(value())
                || profiles.stream()
                        .anyMatch(profile ->
                                profile.isSuspect() || profile.noise().exceedsRounding(value()));
        if (!suspect || roughnessProbesLeft-- <= 0) {
            lookCloser();
            return;
        }
        double[] extents = new double[axes.size()];
        profiles.forEach(profile -> extents[profile.variable()] = profile.extent());
        RoughnessProbe probe = new RoughnessProbe(axes, extents, noise, ledger);
        rounds.run(List.of(probe), OffDiagonal.count(profiles.size()), () -> {
            noise = probe.noise();
            measureDiagonal(probe.wasSurprised() ? this::probeRoughness : this::lookCloser);
        });
    }

    private void lookCloser() {
        List<Closeup> closeups = profiles.stream()
                .map(profile -> new Closeup(profile, shapeLengths[profile.variable()], ledger))
                .toList();
        rounds.run(closeups, OffDiagonal.count(profiles.size()), () -> {
            profiles = closeups.stream().map(Closeup::profile).toList();
            profiles.forEach(derivatives::put);
            measureTheRest();
        });
    }

    private void measureTheRest() {
        List<Integer> held = variablesAtBound();
        kinks = new Kinks(profiles.stream()
                .filter(profile -> !held.contains(profile.variable()))
                .toList());
        List<AxisProfile> smooth =
                profiles.stream().filter(profile -> !profile.isKinked()).toList();
        OffDiagonal entries = new OffDiagonal(smooth, derivatives, rounds, ledger);
        kinks.explore(
                rounds,
                ledger,
                () -> entries.measureFrom(0, () -> {
                    kinks.spread(derivatives);
                    reframing.improve(smooth, free());
                }));
    }

    private List<Integer> free() {
        Set<Integer> held = new HashSet<>(variablesAtBound());
        held.addAll(variablesAtKink());
        return derivatives.movable().stream().filter(i -> !held.contains(i)).toList();
    }

    /** Returns the variables that cross a kink, or are coupled to an oblique one. */
    public List<Integer> variablesAtKink() {
        return kinks.variables();
    }

    /** Returns the variables that are fixed or lie on a bound. */
    public List<Integer> variablesAtBound() {
        return IntStream.range(0, axes.size())
                .filter(i -> {
                    double gap = Math.min(axes.get(i).room(1), axes.get(i).room(-1));
                    return gap == 0 || gap < TOUCHING * derivatives.steps()[i];
                })
                .boxed()
                .toList();
    }

    /** Returns the derivatives in the variables. */
    public Derivatives derivatives() {
        return derivatives;
    }

    /** Returns the Hessian in the coordinates in which it is best known. */
    public Frame frame() {
        return reframing.frame(free());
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
