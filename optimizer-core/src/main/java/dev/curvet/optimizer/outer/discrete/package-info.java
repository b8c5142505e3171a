/** The search over discrete variables, which poses continuous searches with those fixed. Internal. */
package dev.curvet.optimizer.outer.discrete;
