package dev.curvet.benchmarks.bench.results;

import dev.curvet.benchmarks.io.Names;
import java.time.LocalDate;
import java.time.ZoneOffset;

/**
 * Where a trial came from, for a report to state. Results of 0.1.0 have none of it, which leaves each text empty.
 *
 * @param date the day on which its run began, in UTC
 * @param java the JVM's version
 * @param command the run's command line
 * @param description what the solver says of itself
 */
public record Provenance(String date, String java, String command, String description) {
    public static final Provenance UNKNOWN = new Provenance("", "", "", "");

    public static Provenance now(String command, String description) {
        return new Provenance(
                LocalDate.now(ZoneOffset.UTC).toString(),
                Runtime.version().toString(),
                Names.oneLine(command),
                Names.oneLine(description));
    }
}
