/**
 * Quadratic models for a trust-region method. {@link dev.curvet.hessian.model.ReuseModel} fits one to any samples.
 * {@link dev.curvet.hessian.model.Models} lists those that the minimizer can run on, and {@link
 * dev.curvet.hessian.model.LocalModel} is what a new one implements, within a {@link
 * dev.curvet.hessian.model.Region}.
 *
 * @serial exclude
 */
package dev.curvet.hessian.model;
