/** The parts of the secant and stencil models: differences, stencils in a box, a BFGS matrix and a line search. Internal. */
package dev.curvet.hessian.quasinewton;
