package dev.curvet.hessian.adaptive;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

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

    private static final Comparator<Window> BY_ERROR =
            Comparator.comparingDouble(Window::error).thenComparingInt(window -> -window.low());

    /** The windows of two rungs, and the longer ones that converge, by their lowest rung and then their length. */
    private final List<Window> windows = new ArrayList<>();

    private final Target target;

    /** The rungs come in ascending order. */
    Tableau(Collection<Rung> all, boolean centered, double deviation, Target target) {
        this.target = target;
        List<Rung> rungs = all.stream().filter(rung -> !rung.failed()).toList();
        List<Window> above = List.of();
        for (int low = rungs.size() - 1; low >= 0; low--) {
            List<Window> row = new ArrayList<>(List.of(Window.of(rungs.get(low), deviation)));
            if (!above.isEmpty() && above.get(0).low() - rungs.get(low).number() <= WIDEST_GAP) {
                for (int k = 0; k < Math.min(above.size(), longest(centered) - 1); k++) {
                    double ratio =
                            rungs.get(low + k + 1).length() / rungs.get(low).length();
                    row.add(row.get(k).join(above.get(k), centered ? ratio * ratio : ratio));
                }
            }
            windows.addAll(0, converging(row));
            above = row;
        }
    }

    static int longest(boolean centered) {
        return centered ? LONGEST_CENTERED : LONGEST_ONE_SIDED;
    }

    private static List<Window> converging(List<Window> row) {
        int end = 1;
        while (end < row.size()
                && Double.isFinite(row.get(end).error())
                && (row.get(end).isQuiet()
                        || row.get(end).discrepancy()
                                <= CONTRACTION * row.get(end - 1).discrepancy())) {
            end++;
        }
        return row.subList(1, end);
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

    /** Returns the settled window, or else the most plausible one, or else the finest. */
    Optional<Window> best() {
        return settled()
                .or(() -> windows.stream()
                        .filter(window -> window.error() < PLAUSIBLE * target.size(window))
                        .min(Comparator.comparingDouble(window -> window.error() / target.size(window))))
                .or(() -> windows.stream().findFirst());
    }

    private boolean isSettled(Window window) {
        return window.truncation() <= Math.max(BALANCE * window.noise(), target.error(window) / 2);
    }
}
