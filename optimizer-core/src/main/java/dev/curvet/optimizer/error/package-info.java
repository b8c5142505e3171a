/** What is known of the error of each output: noise, rounding and truncation. Internal. */
package dev.curvet.optimizer.error;
