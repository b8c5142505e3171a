package dev.curvet.optimizer.journal;

import dev.curvet.hessian.Sample;

/**
 * One recorded evaluation.
 *
 * @param part counts from 1, and goes up whenever a run could not retrace the record and began afresh from its samples
 * @param evaluation its place in the order in which the run proposed points, which need not be the file's order
 * @param round the round that it belongs to
 * @param sample the point, with the value in the user's sign
 */
public record Entry(int part, int evaluation, int round, Sample sample) {}
