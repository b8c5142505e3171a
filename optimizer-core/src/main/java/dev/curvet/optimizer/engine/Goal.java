package dev.curvet.optimizer.engine;

import dev.curvet.hessian.model.Region;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * When a run of the loop is over, besides by settling, and what follows.
 *
 * @param enough a further reason to count it as settled
 */
record Goal(
        Predicate<Region> enough,
        Function<Region, Next> onSettled,
        Runaway runaway,
        Function<Region, Next> onUnbounded) {}
