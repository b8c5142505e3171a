/**
 * Evaluates a batch of points, in place or on an executor that may be a cluster's. Internal; {@link
 * dev.curvet.hessian.batch.BatchEvaluator} is the way in.
 */
package dev.curvet.hessian.batch;
