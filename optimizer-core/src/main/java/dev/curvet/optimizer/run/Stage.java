package dev.curvet.optimizer.run;

import dev.curvet.hessian.Curvature;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.state.Termination;
import java.util.List;
import java.util.Optional;

/** A part of a run that proposes points, in the user's variables, and absorbs their samples. */
interface Stage {
    /** Returns the next round, as arrays that nobody else holds. */
    double[][] propose();

    void absorb(List<Sample> samples);

    /** Returns whether it proposes one point, or none, while others are out, and absorbs them in any order. */
    default boolean isAsynchronous() {
        return false;
    }

    /** Returns how the stage has ended, if it has. Ask between rounds. */
    Optional<Termination> termination();

    /** Returns the point to report if the run ended now, with its value in the user's sign. */
    Sample solution();

    default Optional<Curvature> curvature() {
        return Optional.empty();
    }
}
