/** The trust-region subproblem: the minimum of a quadratic over the unit ball, and over its part in a polyhedron. */
package dev.curvet.optimizer.step;
