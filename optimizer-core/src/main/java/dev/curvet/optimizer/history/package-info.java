/** Compact storage for long sequences of evaluations. Internal. */
package dev.curvet.optimizer.history;
