package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.hessian.Sample;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Another run's journal. Its evaluations are trusted and one may be the result, so they must be of this program. */
public final class WarmStartFile {
    private final Path journal;
    private final JournaledRun earlier;

    public WarmStartFile(Path journal) {
        this.journal = journal;
        this.earlier = JournaledRun.read(journal);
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
        if (recorded.goal().isPresent() && !recorded.equals(label.unnamed())) {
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
