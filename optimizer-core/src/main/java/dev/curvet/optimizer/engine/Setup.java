package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.ModelFactory;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides an {@link Engine}'s points, already checked.
 *
 * @param start a point in the box, of one variable or more
 * @param bounds a box in which no variable is fixed
 * @param typicalSizes a positive size for each variable, or null to find them
 * @param earlier evaluations that are already paid for, all in the box
 * @param model the model to run, or null to choose and change it as the run goes
 * @param tolerance the final resolution, relative to each variable's scale
 * @param batchSize the most points in a round
 * @param absoluteNoise the declared deviation of the noise, or 0
 * @param relativeNoise the declared deviation of the noise as a share of the value, or 0
 * @param restartSeed the seed for restarts, if they are wanted
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and private to one run
public record Setup(
        double[] start,
        Bounds bounds,
        double @Nullable [] typicalSizes,
        List<Sample> earlier,
        @Nullable ModelFactory model,
        double tolerance,
        int batchSize,
        double absoluteNoise,
        double relativeNoise,
        OptionalLong restartSeed) {}
