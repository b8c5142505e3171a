/** The built-in solvers: Curvet with each of its models, and Commons Math's three. */
package dev.curvet.benchmarks.solvers;
