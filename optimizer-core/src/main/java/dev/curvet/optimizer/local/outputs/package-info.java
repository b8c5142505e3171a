/** Models of every output of a fit or a constrained run, inside the loop. Internal. */
package dev.curvet.optimizer.local.outputs;
