package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Decides whether what a journal holds is of the program that is about to run. */
public final class Journals {
    private Journals() {}

    /**
     * How a run goes on from a journal.
     *
     * @param label the one to open it with
     * @param succeeded whether it holds a call that succeeded
     * @param inPrintedOrder whether its outputs were recorded without regard to their labels
     */
    public record Resumption(JournalLabel label, boolean succeeded, boolean inPrintedOrder) {
        public static Resumption fresh(JournalLabel label) {
            return new Resumption(label, false, false);
        }
    }

    /** Keeps the label that a journal has, if that is the same or the user vouches for it. */
    public static Resumption resume(Path journal, JournalLabel label, boolean vouched) {
        Optional<JournaledRun> run = readIfSound(journal);
        JournalLabel recorded = run.map(JournaledRun::label).orElse(label);
        if (!recorded.equals(label) && !recorded.lacksOnlyNamesOf(label) && !vouched) {
            throw ofAnotherCommand(journal, recorded, label, "Name another journal or remove this one");
        }
        boolean succeeded =
                run.filter(read -> read.failures() < read.evaluations()).isPresent();
        return new Resumption(recorded, succeeded, recorded.lacksOnlyNamesOf(label));
    }

    static InputException ofAnotherCommand(Path journal, JournalLabel recorded, JournalLabel label, String advice) {
        return new InputException("the journal " + journal + " is of another command."
                + listed("was", recorded.differencesFrom(label)) + listed("now", label.differencesFrom(recorded))
                + "\n" + advice + "; or add --resume-anyway if the outputs are the same.");
    }

    /** The minimizer says best what is wrong with one that cannot be read. */
    private static Optional<JournaledRun> readIfSound(Path journal) {
        try {
            return Optional.of(JournaledRun.read(journal))
                    .filter(read -> journal.toFile().length() > 0);
        } catch (InputException unreadable) {
            return Optional.empty();
        }
    }

    private static String listed(String when, List<String> lines) {
        return lines.stream()
                .map(line -> "\n  " + when + "  " + Names.oneLine(line))
                .collect(Collectors.joining());
    }

    /** Remarks on files that were changed after the journal's last evaluation, as a script that was edited is. */
    public static void remarkOnChanges(Path journal, List<File> files, Consumer<String> remarks) {
        long written = journal.toFile().lastModified();
        files.stream()
                .filter(file -> written > 0 && file.isFile() && file.lastModified() > written)
                .forEach(file -> remarks.accept(file + " has changed since " + journal
                        + " was written. If its outputs have too, name another journal."));
    }

    /**
     * Removes a journal that would only stand in the way of a corrected command: one that holds nothing, or is new and
     * holds only calls that could not be read.
     */
    static void removeIfUseless(Path journal, boolean isNew) throws IOException {
        if (readIfSound(journal)
                .filter(read -> read.evaluations() == (isNew ? read.failures() : 0)
                        && read.run().skipped().isEmpty())
                .isPresent()) {
            Files.delete(journal);
        }
    }
}
