/**
 * Hessians from function values.
 *
 * <p>{@link dev.curvet.hessian.Hessians} chooses its own steps, and gives an error estimate and standard errors. {@link
 * dev.curvet.hessian.Stencil} computes the generalized simplex Hessian, or its centered form, over {@link
 * dev.curvet.hessian.Directions} of your choice.
 *
 * <p>Serialized forms are for transport within one version of Curvet, and are not documented.
 *
 * @serial exclude
 */
package dev.curvet.hessian;
