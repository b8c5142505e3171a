/** The evaluations that a run has paid for, and the best of them. Internal. */
package dev.curvet.optimizer.archive;
