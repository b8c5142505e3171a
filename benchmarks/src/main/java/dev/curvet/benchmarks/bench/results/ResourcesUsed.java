package dev.curvet.benchmarks.bench.results;

/**
 * What a trial used, by the runner's count.
 *
 * @param evaluations all evaluations, failed ones included
 * @param rounds the batches in which they were made
 * @param outside how many of them lay outside the box or were not finite points
 * @param seconds the wall time without the objective's
 */
public record ResourcesUsed(int evaluations, int rounds, int outside, double seconds) {}
