package dev.curvet.optimizer.profile;

import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.profile.ProfileEnd.StopCause;
import dev.curvet.optimizer.profile.Trail.Mark;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Brackets one end by whole searches over the other variables. It is dear, and copes with whatever they do: noise,
 * kinks, failures and curved constraints.
 */
final class RefitWalk {
    /** A bracket that has shrunk to this share of its distance holds a jump or a limit. */
    private static final double CLOSED = 1e-4;

    /** The profile may miss the threshold by this many tolerances at a closed bracket, and still count as meeting it. */
    private static final double NEARLY = 5;

    private final Terrain terrain;
    private final Trail trail;
    private final Refit refit;
    private @Nullable Mark outside;

    /** How many trials in a row have fallen on one side: inside if positive. */
    private int streak;

    private boolean retried;

    /** The walk stops once before its variable changes sign, since a pole there would part two valleys. */
    private boolean cameToZero;

    RefitWalk(Terrain terrain, Trail trail) {
        this.terrain = terrain;
        this.trail = trail;
        this.refit = new Refit(terrain.problem(), terrain.run());
    }

    Task<ProfileEnd> run() {
        Mark inside = trail.last();
        Mark beyond = outside;
        if (beyond == null) {
            double straight = inside.distance() == 0
                    ? trail.span()
                    : inside.distance() * Math.max(1 / trail.height(inside), 1 + 0.02 * StrictMath.pow(3, streak));
            double advance = Math.min(straight, trail.horizon()) - inside.distance();
            OptionalDouble share =
                    trail.shortOfZero(inside.point(), Vectors.plus(inside.point(), advance, trail.direction()));
            if (share.isPresent() && !cameToZero) {
                cameToZero = true;
                return tryAt(inside.distance() + share.getAsDouble() * advance, trail.beforeLast());
            }
            return tryAt(Math.min(straight, trail.horizon()), trail.beforeLast());
        }
        if (beyond.distance() - inside.distance() > CLOSED * Math.max(inside.distance(), 1e-3 * trail.span())) {
            return tryAt(
                    Math.abs(streak) > 1 ? (inside.distance() + beyond.distance()) / 2 : trail.between(beyond), beyond);
        }
        if (beyond.loss() == Double.POSITIVE_INFINITY) {
            return Task.done(trail.endAtLast(StopCause.LIMIT));
        }
        if (terrain.threshold() - inside.loss() <= NEARLY * terrain.tolerance()) {
            return Task.done(trail.endAtLast(StopCause.THRESHOLD));
        }
        if (retried) {
            return Task.done(trail.endAtLast(StopCause.EDGE));
        }
        // The search out there may have begun too far from its valley.
        retried = true;
        return tryAt(beyond.distance(), trail.beforeLast());
    }

    /** Searches at a distance, from the last mark or from the line through that and another. */
    private Task<ProfileEnd> tryAt(double distance, Mark other) {
        Mark inside = trail.last();
        double advance = distance - inside.distance();
        double[] direction = trail.direction();
        double[] alone = Vectors.plus(inside.point(), advance / Vectors.dot(direction, direction), direction);
        double[] inLine = Vectors.plus(
                inside.point(),
                advance / (other.distance() - inside.distance()),
                Vectors.minus(other.point(), inside.point()));
        if (distance >= trail.bound()) {
            int axis = trail.axis();
            alone[axis] = direction[axis] > 0
                    ? terrain.problem().box().upper(axis)
                    : terrain.problem().box().lower(axis);
        }
        return refit.holding(direction, Vectors.isFinite(inLine) ? List.of(alone, inLine) : List.of(alone))
                .then(found -> take(new Mark(found.point(), distance, found.loss())));
    }

    private Task<ProfileEnd> take(Mark mark) {
        if (Math.abs(mark.loss() - terrain.threshold()) <= terrain.tolerance()) {
            return Task.done(new ProfileEnd(StopCause.THRESHOLD, mark.point()));
        }
        if (mark.loss() < terrain.threshold()) {
            double before = trail.last().distance();
            Optional<ProfileEnd> end = trail.pass(mark.point(), mark.loss());
            if (end.isPresent() || trail.last().distance() == before) {
                // A step that moves nothing is below the rounding of the variable.
                return Task.done(end.orElseGet(() -> trail.endAtLast(StopCause.EDGE)));
            }
            streak = Math.max(streak, 0) + 1;
            if (outside != null && mark.distance() >= outside.distance()) {
                outside = null;
                retried = false;
                streak = 0;
            }
        } else {
            outside = mark;
            streak = Math.min(streak, 0) - 1;
        }
        return Task.defer(this::run);
    }
}
