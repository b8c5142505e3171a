/**
 * Hessians that choose their own steps. Internal; {@link dev.curvet.hessian.adaptive.Measurement} is the way in.
 *
 * <p>A probe finds the noise. Then each entry of the Hessian is the limit of a difference quotient as its steps shrink:
 * the quotient is taken on the rungs of a geometric ladder of steps, windows of neighbouring rungs are extrapolated to
 * step zero, and the ladder is climbed or descended until truncation and noise balance. The diagonal goes first, and
 * its steps and values serve the other entries. Where rounding may have accumulated, the noise is probed again at the
 * length of those steps. Where they may have passed over a narrow feature, the axis is measured again from close by.
 * Where the entries cancel along a valley, an axis is laid along it and measured too. An axis whose quotient
 * diverges crosses a kink, and has no row.
 */
package dev.curvet.hessian.adaptive;
