/** The first evaluations of a search: the start and the initial design. Internal. */
package dev.curvet.optimizer.local.start;
