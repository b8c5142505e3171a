/** The algorithm as a state machine that proposes rounds of points and absorbs their samples. Internal. */
package dev.curvet.optimizer.engine;
