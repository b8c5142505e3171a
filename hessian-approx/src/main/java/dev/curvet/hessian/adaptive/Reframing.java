package dev.curvet.hessian.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Measures a Hessian of strongly correlated variables again in a better frame. An axis is laid along each valley, and
 * its row is measured afresh. The other axes keep their entries and their values.
 */
final class Reframing {
    /** Each shear gains some ten orders of magnitude in curvature, and after three the variables' digits run out. */
    private static final int MOST_SHEARS = 3;

    private final Derivatives plain;
    private final Rounds rounds;
    private final Ledger ledger;
    private Shear shear;
    private Derivatives sheared;
    private int shears;

    /** Starts in the variables' own frame, whose derivatives are yet to be measured. */
    Reframing(Shear none, Derivatives plain, Rounds rounds, Ledger ledger) {
        this.plain = plain;
        this.rounds = rounds;
        this.ledger = ledger;
        this.shear = none;
        this.sheared = plain;
    }

    /** Returns the best frame so far, given the variables that are not on a bound. */
    Frame frame(List<Integer> free) {
        return new Frame(sheared, free, shear::displacement);
    }

    /** Follows the valleys among the free variables, if there are any and the budget allows. */
    void improve(List<AxisProfile> profiles, List<Integer> free) {
        List<AxisProfile> curved = profiles.stream()
                .filter(profile -> profile.curvature().isResolved() && free.contains(profile.variable()))
                .toList();
        List<Valley> valleys = sheared.isFinite(variables(curved)) ? Valley.among(curved, sheared) : List.of();
        long mixed = OffDiagonal.count(profiles.size()) - OffDiagonal.count(profiles.size() - valleys.size());
        if (valleys.isEmpty() || shears++ == MOST_SHEARS || !rounds.affords(mixed + 2L * valleys.size())) {
            return;
        }
        Set<Integer> leaders =
                Set.copyOf(variables(valleys.stream().map(Valley::leader).toList()));
        List<AxisProfile> kept = profiles.stream()
                .filter(profile -> !leaders.contains(profile.variable()))
                .toList();
        List<DiagonalEntry> entries =
                valleys.stream().map(valley -> entryAlong(valley, profiles)).toList();
        Shear next = shear.along(valleys);
        rounds.use(next);
        ledger.forgetAxes(leaders);
        rounds.run(entries, mixed, () -> {
            List<AxisProfile> found = IntStream.range(0, valleys.size())
                    .boxed()
                    .flatMap(k ->
                            entries.get(k).profile().map(along -> valleys.get(k).judge(along, profiles)).stream())
                    .toList();
            measureRows(next, leaders, kept, found, free);
        });
    }

    private static List<Integer> variables(List<AxisProfile> profiles) {
        return profiles.stream().map(AxisProfile::variable).toList();
    }

    private DiagonalEntry entryAlong(Valley valley, List<AxisProfile> profiles) {
        Blur blur = Blur.along(shear.displacement(valley.direction()), shear.point(Place.CENTER), plain);
        Axis axis = valley.leader().axis().dragging(profiles, valley.direction(), blur);
        return new DiagonalEntry(axis, valley.leader().noise(), ledger);
    }

    /**
     * Valleys that are flat after all, or that cannot be measured, leave the frame as it was. So does a negative
     * curvature too slight to show before, which a flat valley has wherever the slope is not exactly zero.
     */
    private void measureRows(
            Shear next, Set<Integer> leaders, List<AxisProfile> kept, List<AxisProfile> found, List<Integer> free) {
        if (found.stream().anyMatch(AxisProfile::isKinked)
                || found.stream().noneMatch(profile -> profile.curvature().isResolved())) {
            return;
        }
        List<AxisProfile> rows = new ArrayList<>(kept);
        rows.addAll(found);
        Derivatives remeasured = sheared.without(leaders);
        rows.forEach(remeasured::put);
        new OffDiagonal(rows, remeasured, rounds, ledger).measureFrom(kept.size(), () -> {
            if (rows.size() == kept.size() + leaders.size()
                    && remeasured.isFinite(variables(rows))
                    && new Frame(remeasured, free, next::displacement).isConvex()) {
                shear = next;
                sheared = remeasured;
                improve(rows, free);
            }
        });
    }
}
