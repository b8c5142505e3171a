/** The entry point of the command line, which joins the tool's commands and the bench's. */
package dev.curvet.benchmarks.cli;
