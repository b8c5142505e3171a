package dev.curvet.benchmarks.results;

/** An evaluation that lowered the best value, which is without noise. Evaluations and rounds count from 1. */
public record Improvement(int evaluation, int round, double best) {}
