/** Profile intervals: how far each variable can go before the best of the others no longer keeps the loss low. Internal. */
package dev.curvet.optimizer.profile;
