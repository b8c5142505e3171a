/** Where the points of a stencil lie, which of them coincide, and the differences of their values. */
package dev.curvet.hessian.layout;
