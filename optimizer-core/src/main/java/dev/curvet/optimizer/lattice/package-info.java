/** The points that discrete variables allow, and which of them are nearest a place. Internal. */
package dev.curvet.optimizer.lattice;
