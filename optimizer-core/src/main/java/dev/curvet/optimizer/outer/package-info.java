/** Searches that pose other searches. Internal. */
package dev.curvet.optimizer.outer;
