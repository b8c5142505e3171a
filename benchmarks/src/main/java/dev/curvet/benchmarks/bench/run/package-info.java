/** Runs solvers on problems: counts what they spend, contains their faults, and resumes an interrupted run. */
package dev.curvet.benchmarks.bench.run;
