/** Measures the time that solvers themselves take, beside Commons Math's BOBYQA in the same JVM. */
package dev.curvet.benchmarks.bench.speed;
