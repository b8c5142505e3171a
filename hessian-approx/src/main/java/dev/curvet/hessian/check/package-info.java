/** Checks of arguments, so that all three modules refuse bad input in the same words. */
package dev.curvet.hessian.check;
