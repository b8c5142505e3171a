/** Following kinks, where quadratic models stall. Internal. */
package dev.curvet.optimizer.local.kink;
