package dev.curvet.benchmarks.bench.sif;

import org.jspecify.annotations.Nullable;

/** A section may hold several named sets of constants, bounds or start values. The first one counts. */
final class FirstVector {
    private @Nullable String name;

    boolean includes(Card card) {
        if (name == null) {
            name = card.field2();
        }
        return name.equals(card.field2());
    }
}
