/** The measures by which solvers are compared: cost, data and performance profiles, rounds, wins and losses. */
package dev.curvet.benchmarks.bench.profile;
