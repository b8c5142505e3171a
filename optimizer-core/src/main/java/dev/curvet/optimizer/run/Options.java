package dev.curvet.optimizer.run;

import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.optimizer.disk.PortablePath;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What a minimizer's builder was told, already checked. What was not given is null, since no optional is serializable. */
public record Options(
        @Nullable Integer givenBudget,
        @Nullable Double givenTarget,
        double tolerance,
        @Nullable Duration timeLimit,
        @Nullable RunListener listener,
        @Nullable ModelFactory model,
        int batchSize,
        boolean asynchronous,
        int outageAfter,
        @Nullable Duration outageWait,
        @Nullable Executor executor,
        @Nullable Duration evaluationTimeout,
        @Nullable PortablePath givenJournal,
        String label,
        boolean exceptionsAsFailures,
        double absoluteNoise,
        double relativeNoise,
        @Nullable Long givenSeed,
        @Nullable Boolean givenLookFar,
        @Nullable Double givenFeasibilityTolerance,
        boolean curvature,
        boolean bareLoop,
        int historyLimit)
        implements Serializable {
    /** A round that only waits for its last point holds this many for each worker. */
    private static final int POINTS_A_WORKER = 8;

    /** Returns whether points go out one at a time. With one worker that is the same as rounds. */
    boolean isAsynchronous() {
        return asynchronous && batchSize > 1;
    }

    /** Returns how many points to propose together, where they do not depend on each other. */
    int roundSize() {
        return isAsynchronous() ? (int) Math.min((long) POINTS_A_WORKER * batchSize, Integer.MAX_VALUE) : batchSize;
    }

    public OptionalInt maxEvaluations() {
        return givenBudget == null ? OptionalInt.empty() : OptionalInt.of(givenBudget);
    }

    public OptionalDouble targetValue() {
        return givenTarget == null ? OptionalDouble.empty() : OptionalDouble.of(givenTarget);
    }

    public @Nullable Path journal() {
        return givenJournal == null ? null : givenJournal.path();
    }

    public OptionalLong restartSeed() {
        return givenSeed == null ? OptionalLong.empty() : OptionalLong.of(givenSeed);
    }

    public Optional<Boolean> lookFar() {
        return Optional.ofNullable(givenLookFar);
    }

    public OptionalDouble feasibilityTolerance() {
        return givenFeasibilityTolerance == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(givenFeasibilityTolerance);
    }
}
