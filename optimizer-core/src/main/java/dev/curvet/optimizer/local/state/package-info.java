/** What a search knows, and how it asks for evaluations. Internal. */
package dev.curvet.optimizer.local.state;
