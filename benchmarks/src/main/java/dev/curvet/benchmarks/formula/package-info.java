/** Formulas that people type, such as {@code vmax*conc/(km + conc)}. They are only ever arithmetic. */
package dev.curvet.benchmarks.formula;
