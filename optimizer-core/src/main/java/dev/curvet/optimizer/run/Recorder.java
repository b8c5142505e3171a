package dev.curvet.optimizer.run;

import dev.curvet.optimizer.journal.Header;
import dev.curvet.optimizer.journal.Journal;
import dev.curvet.optimizer.journal.JournalEntry;
import dev.curvet.optimizer.journal.Retraction;
import dev.curvet.optimizer.journal.RunKind;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.problem.Sense;
import dev.curvet.optimizer.problem.UserProblem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A run's journal, if it keeps one. After a failure it writes no more, so the file ends in at most one torn line. */
final class Recorder {

    private final @Nullable Path path;

    /** What the journal's parts are numbered from: a study neither sees nor disturbs those of the searches. */
    private final int partsBefore;
    /** Stands in for a journal in a run that may have to go back to before an outage. */
    private final @Nullable List<JournalEntry> memory;

    private @Nullable Journal journal;
    private Optional<Termination> failure = Optional.empty();

    Recorder(RunContext plan) {
        path = plan.options().journal();
        partsBefore = plan.isStudy() ? Study.PARTS : 0;
        memory = path == null && plan.options().outageWait() != null ? new ArrayList<>() : null;
        try {
            journal = path == null
                    ? null
                    : Journal.open(
                            path, header(plan).inOrderOfArrival(plan.options().isAsynchronous()));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot use the journal " + path + ": " + describe(e), e);
        }
    }

    private static Header header(RunContext plan) {
        UserProblem problem = plan.problem();
        int variables = problem.start().length;
        if (!problem.hasOutputs()) {
            return Header.scalar(variables, plan.options().label());
        }
        RunKind kind = problem.goal().isFit()
                ? RunKind.FIT
                : problem.goal().sense() == Sense.MINIMIZE ? RunKind.MINIMIZATION : RunKind.MAXIMIZATION;
        return new Header(
                variables, plan.options().label(), kind, problem.limits().dimension());
    }

    /** The message of a file system's exception is often the bare path. */
    private static String describe(IOException e) {
        return e instanceof FileSystemException || e.getMessage() == null ? e.toString() : e.getMessage();
    }

    /** Returns what was recorded when the journal was opened or last cut back, in the order proposed. */
    List<JournalEntry> recorded() {
        return journal == null
                ? arrivals().stream().sorted(JournalEntry.AS_PROPOSED).toList()
                : own(journal.recorded());
    }

    /** Returns the same, with each part in the order of arrival. */
    List<JournalEntry> arrivals() {
        return journal != null ? own(journal.arrivals()) : memory != null ? List.copyOf(memory) : List.of();
    }

    /** Takes the journal's entries, part by part, and returns those of the searches or those of the studies. */
    private List<JournalEntry> own(List<JournalEntry> all) {
        int searched = (int) Objects.requireNonNull(journal).outline().stream()
                .filter(entry -> entry.part() <= Study.PARTS)
                .count();
        return partsBefore == 0 ? all.subList(0, searched) : all.subList(searched, all.size());
    }

    /** Takes back the failures that the record ends in, so that those calls are made again. */
    void retractOutage() {
        try {
            if (journal != null) {
                journal.retractOutage();
            } else if (memory != null) {
                Retraction retraction = Retraction.of(memory);
                List<JournalEntry> kept = retraction.kept(memory);
                memory.subList(retraction.from(), memory.size()).clear();
                memory.addAll(kept);
            }
        } catch (IOException e) {
            fail(e);
        }
    }

    /** Returns the number under which a part is recorded. */
    int numberOf(int part) {
        return part > partsBefore ? part : partsBefore + part;
    }

    void append(JournalEntry entry) {
        try {
            if (journal != null) {
                journal.append(entry);
            } else if (memory != null) {
                memory.add(entry);
            }
        } catch (IOException e) {
            fail(e);
        }
    }

    /** Makes what was appended durable. Returns why the run must stop, if anything could not be written. */
    Optional<Termination> commit() {
        try {
            if (journal != null) {
                journal.sync();
            }
        } catch (IOException e) {
            fail(e);
        }
        return failure;
    }

    private void fail(IOException e) {
        Logs.run().error("The journal {} cannot be written, so the run stops", path, e);
        failure = Optional.of(Termination.stopped("The journal " + path + " cannot be written: " + describe(e) + "."));
        close();
    }

    void close() {
        try {
            if (journal != null) {
                journal.close();
            }
        } catch (IOException e) {
            Logs.run().warn("The journal {} could not be closed", path, e);
        } finally {
            journal = null;
        }
    }
}
