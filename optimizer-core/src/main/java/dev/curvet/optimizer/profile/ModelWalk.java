package dev.curvet.optimizer.profile;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.profile.ProfileEnd.StopCause;
import dev.curvet.optimizer.profile.Trail.Mark;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves for one end on the models, after Venzon and Moolgavkar (1988): step to where the quadratic's profile meets the
 * threshold, measure there, and repeat. A step that the function does not bear out is mended or shortened, so that the
 * walk stays in its valley. It gives nothing where the models make no headway.
 */
final class ModelWalk {
    /** Moving another variable by its size costs this share of the tolerance, so that one which runs off comes to rest. */
    private static final double DAMPING = 0.01;

    /** A step that doubles the distance may end this many rises above its prediction. */
    private static final double LEEWAY = 3;

    /** A station this many rises above its valley's floor goes down before it goes on. */
    private static final double ASTRAY = 0.5;

    /** After a step with less than this share of the rise in its quadratic term, the slopes need no measuring again. */
    private static final double SHORT = 0.02;

    private static final int MOST_CORRECTIONS = 4;
    private static final int MOST_REFUSALS = 8;

    /** The walk gives up after this many stations that have not doubled the distance. */
    private static final int PATIENCE = 14;

    private final Terrain terrain;
    private final Surveyor surveyor;
    private final Trail trail;
    private final double threshold;
    private final double tolerance;
    private @Nullable Station lastInside;
    private @Nullable Mark outside;
    private double longest = Double.POSITIVE_INFINITY;
    private double milestone;
    private int idle;
    private boolean completes;

    ModelWalk(Terrain terrain, Surveyor surveyor, Trail trail) {
        this.terrain = terrain;
        this.surveyor = surveyor;
        this.trail = trail;
        this.threshold = terrain.threshold();
        this.tolerance = terrain.tolerance();
    }

    Task<Optional<ProfileEnd>> from(Station station) {
        if (!station.isFinite()) {
            return Task.done(Optional.empty());
        }
        Sample sample = station.sample();
        double[] x = sample.point();
        double distance = trail.distanceOf(x);
        ProfileModel model = model(station, 0);
        double floor = model.value(0);
        double gap = Math.abs(sample.value() - floor);
        boolean feasible = terrain.isFeasible(sample, station);
        if (feasible && gap <= tolerance && Math.abs(sample.value() - threshold) <= tolerance) {
            return model.isSaddle(tolerance)
                    ? Task.done(Optional.empty())
                    : end(new ProfileEnd(StopCause.THRESHOLD, x));
        }
        boolean inside = feasible && sample.value() < threshold;
        Optional<ProfileEnd> settled = inside ? trail.pass(x, Math.min(floor, sample.value())) : Optional.empty();
        if (settled.isPresent()) {
            return end(settled.get());
        }
        if (inside && model.move(1e-5 * Math.max(distance, trail.span())).isEmpty() && !isNearBound(distance)) {
            return end(new ProfileEnd(StopCause.LIMIT, x));
        }
        if (feasible && floor > threshold && gap <= (floor - threshold) / 4) {
            outside = new Mark(x, distance, floor);
        }
        if (outside != null && outside.distance() <= trail.last().distance()) {
            outside = null;
        }
        if (trail.last().distance() > 2 * milestone) {
            milestone = trail.last().distance();
            idle = 0;
        }
        if (++idle > PATIENCE) {
            return Task.done(Optional.empty());
        }
        boolean astray = Double.isFinite(floor) && gap > ASTRAY * terrain.rise() && idle % 4 != 0;
        lastInside = inside && distance >= trail.last().distance() ? station : lastInside;
        if (astray) {
            return step(station, 0, 0);
        }
        if (floor <= threshold) {
            return step(station, forward(model, distance, inside ? Double.POSITIVE_INFINITY : distance / 2), 0);
        }
        double back = Math.min(trail.last().distance() - distance, 0);
        if (model.value(back) < threshold) {
            return step(station, model.crossing(threshold, back, 0), 0);
        }
        // A model that has no way back may lie in another valley.
        Station retreat = Objects.requireNonNullElse(lastInside, station);
        return step(
                retreat,
                trail.between(new Mark(x, distance, floor))
                        - trail.distanceOf(retreat.sample().point()),
                0);
    }

    private boolean isNearBound(double distance) {
        return trail.bound() - distance <= 1e-5 * Math.max(distance, trail.span());
    }

    private static Task<Optional<ProfileEnd>> end(ProfileEnd end) {
        return Task.done(Optional.of(end));
    }

    private ProfileModel model(Station station, int refusals) {
        return new ProfileModel(
                terrain.problem(),
                station,
                trail.direction(),
                terrain.scales(station.sample().point()),
                DAMPING * tolerance * StrictMath.pow(30, refusals));
    }

    /** How far to go: to the model's crossing if that lies in the bracket, and else to the bracket's own. */
    private double forward(ProfileModel model, double distance, double most) {
        Mark beyond = outside;
        double ahead = Math.max(Math.min(trail.horizon() - distance, Math.min(most, longest)), 0);
        double advance = model.value(ahead) <= threshold ? ahead : model.crossing(threshold, 0, ahead);
        return beyond != null && distance + advance >= beyond.distance() ? trail.between(beyond) - distance : advance;
    }

    private Task<Optional<ProfileEnd>> step(Station from, double advance, int refusals) {
        ProfileModel model = model(from, refusals);
        Optional<double[]> move = model.move(advance);
        if (move.isEmpty() || refusals > MOST_REFUSALS) {
            return Task.done(Optional.empty());
        }
        double expected = from.valueAfter(move.get());
        double boldness = advance == 0
                ? 0
                : Math.min(
                        1,
                        3
                                * Math.abs(advance)
                                / Math.abs(trail.distanceOf(from.sample().point())));
        double ceiling = expected
                + Math.max(0.9 * Math.abs(from.sample().value() - expected), LEEWAY * boldness * terrain.rise())
                + tolerance / 2;
        double[] point = model.pointAfter(move.get());
        return evaluate(point).then(first -> {
            if (first.value() <= ceiling) {
                return accept(first, from, move.get(), advance, refusals);
            }
            // Toward an open end the valley must be followed for decades, so long steps are worth fresh slopes.
            boolean flat = advance > 0 && refusals < 2 && expected < threshold - tolerance;
            return mend(first, from, advance, point, ceiling)
                    .then(near -> flat ? correct(near, from, ceiling, true, MOST_CORRECTIONS) : Task.done(near))
                    .then(mended -> {
                        if (mended.value() <= ceiling) {
                            return accept(mended, from, null, advance, refusals);
                        }
                        return retry(from, model, advance, refusals);
                    });
        });
    }

    /**
     * Takes a step, unless it has leapt over 0 into another valley. Beyond the pole of {@code x / (k + x)}, large negative k
     * fit as well as large positive ones, and no interval joins the two. The move is null if it was mended.
     */
    private Task<Optional<ProfileEnd>> accept(
            Sample sample, Station from, double @Nullable [] move, double advance, int refusals) {
        double[] x = from.sample().point();
        OptionalDouble share = advance > 0 ? trail.shortOfZero(x, sample.point()) : OptionalDouble.empty();
        double highest = Math.max(threshold, Math.max(from.sample().value(), sample.value()));
        Task<Boolean> joined = share.isEmpty()
                ? Task.done(true)
                : evaluate(Vectors.plus(x, share.getAsDouble(), Vectors.minus(sample.point(), x)))
                        .map(between -> between.value() <= highest);
        return joined.then(isJoined -> {
            if (!isJoined) {
                return step(from, 0.95 * share.orElseThrow() * advance, refusals);
            }
            longest = refusals > 0 && advance > 0 ? 2 * advance : (move == null ? 2 : 3) * longest;
            return arrive(sample, from, move);
        });
    }

    /** A fall across the valley that does not come shows curvature which the stations leave out. Else the step was too long. */
    private Task<Optional<ProfileEnd>> retry(Station from, ProfileModel model, double advance, int refusals) {
        Supplier<Task<Optional<ProfileEnd>>> shorter =
                () -> step(from, advance / (refusals < 2 ? 3 : 10), refusals + 1);
        if (completes
                || refusals == 0
                || from.sample().value() - model.value(0) <= (advance == 0 ? 0 : SHORT * terrain.rise())) {
            return shorter.get();
        }
        completes = true;
        return surveyor.complete(from).then(whole -> whole.map(this::from).orElseGet(shorter));
    }

    /** Looks for the valley's floor beside a point that missed it, at one evaluation a try. */
    private Task<Sample> mend(Sample missed, Station from, double advance, double[] point, double ceiling) {
        Optional<double[]> bent =
                advance == 0 ? Optional.empty() : byPowers(from.sample().point(), point);
        return (bent.isEmpty() ? Task.done(missed) : evaluate(bent.get()).map(other -> lower(missed, other)))
                .then(better -> correct(better, from, ceiling, false, MOST_CORRECTIONS));
    }

    /** Valleys such as {@code a b = 1} bend as powers do. This is the step with each variable a power of the profiled one. */
    private Optional<double[]> byPowers(double[] x, double[] point) {
        int axis = trail.axis();
        if (axis < 0 || x.length == 1) {
            return Optional.empty();
        }
        double share = point[axis] / x[axis] - 1;
        double straightening = terrain.problem().domain().isLogarithm(axis) ? 1 : StrictMath.log1p(share) / share;
        return Optional.of(IntStream.range(0, x.length)
                        .mapToDouble(i -> i == axis || x[i] == 0
                                ? point[i]
                                : terrain.problem().domain().isLogarithm(i)
                                        ? x[i] + straightening * (point[i] - x[i])
                                        : x[i] * StrictMath.exp(straightening * (point[i] / x[i] - 1)))
                        .toArray())
                .filter(bent ->
                        Vectors.isFinite(bent) && terrain.problem().domain().holds(bent));
    }

    /** Newton steps across the valley, on fresh slopes or the last station's, for as long as each halves what is left. */
    private Task<Sample> correct(Sample sample, Station last, double ceiling, boolean fresh, int tries) {
        if (sample.failed() || sample.value() <= ceiling || tries == 0) {
            return Task.done(sample);
        }
        double halfway = (sample.value() + ceiling) / 2;
        return (fresh ? surveyor.measure(sample, last, false) : Task.done(surveyor.borrow(sample, last)))
                .then(found -> {
                    Optional<ProfileModel> model = found.filter(Station::isFinite)
                            .map(station -> model(station, 0))
                            .filter(one -> one.value(0) < halfway);
                    return model.isEmpty()
                            ? Task.done(sample)
                            : evaluate(model.get()
                                            .pointAfter(model.get().move(0).orElseThrow()))
                                    .then(next -> next.value() < halfway
                                            ? correct(next, found.orElseThrow(), ceiling, fresh, tries - 1)
                                            : Task.done(lower(sample, next)));
                });
    }

    /** Ends at a sample if that needs no measuring, and else goes on from it. The move is null if it was mended. */
    private Task<Optional<ProfileEnd>> arrive(Sample sample, Station from, double @Nullable [] move) {
        double[] x = sample.point();
        double distance = trail.distanceOf(x);
        boolean feasible = terrain.isFeasible(sample, from);
        if (feasible && sample.value() < threshold && distance >= trail.bound()) {
            return end(new ProfileEnd(StopCause.LIMIT, x));
        }
        boolean isShort = move != null
                && Math.abs(Matrices.form(from.hessian(), move)) / 2 <= SHORT * terrain.rise()
                && Math.abs(Vectors.dot(trail.direction(), move)) <= distance / 5;
        if (feasible && isShort && Math.abs(sample.value() - threshold) <= tolerance) {
            return end(new ProfileEnd(StopCause.THRESHOLD, x));
        }
        boolean asExpected =
                move != null && idle < 4 && Math.abs(sample.value() - from.valueAfter(move)) <= 0.3 * terrain.rise();
        return surveyor.measure(sample, from, asExpected)
                .then(station -> completes && station.isPresent()
                        ? surveyor.complete(station.get()).map(whole -> whole.or(() -> station))
                        : Task.done(station))
                .then(station -> station.map(this::from).orElse(Task.done(Optional.empty())));
    }

    private static Task<Sample> evaluate(double[] point) {
        return Task.evaluate(List.of(point)).map(samples -> {
            Sample sample = samples.get(0);
            return sample.failed() ? sample.withValue(Double.NaN) : sample;
        });
    }

    private static Sample lower(Sample a, Sample b) {
        return a.failed() || b.value() < a.value() ? b : a;
    }
}
