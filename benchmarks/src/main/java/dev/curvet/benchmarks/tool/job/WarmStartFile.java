package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.text.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Another run's journal. Its evaluations are trusted and one may be the result, so they must be of this program. */
public final class WarmStartFile {
    private final Path journal;
    private final JournaledRun earlier;

    private WarmStartFile(Path journal, JournaledRun earlier) {
        this.journal = journal;
        this.earlier = earlier;
    }

    /**
     * Reads a file as a journal, unless it is a plain table. One that has only the columns {@code value} and {@code x1}
     * to {@code xn} is both, and passes for a journal if that is enough for the run.
     */
    public static Optional<WarmStartFile> read(Path file, int variables, boolean needsOutputs) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    "--warm-start: " + file + (Files.exists(file) ? " is not a file" : " does not exist"));
        }
        boolean titled = isTitled(file);
        try {
            JournaledRun run = JournaledRun.read(file);
            boolean enough = run.run().dimension() == variables
                    && (!needsOutputs || run.run().samples().stream().anyMatch(Sample::hasOutputs));
            return titled || enough ? Optional.of(new WarmStartFile(file, run)) : Optional.empty();
        } catch (InputException noJournal) {
            if (titled) {
                throw noJournal;
            }
            return Optional.empty();
        }
    }

    private static boolean isTitled(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] head = in.readNBytes(Encodings.HEAD);
            return new String(head, Encodings.of(head)).toLowerCase(Locale.ROOT).contains("#curvet-journal");
        }
    }

    /** Whether its outputs were recorded without regard to their labels. */
    public boolean isInPrintedOrder(JournalLabel label) {
        return earlier.label().unnamed().lacksOnlyNamesOf(label.unnamed());
    }

    public List<Sample> samples() {
        return earlier.run().samples();
    }

    /** Variables that were given no names match any. */
    public void requireVariables(List<String> names) {
        List<String> unnamed = Variable.defaultNames(names.size());
        List<String> own = earlier.names();
        if (own.size() != names.size() || !(own.equals(names) || own.equals(unnamed) || names.equals(unnamed))) {
            throw fault("the variables " + Names.oneLine(String.join(", ", own)) + ", not " + String.join(", ", names));
        }
    }

    /** A journal that a Java program wrote, or that has lost its title, tells of no command and passes. */
    public void requireCommand(JournalLabel label) {
        JournalLabel recorded = earlier.label().unnamed();
        if (recorded.goal().isPresent() && !recorded.equals(label.unnamed()) && !isInPrintedOrder(label)) {
            throw Journals.ofAnotherCommand(
                    journal, recorded, label.unnamed(), "In place of --warm-start, give its best point as --start");
        }
    }

    /** Requires the outputs of each call, and as many as a call must give if that is known. */
    public void requireOutputs(Optional<Integer> count) {
        samples().stream().filter(sample -> !sample.failed()).findFirst().ifPresent(sample -> {
            if (!sample.hasOutputs()) {
                throw fault("only each call's value, and this run needs all of its outputs");
            }
            if (count.isPresent() && count.get() != sample.outputCount()) {
                throw fault(sample.outputCount() + " outputs for each call, not " + count.get());
            }
        });
    }

    private InputException fault(String what) {
        return new InputException("--warm-start: " + journal + " has " + what);
    }
}
