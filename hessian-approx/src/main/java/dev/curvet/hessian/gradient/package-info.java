/** Gradients from coordinate stencils that respect a box and survive failed points. Internal. */
package dev.curvet.hessian.gradient;
