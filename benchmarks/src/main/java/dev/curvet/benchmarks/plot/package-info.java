/** Line plots as SVG, drawn by JFreeChart without a display or any installed font. */
package dev.curvet.benchmarks.plot;
