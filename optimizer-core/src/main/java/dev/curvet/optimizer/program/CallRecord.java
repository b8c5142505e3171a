package dev.curvet.optimizer.program;

import dev.curvet.optimizer.program.output.Reading;
import dev.curvet.optimizer.program.output.UnreadableException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What came of one call. */
public final class CallRecord {
    private static final Pattern BARE = Pattern.compile("[\\w@%+=:,./-]+");

    private final List<String> command;
    private final @Nullable Path folder;
    private final Transcript transcript;
    private final Reading reading;
    private final @Nullable UnreadableException failure;

    CallRecord(
            List<String> command,
            @Nullable Path folder,
            Transcript transcript,
            Reading reading,
            @Nullable UnreadableException failure) {
        this.command = command;
        this.folder = folder;
        this.transcript = transcript;
        this.reading = reading;
        this.failure = failure;
    }

    /** Returns the outputs, which are NaN if the call failed. */
    public double[] outputs() {
        return reading.outputs().clone();
    }

    /** Returns the labels of the numbers that were read, in the order printed. */
    public List<String> labels() {
        return reading.labels();
    }

    /** Returns why the call failed, or null if it did not. */
    public @Nullable String failure() {
        return failure == null ? null : failure.reason();
    }

    /** Returns whether the program seems to work, but its outputs cannot be taken without a guess. */
    public boolean isAmbiguous() {
        return failure != null && failure.symptom() == UnreadableException.Symptom.AMBIGUOUS;
    }

    /** Returns what might mend a failure, or what was assumed in reading the outputs. */
    public List<String> advice() {
        return failure == null
                ? List.copyOf(reading.remarks())
                : Stream.ofNullable(failure.advice()).toList();
    }

    /** Returns the call's own folder, if it had one. */
    public @Nullable Path folder() {
        return folder;
    }

    /** Returns the command as a shell would take it, the folder, and the end of what the program printed. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(
                failure == null ? "The call succeeded." : "The call failed: " + failure.reason() + ".");
        text.append("\ncommand: ")
                .append(command.stream().map(CallRecord::quoted).collect(Collectors.joining(" ")));
        if (folder != null) {
            text.append("\nfolder: ").append(folder);
        }
        transcript.lines().forEach(line -> text.append('\n').append(line));
        return text.toString();
    }

    private static String quoted(String word) {
        return BARE.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
