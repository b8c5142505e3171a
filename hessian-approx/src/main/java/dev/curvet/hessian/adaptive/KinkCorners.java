package dev.curvet.hessian.adaptive;

import java.util.List;

/** What four corners tell of an axis that crosses a kink and another axis. Corners that fail count against both. */
final class KinkCorners implements Inquiry {
    /** An axis takes part in the kink if its second difference changes by this share on stepping off the kink. */
    private static final double SHARED = 0.2;

    /** A mixed difference below this share of the axes' own is no coupling. */
    private static final double UNCOUPLED = 1e-4;

    /** One false alarm costs standard errors, so the noise is given a wide berth. */
    private static final double DEVIATIONS = 10;

    private final AxisProfile kinked;
    private final AxisProfile other;
    private final Ledger ledger;
    private boolean asked;

    KinkCorners(AxisProfile kinked, AxisProfile other, Ledger ledger) {
        this.kinked = kinked;
        this.other = other;
        this.ledger = ledger;
    }

    @Override
    public List<Place> next() {
        List<Place> places = asked
                ? List.of()
                : product(2).terms(0).stream().map(Quotient.Term::place).toList();
        asked = true;
        return places;
    }

    int kinkedVariable() {
        return kinked.variable();
    }

    int otherVariable() {
        return other.variable();
    }

    /** Returns whether the kink is oblique to these axes, or bends from one to the other. */
    boolean shareTheKink() {
        return !(difference(2) / 2 <= SHARED * Math.min(rise(kinked), rise(other)));
    }

    /** Returns whether the slope along one axis changes along the other. */
    boolean areCoupled() {
        return !(difference(1) <= UNCOUPLED * Math.sqrt(rise(kinked) * rise(other)));
    }

    /** Returns the part of the mixed difference, of some order in each variable, that noise does not explain. */
    private double difference(int order) {
        Rung rung = Rung.measure(product(order), 0, ledger);
        Scatter noise = kinked.noise().atLeast(other.noise().level());
        double beyondNoise = Math.abs(rung.value()) - DEVIATIONS * rung.deviation(noise);
        return beyondNoise * StrictMath.pow(step(kinked) * step(other), order);
    }

    private Quotient product(int order) {
        return new Quotient.Product(
                new Quotient.Along(kinked.axis(), kinked.side(), order),
                rung(kinked),
                new Quotient.Along(other.axis(), other.side(), order),
                rung(other));
    }

    private static int rung(AxisProfile profile) {
        return profile.kink().map(Kink::across).orElse(profile.steps()).low();
    }

    private static double step(AxisProfile profile) {
        return profile.axis().step(rung(profile));
    }

    /** Returns an axis's second difference, or about the part of it that a kink makes. */
    private static double rise(AxisProfile profile) {
        double quotient = profile.kink()
                .map(kink -> 2 * kink.across().discrepancy())
                .orElse(Math.abs(profile.curvature().value()));
        return quotient * step(profile) * step(profile);
    }
}
