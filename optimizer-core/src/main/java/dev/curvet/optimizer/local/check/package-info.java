/** Whether a point is a minimum, and what lies around it. Internal. */
package dev.curvet.optimizer.local.check;
