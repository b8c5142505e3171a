package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One variable, as its user described it.
 *
 * @param lower its least value, or negative infinity
 * @param upper its greatest value, or positive infinity
 * @param typicalSize its order of magnitude, or NaN if none was given
 * @param logScale whether it stays positive and moves by factors
 * @param allowed what it may be within its bounds; the start of a category is its place from 0
 */
public record Variable(
        String name,
        double start,
        double lower,
        double upper,
        double typicalSize,
        boolean logScale,
        AllowedValues allowed) {
    /** The names of variables that were given none, which are those of a journal's columns. */
    public static List<String> defaultNames(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> "x" + i).toList();
    }

    public Variable named(String other) {
        return new Variable(other, start, lower, upper, typicalSize, logScale, allowed);
    }

    /** What is wrong with it, if anything. */
    public Optional<String> fault() {
        if (name.isBlank() || name.contains("{") || name.contains("}")) {
            return Optional.of("the name \"" + name + "\" is empty or holds a brace");
        }
        if (!Double.isFinite(start)) {
            return Optional.of("the start of " + name + " is " + start + "; it must be finite");
        }
        if (!(lower <= upper) || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
            return Optional.of("no value of " + name + " lies between the lower bound " + Numbers.exact(lower)
                    + " and the upper bound " + Numbers.exact(upper));
        }
        if (typicalSize <= 0 || Double.isInfinite(typicalSize)) {
            return Optional.of("the typical size of " + name + " is " + Numbers.exact(typicalSize)
                    + "; it must be positive and finite");
        }
        if (!allowed.categories().isEmpty() && (logScale || Double.isFinite(lower) || Double.isFinite(upper))) {
            return Optional.of(name + " has categories, which have no order, so it takes no bounds and no log scale");
        }
        if (logScale && !(startInBox() > 0)) {
            return Optional.of(name + " is on a log scale, so its " + (upper > 0 ? "start" : "upper bound")
                    + " must be positive, not " + Numbers.exact(upper > 0 ? start : upper));
        }
        return Optional.empty();
    }

    /** Says that a word is none of its categories. */
    public static String noSuchCategory(String name, AllowedValues allowed, String word) {
        return name + " has no category \"" + word + "\"; it has " + String.join(", ", allowed.categories());
    }

    /** The start, or the bound that it lies beyond. */
    double startInBox() {
        return Math.max(lower, Math.min(upper, start));
    }

    /** The library takes a size for every variable or for none, so one without gets that of its start or its box. */
    double size() {
        if (!Double.isNaN(typicalSize)) {
            return typicalSize;
        }
        double width = upper - lower;
        return startInBox() != 0 ? Math.abs(startInBox()) : width > 0 ? Math.min(width, 1) : 1;
    }
}
