package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Walks along the directions in which a stencil does not hold a point in place, in ever longer strides. Where a stride
 * rises it is brought back to the floor, so a valley that bends is followed too. The walk finds a lower point, or a
 * plateau that has no end, or that the ground rises or stays level both ways.
 */
public final class ValleyWalk {
    /** A stride is this many times the last, or the second where the valley bends. */
    private static final double GROWTH = 8;

    private static final double GROWTH_IN_BENDS = 3;

    /** The walk ends this many scales out where it is level, or at the second where it bends. */
    private static final double REACH = 9;

    private static final double REACH_IN_BENDS = 0.85;

    /** With {@code lookFar(false)} it ends here. */
    private static final double NEAR = 0.03;

    /** While it falls it goes on up to here. */
    private static final double REACH_DOWN = 1e4;

    /** Only so many directions are brought back to the floor, which takes a gradient or more each time. */
    private static final int MOST_BENDS = 3;

    private static final int MOST_RETREATS = 3;

    /** Values are coarse if their margin is above this share of them. */
    private static final double COARSE = 1e-8;

    /** Where values are coarse, or the same everywhere, a variable may show an effect only this many scales out. */
    static final double REACH_IN_THE_DARK = 1e12;

    private static final double STRIDE_IN_THE_DARK = 1e4;

    /** A valley that is level for this many scales is no dip. */
    private static final double WIDE = 0.25;

    /** One that is level both ways for this many, and so right through the origin, leads nowhere. */
    private static final double THROUGH = 1;

    /** A way is open if there is room to go on so many times as far. */
    public static final double OPEN = 1e3;

    /** The variables of a direction are those that move by at least this share of the most. */
    private static final double PART = 0.1;

    private final SearchState state;
    private final Sample center;
    private final double[] x;
    private final double margin;
    private final Valleys valleys;
    private final boolean vanished;
    private int bends;
    private boolean coarse;
    private boolean dark;
    private int idle;
    private int wide;
    private boolean lost;

    /**
     * What the walks found.
     *
     * @param runaways the variables that lie on a plateau without end, which the function reaches only in the limit
     * @param loose the variables of the valleys that may lead outward
     * @param conclusive whether the walks would have found any lower ground that is there
     */
    public record Outcome(Optional<Sample> lower, Set<Integer> runaways, Set<Integer> loose, boolean conclusive) {}

    /** One way's last sample that is level or lowest, and the next one if that rose, and whether the floor was followed round a bend. */
    private record WalkEnd(Sample last, @Nullable Sample risen, boolean bent) {}

    public ValleyWalk(SearchState state, Finding finding) {
        this(state, finding.center(), finding.margin(), finding.valleys(), finding.vanished());
    }

    ValleyWalk(SearchState state, Sample center, double margin, Valleys valleys, boolean vanished) {
        this.state = state;
        this.center = center;
        this.x = center.point();
        this.margin = margin;
        this.valleys = valleys;
        this.vanished = vanished;
    }

    /** Walks along the loose directions, and along each variable that has no effect, which they may mix with others. */
    public Task<Outcome> run(List<Integer> ineffective) {
        idle = ineffective.size();
        coarse = margin > COARSE * Math.abs(center.value()) && !vanished;
        List<double[]> steps = new ArrayList<>();
        ineffective.forEach(i ->
                steps.add(Vectors.with(new double[x.length], i, state.scales().scale(x, i) / GROWTH)));
        if (ineffective.size() < valleys.loose().size()) {
            steps.addAll(valleys.loose());
        }
        if (idle < x.length) {
            steps.addAll(mixtures());
        }
        return walkEach(steps, 0, new Outcome(Optional.empty(), new TreeSet<>(), new TreeSet<>(), true));
    }

    /** A saddle such as that of a product shows along no axis, but only between them. */
    private List<double[]> mixtures() {
        double[][] sums = new double[valleys.flat() > 1 && valleys.loose().size() > 1 ? 2 : 0][x.length];
        for (int k = 0; k < valleys.loose().size() && sums.length > 0; k++) {
            double[] step = valleys.loose().get(k);
            Vectors.addScaled(sums[0], 1, step);
            Vectors.addScaled(sums[1], k % 2 == 0 ? 1 : -1, step);
        }
        return List.of(sums);
    }

    private Task<Outcome> walkEach(List<double[]> steps, int k, Outcome found) {
        if (k == steps.size()) {
            // A few lines cannot search a plain of several dimensions for a slope that the errors hide.
            boolean plain = coarse && wide > 0 && valleys.loose().size() - idle > 1 && !vanished;
            return Task.done(new Outcome(Optional.empty(), found.runaways(), found.loose(), !lost && !plain));
        }
        double length = state.scales().length(x, steps.get(k));
        double[] direction = Vectors.over(steps.get(k), length);
        double first = Math.min(
                length < 1 ? Math.min(2 * length, 1) : length, state.problem().lookFar() ? 1 : NEAR);
        List<Integer> variables = IntStream.range(0, x.length)
                .filter(i -> Math.abs(direction[i]) >= PART * state.scales().scale(x, i))
                .boxed()
                .toList();

        dark = idle == x.length || coarse;
        // A variable without effect lies on a plateau, which has no floor to follow.
        boolean mayBend =
                k >= idle && Math.abs(center.value()) > margin * (vanished ? 1 / COARSE : 0) && bends < MOST_BENDS;
        Way ahead = new Way(direction, valleys.across(steps.get(k)), mayBend);
        Way back = new Way(Vectors.times(-1, direction), valleys.across(steps.get(k)), mayBend);
        return Task.all(List.of(ahead.stride(first, center), back.stride(first, center)))
                .then(sides -> {
                    lost |= ahead.isLost() || back.isLost();
                    boolean open = Math.min(ahead.walked, back.walked) >= THROUGH;
                    wide += k >= idle && !open && (valleys.flat() > idle || Math.max(ahead.walked, back.walked) >= WIDE)
                            ? 1
                            : 0;
                    bends += ahead.bent || back.bent ? 1 : 0;
                    if (Math.min(ahead.walked, back.walked) < THROUGH) {
                        found.loose().addAll(variables);
                    }

                    Optional<Sample> lower = sides.stream()
                            .map(WalkEnd::last)
                            .filter(this::isLower)
                            .min(Comparator.comparingDouble(Sample::value));
                    if (lower.isPresent()) {
                        return Task.done(new Outcome(lower, Set.of(), Set.of(), true));
                    }
                    return (open ? Task.done(List.<Integer>of()) : runaways(sides.get(0), sides.get(1), variables))
                            .then(runaways -> {
                                found.runaways().addAll(runaways);
                                return Task.defer(() -> walkEach(steps, k + 1, found));
                            });
                });
    }

    /** Goes along a step that left the floor of its valley, or a part of it, for as long as the floor falls. */
    Task<Task.Unit> descend(double[] step) {
        double length = state.scales().length(x, step);
        return descend(Vectors.over(step, length), Math.min(length, 0.5), MOST_BENDS);
    }

    /** Goes on along the first loose direction, the way that a step from a sample went. */
    public Task<Task.Unit> descend(Sample from) {
        double[] step = valleys.loose().get(0);
        double[] scales = state.scales().scales(x);
        double[] move = Vectors.minus(x, from.point());
        double way = IntStream.range(0, x.length)
                .mapToDouble(i -> step[i] / scales[i] * (move[i] / scales[i]))
                .sum();
        double length = state.scales().length(x, step);
        return descend(
                Vectors.over(step, Math.copySign(length, way)),
                Math.min(GROWTH * Math.max(length, state.scales().length(x, move)), 0.5),
                1);
    }

    private Task<Task.Unit> descend(double[] direction, double length, int left) {
        Way way = new Way(
                direction,
                valleys.loose().isEmpty()
                        ? valleys
                        : valleys.across(valleys.loose().get(0)),
                true);
        way.retreats = MOST_RETREATS;
        return way.stride(length, center)
                .then(side -> isLower(side.last()) || left == 1
                        ? Task.done()
                        : descend(direction, length / GROWTH, left - 1));
    }

    private boolean isLower(Sample sample) {
        return sample.value() < center.value() - margin && state.isFeasible(sample);
    }

    /** The variables that grow on a side which is level without end, if the other side rises as an asymptote does. */
    private Task<List<Integer>> runaways(WalkEnd one, WalkEnd other, List<Integer> variables) {
        WalkEnd level = one.risen() == null ? one : other;
        WalkEnd rising = one.risen() == null ? other : one;
        Sample risen = rising.risen();
        double[] far = level.last().point();
        double[] move = Vectors.minus(far, x);
        List<Integer> growing = variables.stream()
                .filter(i -> Math.abs(far[i]) > Math.abs(x[i]) && far[i] * x[i] > 0)
                .toList();
        if (level.risen() != null
                || risen == null
                || growing.isEmpty()
                || !(state.problem().domain().room(x, move) > OPEN)) {
            return Task.done(List.of());
        }
        return coarse || rising.bent()
                ? Task.done(growing)
                : new PlateauEdge(state, center.value(), margin, rising.last(), risen)
                        .fades()
                        .map(fades -> fades ? growing : List.of());
    }

    /** One way along a direction, which is one scale long. */
    private final class Way {
        private final double[] direction;
        private final Valleys across;
        private final boolean mayBend;

        /** How far the floor lay from the straight line at the last stride, over the square of its length. */
        private double[] bend = new double[x.length];

        private boolean bent;
        private double walked;
        private int retreats;
        private int levelled;

        Way(double[] direction, Valleys across, boolean mayBend) {
            this.across = across;
            this.direction = direction;

            this.mayBend = mayBend && !across.curved().isEmpty() && !state.modelsKinks();
        }

        /**
         * Returns whether a slope may be hidden: the walk lost the floor, could not seek it, or found it level all round a bend
         * by values too coarse to tell that from a plateau.
         */
        boolean isLost() {
            return (retreats > MOST_RETREATS && walked < (coarse ? THROUGH : WIDE))
                    || (coarse && bent && walked >= REACH_IN_BENDS && (walked <= REACH || state.isNoisy()))
                    || (walked < WIDE
                            && coarse
                            && valleys.flat() > idle
                            && state.merit().isConstrained());
        }

        Task<WalkEnd> stride(double wanted, Sample last) {
            double room = state.problem().domain().room(x, direction);
            double length = Math.min(wanted, room);
            double[] straight = Vectors.plus(x, length, direction);
            double[] point = Vectors.plus(straight, length * length, bend);
            if (!(length > 0) || !Vectors.isFinite(point)) {
                return Task.done(new WalkEnd(last, null, false));
            }
            double level =
                    Math.min(last.value(), center.value()) + margin * (2 + Math.min(length * length, REACH * REACH));
            return state.history()
                    .probe(List.of(point), state::isFeasible)
                    .then(samples -> {
                        Sample sample = samples.get(0);
                        boolean corrects = mayBend && !sample.failed() && (bent || sample.value() > level);
                        return corrects
                                ? ValleyFloor.across(state, x, direction, across, margin)
                                        .settle(sample, level)
                                : Task.done(new ValleyFloor.Reached(sample, true));
                    })
                    .then(settled -> {
                        Sample sample = settled.sample();
                        if (sample.failed() || sample.value() > level) {
                            // A stride that has lost the floor says nothing of it.
                            return settled.floor() || retreats++ >= MOST_RETREATS
                                    ? Task.done(new WalkEnd(last, sample, bent && settled.floor() && !sample.failed()))
                                    : stride(walked + (length - walked) / GROWTH_IN_BENDS, last);
                        }
                        double growth = length - walked;
                        walked = length;
                        bent |= !Arrays.equals(
                                sample.point(), state.problem().box().clip(point));
                        bend = bent ? Vectors.over(Vectors.minus(sample.point(), straight), length * length) : bend;
                        Sample reached = isLower(last) && last.value() < sample.value() ? last : sample;
                        double reach = isLower(reached)
                                ? Math.max(REACH_DOWN, dark ? REACH_IN_THE_DARK : 0)
                                : !state.problem().lookFar()
                                        ? NEAR
                                        : bent ? REACH_IN_BENDS : dark ? REACH_IN_THE_DARK : REACH;
                        double next = length
                                * (length >= REACH && dark
                                        ? STRIDE_IN_THE_DARK
                                        : bent || length >= 1 ? GROWTH_IN_BENDS : GROWTH);
                        // A valley bends most where its variables near 0, which is a scale away.
                        next = bent && length < REACH_IN_BENDS ? Math.min(next, (1 + length) / 2) : next;
                        next = retreats > 0 && !isLower(reached) ? Math.min(next, length + 2 * growth) : next;
                        levelled = isLower(last) && sample.value() > last.value() - margin ? levelled + 1 : 0;
                        return length >= Math.min(reach, room) || levelled > 1
                                ? Task.done(new WalkEnd(reached, null, false))
                                : stride(Math.min(next, length < 1 ? Math.min(reach, 1) : reach), reached);
                    });
        }
    }
}
