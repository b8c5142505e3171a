package dev.curvet.benchmarks.bench.report;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Turns users' names into file names that are safe, and distinct even where letter case is ignored. */
final class FileNames {
    private static final int MAX_LENGTH = 60;

    private final Set<String> taken = new HashSet<>();

    String claim(String name) {
        String safe = name.replaceAll("[^A-Za-z0-9_]+", "-").replaceAll("^-+|-+$", "");
        String stem = safe.isEmpty() ? "unnamed" : safe.substring(0, Math.min(safe.length(), MAX_LENGTH));
        String claimed = stem;
        for (int copy = 2; !taken.add(claimed.toLowerCase(Locale.ROOT)); copy++) {
            claimed = stem + "-" + copy;
        }
        return claimed;
    }
}
