/** Finds solvers and problems by name: the built-in ones, a researcher's own, and those in SIF files. */
package dev.curvet.benchmarks.bench.catalog;
