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
