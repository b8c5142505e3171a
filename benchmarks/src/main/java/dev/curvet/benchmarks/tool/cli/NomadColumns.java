package dev.curvet.benchmarks.tool.cli;

import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What a BB_OUTPUT_TYPE says of a black box's columns.
 *
 * @param picked the objective's column and then each constraint's, from 1; or none if nothing was said
 */
record NomadColumns(List<Integer> picked) {
    private static final List<String> CONSTRAINTS = List.of("PB", "EB", "CSTR", "PEB", "F");
    private static final List<String> EXTRAS =
            List.of("NOTHING", "EXTRA_O", "-", "BBO_UNDEFINED", "CNT_EVAL", "STAT_AVG", "STAT_SUM");

    static NomadColumns parse(String types) {
        if (types.isBlank()) {
            return new NomadColumns(List.of());
        }
        List<String> words = List.of(types.strip().toUpperCase(Locale.ROOT).split("[\\s,]+"));
        List<Integer> picked = new ArrayList<>(List.of(words.indexOf("OBJ") + 1));
        for (int i = 0; i < words.size(); i++) {
            if (CONSTRAINTS.contains(words.get(i))) {
                picked.add(i + 1);
            } else if (!words.get(i).equals("OBJ") && !EXTRAS.contains(words.get(i))) {
                throw Names.unknown(
                        "kind of column for --nomad",
                        words.get(i),
                        Stream.of(List.of("OBJ"), CONSTRAINTS, EXTRAS)
                                .flatMap(List::stream)
                                .toList());
            }
        }
        if (words.stream().filter("OBJ"::equals).count() != 1) {
            throw new InputException("--nomad '" + types + "' must have exactly one OBJ");
        }
        return new NomadColumns(picked);
    }

    int constraints() {
        return Math.max(0, picked.size() - 1);
    }
}
