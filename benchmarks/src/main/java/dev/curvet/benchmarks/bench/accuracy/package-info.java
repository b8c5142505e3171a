/** The {@code accuracy} command, which compares estimated Hessians with exact ones. */
package dev.curvet.benchmarks.bench.accuracy;
