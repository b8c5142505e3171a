/** The built-in solvers: Curvet with each of its models, and Commons Math's four. */
package dev.curvet.benchmarks.bench.solvers;
