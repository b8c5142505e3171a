package dev.curvet.optimizer.run;

/**
 * A point that a run has asked for.
 *
 * @param number its place in the order proposed, from 1
 * @param round its round or, in an asynchronous run, one more than the greatest of those that had come back by then
 * @param point in the user's variables; nobody may change it
 */
@SuppressWarnings("ArrayRecordComponent") // the array's identity tells proposals of two runs apart
public record Proposal(int number, int round, double[] point) {}
