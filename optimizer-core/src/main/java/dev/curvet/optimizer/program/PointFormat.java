package dev.curvet.optimizer.program;

import dev.curvet.optimizer.text.Numerals;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a point is written for a program.
 *
 * @param integers the variables whose whole values are written without a point
 * @param categories the names for which some variables' values stand
 */
public record PointFormat(Set<Integer> integers, Map<Integer, List<String>> categories) implements Serializable {
    /**
     * Returns a word for each variable.
     *
     * @throws IllegalArgumentException if the point is too short, or one of its entries stands for no category
     */
    List<String> words(double[] point) {
        requireWithin(point.length, "the point has " + point.length + " entries");
        return IntStream.range(0, point.length).mapToObj(i -> word(i, point[i])).toList();
    }

    private String word(int index, double value) {
        List<String> names = categories.get(index);
        boolean whole = value == Math.rint(value);
        if (names == null) {
            return whole && integers.contains(index)
                    ? BigDecimal.valueOf(value).toBigInteger().toString()
                    : Numerals.format(value);
        }
        if (!whole || value < 0 || value >= names.size()) {
            throw new IllegalArgumentException(
                    "x[" + index + "] is " + value + " but must be a category, from 0 to " + (names.size() - 1));
        }
        return names.get((int) value);
    }

    /** Refuses a variable beyond some count, of which a clause tells. */
    void requireWithin(int count, String clause) {
        Stream.concat(integers.stream(), categories.keySet().stream())
                .filter(index -> index >= count)
                .max(Integer::compare)
                .ifPresent(index -> {
                    throw new IllegalArgumentException(
                            "variable " + index + " is an integer or a category, but " + clause);
                });
    }

    /** Refuses a name that would be several words on a line. */
    void requireSingleWords() {
        categories.values().stream()
                .flatMap(List::stream)
                .filter(name -> name.matches(".*\\s.*"))
                .min(String::compareTo)
                .ifPresent(name -> {
                    throw new IllegalArgumentException(
                            "the category \"" + name
                                    + "\" has a space, which separates the variables in a point file and for a persistent program");
                });
    }
}
