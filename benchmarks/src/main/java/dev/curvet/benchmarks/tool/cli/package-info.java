/** The commands that optimize a user's program. Each checks its arguments and calls the other packages. */
package dev.curvet.benchmarks.tool.cli;
