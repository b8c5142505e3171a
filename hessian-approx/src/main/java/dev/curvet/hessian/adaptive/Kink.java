package dev.curvet.hessian.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/**
 * A kink that an axis crosses. Its sign is a quotient whose gap from rung to rung grows as a steady power of 1 / step.
 *
 * @param across the longest pair of rungs that shows it
 * @param isAtCenter whether it is too near the centre for a curvature there to mean anything
 */
record Kink(Window across, boolean isAtCenter) {
    /** A gap of this many deviations is known well enough to show a power. */
    private static final double CLEAR = 5;

    /** A kink has the power 1, |x|^1.5 has 0.5 and a cusp 1.5. Noise, a jump and a narrow peak have 2. */
    private static final double LEAST_POWER = 0.2;

    private static final double MOST_POWER = 1.75;

    /** Two powers that differ by less than this are the same. */
    private static final double STEADY = 0.1;

    /** A quotient that diverges does not settle with a relative error as small as this. */
    private static final double ACCURATE = 0.03;

    /** A kink within this share of the variable's unit is at the centre, as nearly as a minimizer finds one. */
    private static final double TOUCHING = 1e-7;

    /** A piece that changes the slope by less than this share of the jump, on the way to the kink, is dwarfed by it. */
    private static final double DWARFED = 1e-4;

    private record Gap(Window pair, double size, double length) {
        /** Returns the power of 1 / step by which this has grown from a longer one, or NaN if their signs differ. */
        double power(Gap longer) {
            return StrictMath.log(size / longer.size) / StrictMath.log(longer.length / length);
        }
    }

    /** Returns the kink that an axis's rungs show, given their tableau and the window that is believed. */
    static Optional<Kink> find(Axis axis, SortedMap<Integer, Rung> rungs, Tableau tableau, Window best) {
        List<Gap> gaps = new ArrayList<>();
        for (Rung below : rungs.tailMap(best.low() - 1).values()) {
            Rung above = rungs.get(below.number() + 1);
            for (Window pair : tableau.between(below.number(), below.number() + 1)) {
                if (above != null && pair.discrepancy() > CLEAR * pair.noise()) {
                    gaps.add(new Gap(pair, below.value() - above.value(), below.length()));
                }
            }
        }
        for (int top = gaps.size() - 1; top >= 2; top--) {
            double power = gaps.get(top - 1).power(gaps.get(top));
            double next = gaps.get(top - 2).power(gaps.get(top - 1));
            if (power > LEAST_POWER && power < MOST_POWER && Math.abs(next - power) < STEADY) {
                Window across = gaps.get(top).pair();
                return Optional.of(new Kink(across, isAtCenter(axis, across, best, tableau)));
            }
        }
        return Optional.empty();
    }

    /**
     * The shortest steps tell by how much they change the slope. Nearly all of the jump means that the kink is between
     * them, unless it is rounded off and they settle. None of it means a piece beside the kink, which says nothing of a
     * minimum from a hair's breadth away.
     */
    private static boolean isAtCenter(Axis axis, Window across, Window best, Tableau tableau) {
        double step = axis.step(best.low());
        double share = step * Math.abs(best.value()) / (axis.step(across.low()) * across.discrepancy());
        boolean touching = step < TOUCHING * axis.unit();
        boolean settles = tableau.settled().isPresent() && best.error() < ACCURATE * Math.abs(best.value());
        return settles ? touching && share < DWARFED : touching || share > ACCURATE;
    }
}
