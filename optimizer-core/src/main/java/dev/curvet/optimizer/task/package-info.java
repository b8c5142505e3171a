/** Computations that wait for evaluations, as values that compose. Internal. */
package dev.curvet.optimizer.task;
