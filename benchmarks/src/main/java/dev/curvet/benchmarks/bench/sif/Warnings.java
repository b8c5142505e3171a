package dev.curvet.benchmarks.bench.sif;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The places where the format's rules drop something that was written. */
final class Warnings {
    /** A fault that repeats down a table of data needs telling only a few times. */
    private static final int MAX_WARNINGS = 3;

    private final Map<String, Integer> firstLines = new LinkedHashMap<>();

    /** The same words are told once, for their first line. */
    void add(int line, String warning) {
        if (firstLines.size() < MAX_WARNINGS) {
            firstLines.putIfAbsent(warning, line);
        }
    }

    List<String> all() {
        return firstLines.entrySet().stream()
                .map(first -> "line " + first.getValue() + ": " + first.getKey())
                .toList();
    }
}
