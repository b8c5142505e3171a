package dev.curvet.hessian.adaptive;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The search for the steps at which one quotient is most accurate. It works on a run of neighbouring rungs. A run that
 * converges is lengthened, one that fails or does not converge is left for shorter steps, and one that noise limits is
 * left for longer ones.
 */
final class Ladder implements Inquiry {
    /** Enough to cross twenty orders of magnitude and then settle. */
    private static final int MOST_RUNGS = 28;

    /** The first jump, in rungs; each further one in the same direction is half as long again. */
    private static final int FIRST_JUMP = 4;

    /** Quotients whose neighbours differ by this share are near the end of the steps that can be extrapolated. */
    private static final double BENT = 0.1;

    /** A discrepancy that will not converge, and is within this many deviations, is noise that the probe missed. */
    private static final double MISSED_NOISE = 10;

    /** A result with a greater relative error than this was limited by noise, and its steps may be too long. */
    private static final double NOISY = 1e-7;

    private final Quotient quotient;
    private final Ledger ledger;
    private final Target target;
    private final Start start;
    private final NavigableMap<Integer, Rung> rungs = new TreeMap<>();
    private List<Integer> asked = List.of();
    private @Nullable JumpSearch jump;
    private boolean finished;
    private Scatter noise;
    private int low;
    private int high;
    private int intendedHigh;
    private int ceiling = Integer.MAX_VALUE;
    private int descent = FIRST_JUMP;
    private int ascent = FIRST_JUMP;

    /**
     * Where a ladder begins.
     *
     * @param low the lower of the first two rungs
     * @param intendedHigh the rung up to which the first run is lengthened, before it is lengthened downward
     * @param secondGuess the rung to go to if the value cannot be told from zero near the first
     * @param blindRung the highest rung to try while the value cannot be told from zero
     */
    record Start(int low, int intendedHigh, int secondGuess, int blindRung) {}

    Ladder(Quotient quotient, Start start, Target target, Scatter noise, Ledger ledger) {
        this.quotient = quotient;
        this.ledger = ledger;
        this.target = target;
        this.noise = noise;
        this.low = Math.max(quotient.lowestRung(), Math.min(start.low(), quotient.highestRung() - 1));
        this.intendedHigh = start.intendedHigh();
        this.start = start;
    }

    Scatter noise() {
        return noise;
    }

    /** Returns the highest rung that was tried, of which there must be one. */
    int longestRung() {
        return rungs.lastKey();
    }

    Tableau tableau() {
        return new Tableau(rungs, quotient.centered(), noise, target);
    }

    /** Returns the window to believe, unless every rung failed. A search that was cut short may leave a quarrel open. */
    Optional<Window> best() {
        JumpSearch open = finished ? null : quarrel();
        return open == null ? tableau().best() : Optional.of(open.undecided());
    }

    /** Returns the kink that the quotient crosses along an axis, if it shows one. */
    Optional<Kink> kink(Axis axis) {
        Tableau tableau = tableau();
        return tableau.best().flatMap(best -> Kink.find(axis, rungs, tableau, best));
    }

    /** Returns the tableau of another quotient of the same points. */
    Tableau tableau(Quotient other) {
        NavigableMap<Integer, Rung> others = new TreeMap<>();
        rungs.keySet().forEach(number -> others.put(number, Rung.measure(other, number, ledger)));
        return new Tableau(others, other.centered(), noise, Target.OWN_SIZE);
    }

    @Override
    public List<Place> next() {
        if (jump == null) {
            List<Place> places = nextRungs();
            jump = places.isEmpty() ? quarrel() : null;
            if (jump == null) {
                finished = places.isEmpty();
                return places;
            }
        }
        List<Place> places = jump.next();
        if (!places.isEmpty()) {
            return places;
        }
        double rounding = jump.deviation();
        low = jump.undecided().low();
        jump = null;
        finished = !raiseDeviation(rounding);
        if (finished) {
            return places;
        }
        ceiling = Integer.MAX_VALUE;
        return next();
    }

    /** Returns the search that is needed if the steps that were left behind agree on another value. */
    private @Nullable JumpSearch quarrel() {
        Tableau tableau = tableau();
        return tableau.best()
                .flatMap(near -> tableau.dissenting(near).map(far -> new JumpSearch(quotient, near, far, ledger)))
                .orElse(null);
    }

    private List<Place> nextRungs() {
        if (asked.size() == 2) {
            noticePenalty(quotient.terms(asked.get(0)), quotient.terms(asked.get(1)));
        }
        asked.forEach(number -> rungs.put(number, Rung.measure(quotient, number, ledger)));
        asked = rungs.size() < MOST_RUNGS ? chooseOrConfirm() : List.of();
        return asked.stream()
                .flatMap(number -> quotient.terms(number).stream())
                .map(Quotient.Term::place)
                .toList();
    }

    /** Long steps, taken to escape noise, can agree by chance. The rung below them shows whether they did. */
    private List<Integer> chooseOrConfirm() {
        List<Integer> chosen = choose();
        return !chosen.isEmpty()
                ? chosen
                : tableau()
                        .best()
                        .filter(best -> best.isResolved() && best.error() > NOISY * target.size(best))
                        .map(best -> untried(best.low() - 1))
                        .orElse(chosen);
    }

    private List<Integer> choose() {
        if (rungs.isEmpty()) {
            return jumpTo(low);
        }
        noticeGranularity();
        focus(low);
        Tableau tableau = tableau();
        Optional<Window> settled = tableau.settled();
        if (settled.isPresent() && target.isMetBy(settled.get())) {
            return List.of();
        }
        if (settled.isPresent() && settled.get().low() >= low) {
            return climb(tableau, settled.get());
        }
        List<Window> run = tableau.between(low, high);
        List<Window> bottom =
                run.stream().filter(window -> window.low() == run.get(0).low()).toList();
        if (deservesAnotherRung(bottom)) {
            return lengthen(bottom);
        }
        if (!bottom.isEmpty() && noticeNoise(bottom.get(bottom.size() - 1))) {
            return choose();
        }
        ceiling = Math.min(ceiling, low);
        return settled.isPresent() ? climb(tableau, settled.get()) : descend();
    }

    /** Makes the run all the tried rungs that are connected to one. */
    private void focus(int rung) {
        low = rung;
        high = rung;
        while (rungs.containsKey(low - 1)) {
            low--;
        }
        while (rungs.containsKey(high + 1)) {
            high++;
        }
    }

    /** Judges the run by the windows that start at its lowest rung. */
    private boolean deservesAnotherRung(List<Window> bottom) {
        long valid = rungs.subMap(low, true, high, true).values().stream()
                .filter(rung -> !rung.failed())
                .count();
        if (bottom.isEmpty() || valid < 3) {
            return valid > 0 && high - low < 2 * FIRST_JUMP;
        }
        Window last = bottom.get(bottom.size() - 1);
        boolean nearlyThere = valid <= FIRST_JUMP && last.discrepancy() < BENT * target.size(last);
        return (bottom.size() > 1 && !last.isQuiet()) || nearlyThere;
    }

    private List<Integer> lengthen(List<Window> bottom) {
        boolean usesTop = !bottom.isEmpty() && bottom.get(bottom.size() - 1).high() == high;
        boolean upward = usesTop && high < Math.min(intendedHigh, highest());
        return untried(upward || low == quotient.lowestRung() ? high + 1 : low - 1);
    }

    private List<Integer> descend() {
        int rung = Math.max(low - descent, quotient.lowestRung());
        descent += descent / 2;
        intendedHigh = rung;
        return jumpTo(rung);
    }

    /** Looks for a window like the best but with longer steps, in which noise counts for less. */
    private List<Integer> climb(Tableau tableau, Window best) {
        focus(best.low());
        if (high >= best.high() + 2) {
            return List.of();
        }
        int limit = best.isResolved() ? highest() : Math.min(highest(), start.blindRung());
        int bend = Math.min(ceiling, bendingRung(tableau, best));
        int rung = Math.min(best.low() + wantedJump(best), Math.min(limit - 1, bend - 3));
        if (rung <= high) {
            return high < limit ? untried(high + 1) : List.of();
        }
        intendedHigh = Math.min(bend, rung + Tableau.longest(quotient.centered()) - 1);
        return jumpTo(rung);
    }

    /** Noise falls with the square of the step. A value that is all noise gives no hint of how far to go. */
    private int wantedJump(Window best) {
        if (best.isResolved()) {
            return Math.min(FIRST_JUMP + 2, 1 + rungsFor(best.error() / target.error(best), 2));
        }
        int jump = ascent == FIRST_JUMP ? ascent : Math.max(ascent, start.secondGuess() - best.low());
        ascent += ascent / 2;
        return ceiling == Integer.MAX_VALUE ? jump : Math.min(jump, (ceiling - best.low()) / 2);
    }

    /** Foresees the rung at which extrapolation will stop working, if truncation shows yet. */
    private int bendingRung(Tableau tableau, Window best) {
        return tableau.between(high - 1, high).stream()
                .filter(pair -> !pair.isQuiet() && best.isResolved())
                .mapToInt(pair ->
                        high + rungsFor(BENT * target.size(best) / pair.discrepancy(), quotient.centered() ? 2 : 1))
                .findFirst()
                .orElse(Integer.MAX_VALUE);
    }

    /** Returns how many rungs it takes for a power of the step to grow by a factor. */
    private static int rungsFor(double factor, int power) {
        double count = StrictMath.log(factor) / (power * StrictMath.log(Axis.RATIO));
        return (int) Math.max(-MOST_RUNGS, Math.min(MOST_RUNGS, Math.floor(count)));
    }

    private void noticePenalty(List<Quotient.Term> lower, List<Quotient.Term> higher) {
        for (int i = 0; i < lower.size(); i++) {
            ledger.noticePenalty(lower.get(i).place(), higher.get(i).place());
        }
    }

    private boolean noticeNoise(Window stalled) {
        double missed = noise.exceedsRounding(ledger.value(Place.CENTER)) ? MISSED_NOISE : Window.MISSED_ROUNDING;
        if (stalled.isQuiet() || stalled.discrepancy() > missed * stalled.noise()) {
            return false;
        }
        Rung rung = rungs.subMap(stalled.low(), true, high, true).firstEntry().getValue();
        return raiseDeviation(rung.deviation(noise) / rung.gain() * stalled.discrepancy() / stalled.noise());
    }

    /** A step that changes nothing, next to one that does, shows that the values come in steps of about that change. */
    private void noticeGranularity() {
        for (Map.Entry<Integer, Rung> entry : rungs.entrySet()) {
            Rung above = rungs.get(entry.getKey() + 1);
            if (entry.getValue().isFlat() && above != null && raiseDeviation(above.leastChange() / 2)) {
                ceiling = Integer.MAX_VALUE;
            }
        }
    }

    private boolean raiseDeviation(double seen) {
        boolean raised = seen > noise.level() && Double.isFinite(seen);
        noise = raised ? noise.atLeast(seen) : noise;
        return raised;
    }

    private int highest() {
        return Math.min(ceiling, quotient.highestRung());
    }

    private List<Integer> jumpTo(int rung) {
        low = rung;
        return untried(rung, rung + 1);
    }

    private List<Integer> untried(int... numbers) {
        return IntStream.of(numbers)
                .filter(number -> number >= quotient.lowestRung() && number <= quotient.highestRung())
                .filter(number -> !rungs.containsKey(number))
                .boxed()
                .toList();
    }

    /** Returns whether the box or a failure at a place kept this ladder from longer steps on one side of an axis. */
    boolean isBlocked(Axis axis, int side) {
        return rungs.isEmpty()
                || rungs.lastKey() >= axis.highestRung(side)
                || rungs.keySet().stream().anyMatch(number -> Double.isNaN(ledger.value(axis.place(number, side))));
    }
}
