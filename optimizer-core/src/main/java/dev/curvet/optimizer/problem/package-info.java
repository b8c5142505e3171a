/** What the user asks for: the variables, and the roles of the outputs. Immutable and internal. */
package dev.curvet.optimizer.problem;
