package dev.curvet.optimizer;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.journal.JournalEntry;
import dev.curvet.optimizer.journal.Salvage;
import dev.curvet.optimizer.run.Study;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.SortedMap;
import org.slf4j.LoggerFactory;

/**
 * The evaluations in a journal, for a {@linkplain Problem#withEarlierEvaluations warm start} or a report. Immutable.
 *
 * <p>Resuming needs a journal exactly as it was written. This reader takes what it can get: the file may be damaged,
 * still being written, or saved by a spreadsheet with rounded numbers, other separators, another encoding, and rows and
 * columns in another order. It tells what it {@linkplain #skipped skipped} and what it {@linkplain #unverified could
 * not verify}.
 */
public final class RecordedRun {
    private final Salvage.Salvaged contents;

    /** What a run with several outputs made of them. Any constraints are the last outputs. */
    public enum Kind {
        /** The outputs are residuals, and the value is their loss. */
        FIT,
        /** The first output is an objective to minimize. */
        MINIMIZATION,
        /** The first output is an objective to maximize. */
        MAXIMIZATION
    }

    private RecordedRun(Salvage.Salvaged contents) {
        this.contents = contents;
    }

    /**
     * Reads a journal of any format version, without locking or changing it. A warning is logged if any line is
     * skipped or not verified.
     *
     * @param journal the file
     * @return what it holds now
     * @throws UncheckedIOException if the file cannot be read, is no journal, or has an unknown format version
     */
    public static RecordedRun read(Path journal) {
        RecordedRun run;
        try {
            run = new RecordedRun(Salvage.read(Objects.requireNonNull(journal, "journal is null")));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the journal " + journal + ": " + e.getMessage(), e);
        }
        if (!run.skipped().isEmpty() || !run.unverified().isEmpty()) {
            LoggerFactory.getLogger(RecordedRun.class).warn("The journal {} gives {}", journal, run);
        }
        return run;
    }

    /**
     * {@return the evaluations in the order in which they were proposed, failed ones included} Beyond about two million
     * outputs in all, the list reads a sample from the file when it is asked for it, and throws {@link
     * UncheckedIOException} if its row has since been changed or removed.
     */
    public List<Sample> samples() {
        return new Samples(contents.entries());
    }

    /** {@return the points and values of the {@link #samples}, without their outputs} This list never reads the file. */
    public List<Sample> samplesWithoutOutputs() {
        return new Samples(contents.outline());
    }

    /** {@return the round of each sample, counted from 1 without gaps} */
    public int[] rounds() {
        List<JournalEntry> entries = contents.outline();
        int[] rounds = new int[entries.size()];
        for (int i = 0; i < rounds.length; i++) {
            rounds[i] = i == 0 ? 1 : rounds[i - 1] + (entries.get(i).sharesRoundWith(entries.get(i - 1)) ? 0 : 1);
        }
        return rounds;
    }

    /**
     * {@return the part of each sample, from 1} A new part begins where a resumed run could not retrace the record, so
     * the values and violations of two parts may have been reckoned with other bounds, limits, sigmas or loss.
     */
    public int[] parts() {
        return contents.outline().stream().mapToInt(JournalEntry::part).toArray();
    }

    /**
     * {@return how many of the samples came from searches} They come first. The others are those of {@linkplain
     * Minimizer#profileFit intervals} and of {@link Minimizer#fitStatisticsAt}, whose parts count from 1,000,001.
     */
    public int searchEvaluations() {
        return (int) Arrays.stream(parts()).filter(part -> part <= Study.PARTS).count();
    }

    /** {@return each sample's largest violation of a constraint, which is 0 in a run without any} */
    public double[] violations() {
        return contents.outline().stream().mapToDouble(JournalEntry::violation).toArray();
    }

    /** {@return the number of variables} */
    public int dimension() {
        return contents.header().variables();
    }

    /** {@return the objective's label, which is empty if it has none or the title is lost} */
    public String label() {
        return contents.header().label();
    }

    /** {@return the kind of the latest run} It is empty for an objective with one value, and if the title is lost. */
    public Optional<Kind> kind() {
        return switch (contents.header().kind()) {
            case SCALAR -> Optional.empty();
            case FIT -> Optional.of(Kind.FIT);
            case MINIMIZATION -> Optional.of(Kind.MINIMIZATION);
            case MAXIMIZATION -> Optional.of(Kind.MAXIMIZATION);
        };
    }

    /** {@return how many of the last outputs were constraints in the latest run} */
    public int constraints() {
        return contents.header().constraints();
    }

    /** {@return why each line that gave no sample was skipped, by the line's number from 1} */
    public SortedMap<Integer, String> skipped() {
        return Collections.unmodifiableSortedMap(contents.skipped());
    }

    /**
     * {@return the numbers of the lines whose samples are given although no checksum vouches for them} Either the file
     * was saved with rounded numbers, or its checksums were removed.
     */
    public List<Integer> unverified() {
        return Collections.unmodifiableList(contents.unverified());
    }

    /** {@return a line that says how many evaluations were read, how many are not verified, and what was skipped} */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(counted(contents.outline().size(), "evaluation"));
        if (!unverified().isEmpty()) {
            text.append(", ").append(unverified().size()).append(" of them rounded or otherwise not verified");
        }
        if (!skipped().isEmpty()) {
            int first = skipped().firstKey();
            text.append("; ").append(counted(skipped().size(), "line")).append(" skipped, first line ");
            text.append(first).append(": ").append(skipped().get(first));
        }
        return text.toString();
    }

    private static String counted(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private static final class Samples extends AbstractList<Sample> implements RandomAccess {
        private final List<JournalEntry> entries;

        Samples(List<JournalEntry> entries) {
            this.entries = entries;
        }

        @Override
        public Sample get(int index) {
            return entries.get(index).sample();
        }

        @Override
        public int size() {
            return entries.size();
        }
    }
}
