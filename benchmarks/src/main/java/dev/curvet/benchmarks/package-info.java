/**
 * What a researcher implements to join the benchmarks: a {@link dev.curvet.benchmarks.Solver} or a {@link
 * dev.curvet.benchmarks.Suite} of problems. The runner finds both through {@link java.util.ServiceLoader}.
 */
package dev.curvet.benchmarks;
