/** Comparisons for people to read: tables for the terminal, and one HTML page with its plots and their numbers. */
package dev.curvet.benchmarks.bench.report;
