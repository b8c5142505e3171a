package dev.curvet.hessian.adaptive;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The curvature along one axis: centered if possible, and one-sided if a bound or failures leave too little room. */
final class DiagonalEntry implements Inquiry {
    /** A bound more than this many rungs below the first step, a factor of 400, leaves too little for both sides. */
    private static final int CRAMPED = -8;

    /** A centered result with this relative error is not worth a second, one-sided attempt. */
    private static final double GOOD_ENOUGH = 1e-7;

    private final Axis axis;
    private final Ledger ledger;
    private Ladder ladder;
    private int side;
    private @Nullable Ladder centered;

    DiagonalEntry(Axis axis, Scatter noise, Ledger ledger) {
        this.axis = axis;
        this.ledger = ledger;
        int roomier = axis.roomierSide();
        int cramped = axis.highestRung(-roomier);
        boolean tooNear = cramped < Math.min(0, axis.highestRung(roomier)) + CRAMPED || cramped <= axis.lowestRung();
        this.side = tooNear ? roomier : 0;
        this.ladder = ladder(noise);
    }

    private Ladder ladder(Scatter noise) {
        Ladder.Start start = new Ladder.Start(-1, 1, axis.secondGuess(), axis.blindRung());
        return new Ladder(new Quotient.Along(axis, side, 2), start, Target.OWN_SIZE, noise, ledger);
    }

    @Override
    public List<Place> next() {
        List<Place> places = ladder.next();
        if (!places.isEmpty() || side != 0 || isGoodEnough()) {
            return places;
        }
        side = openSide();
        if (side == 0) {
            return places;
        }
        centered = ladder;
        ladder = ladder(ladder.noise());
        return ladder.next();
    }

    private boolean isGoodEnough() {
        return ladder.tableau()
                .settled()
                .filter(window -> window.error() < GOOD_ENOUGH * Math.abs(window.value()))
                .isPresent();
    }

    /** Returns the side that is open while the other is not, or 0. */
    private int openSide() {
        return (ladder.isBlocked(axis, -1) ? 1 : 0) - (ladder.isBlocked(axis, 1) ? 1 : 0);
    }

    /** Returns the profiles of those entries that found one. */
    static List<AxisProfile> profiles(List<DiagonalEntry> entries) {
        return entries.stream().flatMap(entry -> entry.profile().stream()).toList();
    }

    /** Returns what was found, from the better ladder if there were two. */
    Optional<AxisProfile> profile() {
        Optional<AxisProfile> last = profile(ladder, side);
        if (centered == null) {
            return last;
        }
        Optional<AxisProfile> first = profile(centered, 0);
        if (first.isEmpty() || last.isEmpty()) {
            return first.or(() -> last);
        }
        Window both = first.get().curvature();
        Window one = last.get().curvature();
        boolean refuted = centered.tableau().settled().isPresent() && both.contradicts(one);
        boolean trusted = ladder.tableau().settled().isPresent();
        return trusted && !refuted && one.error() <= both.error() ? last : first;
    }

    private Optional<AxisProfile> profile(Ladder source, int sourceSide) {
        Tableau tableau = source.tableau();
        double slope = source.tableau(new Quotient.Along(axis, sourceSide, 1))
                .best()
                .map(Window::value)
                .orElse(Double.NaN);
        return source.best()
                .map(best -> new AxisProfile(
                        axis,
                        sourceSide,
                        best,
                        steps(tableau, best),
                        slope,
                        source.noise(),
                        source.longestRung(),
                        quadraticUpTo(tableau, best),
                        source.kink(axis)));
    }

    /** Two neighbouring quotients differ by the quartic term, which grows with the square of the step. */
    private double quadraticUpTo(Tableau tableau, Window best) {
        return tableau.between(best.low(), Integer.MAX_VALUE).stream()
                .filter(pair -> pair.high() == pair.low() + 1 && !pair.isQuiet())
                .mapToDouble(pair -> axis.step(pair.high()) * Math.sqrt(Math.abs(best.value()) / pair.discrepancy()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Without curvature the best steps are merely the longest tried, so those nearest the variable's unit serve. */
    private Window steps(Tableau tableau, Window best) {
        List<Window> modest = tableau.between(Integer.MIN_VALUE, Math.min(best.high(), axis.unitRung()));
        return best.isResolved() || modest.isEmpty() || best.high() <= axis.unitRung()
                ? best
                : modest.get(modest.size() - 1);
    }
}
