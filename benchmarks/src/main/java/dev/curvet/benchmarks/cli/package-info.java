/** The command line: one class a command, which checks its arguments and calls the other packages. */
package dev.curvet.benchmarks.cli;
