/**
 * Minimizes a black-box function, or fits a model to data, without derivatives and under any constraints. Begin with
 * {@link dev.curvet.optimizer.Minimizer}.
 *
 * <p>A {@code null} argument throws {@link java.lang.NullPointerException}, and any other bad argument {@link
 * java.lang.IllegalArgumentException}, always before the first evaluation. Arrays are copied on the way in and out.
 *
 * <p>Serialized forms are for transport within one version of Curvet, and are not documented.
 *
 * @serial exclude
 */
package dev.curvet.optimizer;
