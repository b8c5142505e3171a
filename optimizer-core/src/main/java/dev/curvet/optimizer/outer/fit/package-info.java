/** What a fit tries besides its own search: variable projection, and other magnitudes and signs. Internal. */
package dev.curvet.optimizer.outer.fit;
