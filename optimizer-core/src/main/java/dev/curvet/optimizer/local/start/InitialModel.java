package dev.curvet.optimizer.local.start;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;

/**
 * What a first stencil found.
 *
 * @param guess the curvature along each variable
 * @param first the lowest sample before it
 * @param spread the largest change of value that it saw
 */
public record InitialModel(Region region, QuadraticModel guess, Sample first, double spread) {}
