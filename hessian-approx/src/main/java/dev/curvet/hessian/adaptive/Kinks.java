package dev.curvet.hessian.adaptive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The variables that have no standard error because the centre lies on a kink.
 *
 * <p>A kink that involves one variable holds it, as a bound would, and the others' errors are conditional on it. One
 * that involves several is oblique: they can still move together along it, with a curvature that no axis shows. So a
 * variable that is coupled to them, directly or through others, has an unknown error too.
 */
final class Kinks {
    private final List<AxisProfile> kinked;
    private final List<AxisProfile> smooth;
    private final Set<Integer> variables = new TreeSet<>();
    private final Set<Integer> oblique = new HashSet<>();
    private final List<KinkCorners> coupled = new ArrayList<>();

    /** Starts from the axes of the variables that are not on a bound. */
    Kinks(List<AxisProfile> axes) {
        kinked = axes.stream().filter(AxisProfile::isKinked).toList();
        smooth = axes.stream().filter(axis -> !axis.isKinked()).toList();
        kinked.forEach(axis -> variables.add(axis.variable()));
    }

    /** Returns the variables found so far, ascending. */
    List<Integer> variables() {
        return List.copyOf(variables);
    }

    /** Tries each axis that crosses a kink with each other one, a row at a time, and then goes on. */
    void explore(Rounds rounds, Ledger ledger, Runnable then) {
        exploreFrom(smooth.isEmpty() ? kinked.size() : 0, rounds, ledger, then);
    }

    private void exploreFrom(int row, Rounds rounds, Ledger ledger, Runnable then) {
        if (row == kinked.size()) {
            then.run();
            return;
        }
        List<AxisProfile> others = new ArrayList<>(smooth);
        others.addAll(kinked.subList(0, row));
        List<KinkCorners> pairs = others.stream()
                .map(other -> new KinkCorners(kinked.get(row), other, ledger))
                .toList();
        rounds.run(pairs, OffDiagonal.count(smooth.size()), () -> {
            for (KinkCorners pair : pairs) {
                if (pair.shareTheKink()) {
                    oblique.addAll(List.of(pair.kinkedVariable(), pair.otherVariable()));
                } else if (pair.areCoupled()) {
                    coupled.add(pair);
                }
            }
            ledger.forgetCorners();
            exploreFrom(row + 1, rounds, ledger, then);
        });
    }

    /** Adds the variables that an oblique kink reaches, given the entries between the smooth axes. */
    void spread(Derivatives derivatives) {
        Deque<Integer> reached = new ArrayDeque<>(oblique);
        coupled.stream()
                .filter(pair -> oblique.contains(pair.kinkedVariable()))
                .forEach(pair -> reached.add(pair.otherVariable()));
        while (!reached.isEmpty()) {
            int i = reached.remove();
            if (variables.add(i)) {
                smooth.stream()
                        .map(AxisProfile::variable)
                        .filter(j -> !(Math.abs(derivatives.hessian()[i][j])
                                <= derivatives.errors()[i][j]))
                        .forEach(reached::add);
            }
        }
    }
}
