/**
 * Index loops for the small dense algebra of the solver's hot path, where a library call costs more than the work.
 * Matrices are arrays of rows. Internal.
 */
package dev.curvet.hessian.dense;
