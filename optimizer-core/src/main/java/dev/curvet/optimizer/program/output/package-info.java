/** Finds the outputs in what a program printed, and refuses to guess. {@code OutputReader} is the way in. */
package dev.curvet.optimizer.program.output;
