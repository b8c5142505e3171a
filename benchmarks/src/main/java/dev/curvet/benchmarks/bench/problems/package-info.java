/** The built-in problems, the suites made of them, and the noise and failures that can be laid over any problem. */
package dev.curvet.benchmarks.bench.problems;
