/** One local search, from its first design to an answer. Internal. */
package dev.curvet.optimizer.local;
