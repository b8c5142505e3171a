/** Detecting and measuring noise. Internal. */
package dev.curvet.optimizer.local.noise;
