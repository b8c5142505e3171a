package dev.curvet.optimizer.run;

import dev.curvet.hessian.model.ModelFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What a minimizer's builder was told, already checked. */
public record Options(
        OptionalInt maxEvaluations,
        OptionalDouble targetValue,
        double tolerance,
        @Nullable Duration timeLimit,
        @Nullable RunListener listener,
        @Nullable ModelFactory model,
        int batchSize,
        @Nullable Executor executor,
        @Nullable Duration evaluationTimeout,
        @Nullable Path journal,
        String label,
        boolean exceptionsAsFailures,
        double absoluteNoise,
        double relativeNoise,
        OptionalLong restartSeed,
        Optional<Boolean> lookFar,
        OptionalDouble feasibilityTolerance,
        boolean curvature,
        boolean bareLoop,
        int historyLimit) {}
