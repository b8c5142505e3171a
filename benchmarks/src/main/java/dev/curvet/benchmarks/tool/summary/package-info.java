/** What is told of one run on a user's program: a summary for the terminal, JSON, and a page of plots. */
package dev.curvet.benchmarks.tool.summary;
