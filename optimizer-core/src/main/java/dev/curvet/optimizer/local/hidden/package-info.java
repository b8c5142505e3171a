/** Hidden constraints: the edges of regions where the objective fails. Internal. */
package dev.curvet.optimizer.local.hidden;
