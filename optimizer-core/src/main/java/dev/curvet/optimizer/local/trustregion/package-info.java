/** The trust-region loop, and the rules that move, shape and resize its region. Internal. */
package dev.curvet.optimizer.local.trustregion;
