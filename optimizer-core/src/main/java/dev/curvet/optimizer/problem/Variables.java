package dev.curvet.optimizer.problem;

import dev.curvet.hessian.Bounds;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What the user has said of each variable, besides its start, bounds and size.
 *
 * @param names a name for each variable, or none at all
 * @param logScale the variables that stay positive and move by factors, in order
 */
public record Variables(List<String> names, List<Integer> logScale) implements Serializable {
    private static final int MOST_LISTED = 12;

    public static final Variables PLAIN = new Variables(List.of(), List.of());

    public Variables withNames(List<String> given) {
        return new Variables(List.copyOf(given), logScale);
    }

    public Variables withLogScale(List<Integer> given) {
        return new Variables(names, List.copyOf(given));
    }

    /**
     * Returns a box cut down to where the variables on a log scale are positive.
     *
     * @throws IllegalArgumentException if that leaves nothing
     */
    public Bounds keepPositive(Bounds box) {
        if (logScale.isEmpty()) {
            return box;
        }
        double[] lower = box.lower();
        for (int i : logScale) {
            if (box.upper(i) < Double.MIN_NORMAL) {
                throw new IllegalArgumentException(
                        entry("upper", i) + " is " + box.upper(i) + ", but a variable on a log scale must be positive");
            }
            lower[i] = Math.max(lower[i], Double.MIN_NORMAL);
        }
        return Bounds.of(lower, box.upper());
    }

    public boolean isNamed() {
        return !names.isEmpty();
    }

    /** Returns what people are told that a variable is called: its name on one line, or else {@code x[i]}. */
    public String label(int i) {
        return isNamed() ? names.get(i).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ") : "x[" + i + "]";
    }

    /** Returns some variables for a message, as "vmax, km" or else "variables [0, 1]". */
    public String list(List<Integer> indices) {
        int omitted = indices.size() - MOST_LISTED;
        String listed = indices.stream()
                        .limit(MOST_LISTED)
                        .map(i -> isNamed() ? label(i) : i.toString())
                        .collect(Collectors.joining(", "))
                + (omitted > 0 ? ", and " + omitted + " more" : "");
        return isNamed() ? listed : "variables [" + listed + "]";
    }

    /** Returns an entry of an argument that has one for each variable, as "start[1] (km)" or else "start[1]". */
    public String entry(String argument, int i) {
        return argument + "[" + i + "]" + (isNamed() ? " (" + label(i) + ")" : "");
    }
}
