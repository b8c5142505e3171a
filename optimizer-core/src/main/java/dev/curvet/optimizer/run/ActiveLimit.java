package dev.curvet.optimizer.run;

import dev.curvet.optimizer.domain.Limit;
import java.io.Serializable;

/**
 * A limit that a run's point is on.
 *
 * @param equality whether the other side is the same
 * @param rate the change of the optimal value for a unit rise of the limit, or NaN if it is not known
 */
public record ActiveLimit(Limit limit, boolean equality, double rate) implements Serializable {}
