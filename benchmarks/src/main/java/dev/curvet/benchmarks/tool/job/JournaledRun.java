package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.InputException;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.RecordedRun;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What a journal alone tells of a run, which may still be going on. */
public final class JournaledRun {
    private static final double TOLERATED_SHARE = 1e-8;

    private final RecordedRun run;
    private final List<Sample> samples;
    private final double[] violations;

    private JournaledRun(RecordedRun run) {
        this.run = run;
        this.samples = run.samplesWithoutOutputs();
        this.violations = run.violations();
    }

    public static JournaledRun read(Path journal) {
        if (!Files.isRegularFile(journal)) {
            throw new InputException(
                    "the journal " + journal + (Files.exists(journal) ? " is not a file" : " does not exist"));
        }
        try {
            return new JournaledRun(RecordedRun.read(journal));
        } catch (UncheckedIOException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
    }

    public RecordedRun run() {
        return run;
    }

    public JournalLabel label() {
        return new JournalLabel(run.label());
    }

    public List<String> names() {
        return label().names(run.dimension());
    }

    /** The goal, which a journal of one value that a Java program wrote does not tell. */
    public Optional<Goal> goal() {
        return run.kind()
                .map(kind -> switch (kind) {
                    case FIT -> Goal.FIT;
                    case MINIMIZATION -> Goal.MINIMIZE;
                    case MAXIMIZATION -> Goal.MAXIMIZE;
                })
                .or(label()::goal);
    }

    public int evaluations() {
        return samples.size();
    }

    public int failures() {
        return (int) samples.stream().filter(Sample::failed).count();
    }

    /** A journal does not record the tolerance for feasibility. The first violations show the constraints' scale. */
    public double likelyTolerance() {
        return TOLERATED_SHARE
                * Arrays.stream(violations)
                        .filter(violation -> violation > 0 && Double.isFinite(violation))
                        .limit(run.dimension() + 1L)
                        .max()
                        .orElse(0);
    }
}
