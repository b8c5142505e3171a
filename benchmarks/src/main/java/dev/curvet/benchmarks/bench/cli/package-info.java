/** The commands that compare solvers. Each checks its arguments and calls the other packages. */
package dev.curvet.benchmarks.bench.cli;
