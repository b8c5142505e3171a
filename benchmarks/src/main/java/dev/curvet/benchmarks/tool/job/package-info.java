/** Optimizes a user's own program: its variables, its calls, its journal, and the progress that is shown. */
package dev.curvet.benchmarks.tool.job;
