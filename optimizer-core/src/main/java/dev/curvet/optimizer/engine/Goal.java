package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * When a run of the loop is over, besides by settling, and what follows.
 *
 * @param enough a further reason to count it as settled
 * @param runaway whether a centre shows that there is no minimum
 */
record Goal(
        Predicate<Region> enough,
        Function<Region, Next> onSettled,
        Predicate<Sample> runaway,
        Function<Region, Next> onUnbounded) {}
