/**
 * Hessians from function values.
 *
 * <p>{@link dev.curvet.hessian.Hessians} chooses its own steps, and gives an error estimate and standard errors. {@link
 * dev.curvet.hessian.Stencil} computes the generalized simplex Hessian, or its centered form, over {@link
 * dev.curvet.hessian.Directions} of your choice.
 */
package dev.curvet.hessian;
