/** How a search ranks samples, and how it finds a step on their models. Internal. */
package dev.curvet.optimizer.merit;
