package dev.curvet.optimizer.problem;

import java.util.List;

/**
 * What the user has said of each variable, besides its start, bounds and size.
 *
 * @param names a name for each variable, or none at all
 */
public record Variables(List<String> names) {
    public static final Variables PLAIN = new Variables(List.of());

    public Variables withNames(List<String> given) {
        return new Variables(List.copyOf(given));
    }
}
