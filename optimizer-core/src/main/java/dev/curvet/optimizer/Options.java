package dev.curvet.optimizer;

import dev.curvet.hessian.model.ModelFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What a {@link Minimizer.Builder} was told, already checked. */
record Options(
        OptionalInt maxEvaluations,
        OptionalDouble targetValue,
        double tolerance,
        @Nullable Duration timeLimit,
        @Nullable Listener listener,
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
        boolean curvature,
        int historyLimit) {}
