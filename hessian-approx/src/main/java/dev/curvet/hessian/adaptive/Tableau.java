package dev.curvet.hessian.adaptive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** Richardson's extrapolation of some rungs, and the choice of the window to believe. */
final class Tableau {
    /** Further rungs would be 40 times the lowest, or 180 for a one-sided quotient, and add nothing. */
    private static final int LONGEST_CENTERED = 6;

    private static final int LONGEST_ONE_SIDED = 8;

    /** A window may skip failed rungs, but across a wider gap its truncation would be underrated. */
    private static final int WIDEST_GAP = 3;

    /** Within a function's radius of convergence each order cuts the discrepancy; outside, it stays about the same. */
    private static final double CONTRACTION = 0.3;

    /** Once truncation is this near the noise, shorter steps cannot help. */
    private static final double BALANCE = 1.5;

    /** A window that has not settled is believed only if it has this relative error or less. */
    private static final double PLAUSIBLE = 0.1;

    /** It is preferred to a settled one only if it has this share of that one's error or less. */
    private static final double FAR_BETTER = 1e-3;

    /** A quotient that diverges, as at a kink, has a value of up to this many discrepancies, and all of it is error. */
    private static final double UNFOUNDED = 3;

    /** Longer steps risk passing over a feature, so each rung of them must cut the error by this factor. */
    private static final double TOLL = 1.3;

    private static final Comparator<Window> BY_ERROR = Comparator.<Window>comparingDouble(
                    window -> StrictMath.log(window.error()) + window.low() * StrictMath.log(TOLL))
            .thenComparingInt(window -> -window.low());

    /** The windows of two rungs, and the longer ones that converge, by their lowest rung and then their length. */
    private final List<Window> windows = new ArrayList<>();

    private final Target target;

    Tableau(SortedMap<Integer, Rung> all, boolean centered, Scatter noise, Target target) {
        this.target = target;
        List<Rung> rungs = all.values().stream().filter(rung -> !rung.failed()).toList();
        List<Window> above = List.of();
        int kept = 0;
        double grain = 0;
        for (int low = rungs.size() - 1; low >= 0; low--) {
            Rung rung = rungs.get(low);
            // Where a step changed nothing, the values may come in grains as large as the change at a longer step.
            grain = rung.leastChange() > 0 ? rung.leastChange() : grain;
            List<Window> row = new ArrayList<>(List.of(Window.of(rung, rung.isFlat() ? noise.atLeast(grain) : noise)));
            if (!above.isEmpty() && areNeighbours(rung.number(), above.get(0).low(), all)) {
                for (int k = 0; k < Math.min(above.size(), longest(centered) - 1); k++) {
                    double ratio = rungs.get(low + k + 1).length() / rung.length();
                    row.add(row.get(k).join(above.get(k), centered ? ratio * ratio : ratio));
                }
            }
            for (int k = 1; k < Math.min(kept + 1, row.size() - 1); k++) {
                windows.set(k - 1, windows.get(k - 1).checkedBy(row.get(k + 1)));
            }
            List<Window> converging = converging(row, centered);
            windows.addAll(0, converging);
            kept = converging.size();
            above = row;
        }
    }

    private static boolean areNeighbours(int low, int high, SortedMap<Integer, Rung> tried) {
        return high - low <= WIDEST_GAP && tried.subMap(low, high).size() == high - low;
    }

    static int longest(boolean centered) {
        return centered ? LONGEST_CENTERED : LONGEST_ONE_SIDED;
    }

    /** Where the function is even, a one-sided quotient lacks its odd powers and gains from every second rung only. */
    private static List<Window> converging(List<Window> row, boolean centered) {
        int end = 1;
        while (end < row.size()) {
            if (improves(row.get(end), row.get(end - 1))) {
                end++;
            } else if (!centered && end + 1 < row.size() && improves(row.get(end + 1), row.get(end - 1))) {
                end += 2;
            } else {
                break;
            }
        }
        return row.subList(1, end);
    }

    private static boolean improves(Window longer, Window shorter) {
        return Double.isFinite(longer.value() + longer.error())
                && (longer.isQuiet() || longer.discrepancy() <= CONTRACTION * shorter.discrepancy());
    }

    /** Returns the windows between two rungs, by their lowest rung and then their length. */
    List<Window> between(int low, int high) {
        return windows.stream()
                .filter(window -> window.low() >= low && window.high() <= high)
                .toList();
    }

    /**
     * Returns the most accurate of the windows whose truncation is down to the noise or the target. Long steps can
     * pass over a feature and agree on the wrong value, so a window that a finer one contradicts does not count.
     */
    Optional<Window> settled() {
        List<Window> settled = windows.stream().filter(this::isSettled).toList();
        return settled.stream()
                .filter(window ->
                        settled.stream().noneMatch(finer -> finer.low() < window.low() && finer.contradicts(window)))
                .min(BY_ERROR);
    }

    /** Returns the settled window, unless one that agrees with it is far more accurate; failing both, the finest. */
    Optional<Window> best() {
        Optional<Window> settled = settled();
        return windows.stream()
                .filter(window -> window.error() < PLAUSIBLE * target.size(window))
                .map(window -> window.doubted(1))
                .filter(window -> settled.stream().allMatch(sure -> supersedes(window, sure)))
                .min(Comparator.comparingDouble(window -> window.error() / target.size(window)))
                .or(() -> settled)
                .or(() -> windows.stream().findFirst().map(window -> window.doubted(UNFOUNDED)));
    }

    /** Returns the most accurate window of longer steps than a given one's that clearly has another value. */
    Optional<Window> dissenting(Window near) {
        return windows.stream()
                .filter(window -> window.low() > near.low())
                .map(window -> window.doubted(2))
                .filter(near::contradicts)
                .min(Comparator.comparingDouble(Window::error));
    }

    private static boolean supersedes(Window unsettled, Window settled) {
        return unsettled.error() < FAR_BETTER * settled.error() && !settled.contradicts(unsettled);
    }

    private boolean isSettled(Window window) {
        return window.truncation() <= Math.max(BALANCE * window.noise(), target.error(window) / 2);
    }
}
