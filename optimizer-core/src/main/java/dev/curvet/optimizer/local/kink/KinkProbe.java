package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.ValueError;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Notices a kink while the loop runs. The sign costs nothing: steps miss their predictions in proportion to their length,
 * where on a smooth function the misses fall with its square. A few points along the last such step then settle it.
 */
public final class KinkProbe {
    /** A miss is compared with the latest few of steps that were this many times as long, among so many. */
    private static final double LONGER = 8;

    private static final int COMPARED = 3;
    private static final int KEPT = 100;

    /** It is a sign of a kink if it has fallen from most of them more slowly than this power of the length. */
    private static final double POWER = 1.25;

    /** So many signs call for a test, and this many times more after each test. */
    private static final double SIGNS = 4;

    private static final double WARIER = 1.5;

    /** A miss of fewer errors than this would not show through the halvings. */
    private static final double VISIBLE = 300;

    /** Of a bend, a smooth function has a quarter in each of three places, and a kink has none in one. */
    private static final double UNEVEN = 0.2;

    /** A narrow smooth feature looks like a kink from afar, so a line is halved often, if the error of the values allows. */
    private static final int LEAST_HALVINGS = 4;

    private static final int HALVINGS = 10;

    private final SearchState state;
    private final List<Miss> misses = new ArrayList<>();
    private @Nullable Miss suspect;
    private int signs;
    private int tests;

    /** A poor step from a sample, with its length in scales and the amount by which it missed. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Miss(Sample from, double[] to, double length, double amount) {}

    public KinkProbe(SearchState state) {
        this.state = state;
    }

    /** Takes note of a poor step. */
    public void noteMiss(Sample from, double[] to, double amount) {
        Miss miss = new Miss(from, to, state.scales().distance(from.point(), to), amount);
        List<Miss> longer = misses.stream()
                .filter(other -> other.length > LONGER * miss.length)
                .toList();
        List<Miss> latest = longer.subList(Math.max(0, longer.size() - COMPARED), longer.size());
        long slow = latest.stream()
                .filter(other -> amount > other.amount * StrictMath.pow(miss.length / other.length, POWER))
                .count();
        signs = 2 * slow > latest.size() ? signs + 1 : Math.max(signs - (latest.isEmpty() ? 0 : 1), 0);
        misses.add(miss);
        if (misses.size() > KEPT) {
            misses.remove(0);
        }
        suspect = signs >= SIGNS * StrictMath.pow(WARIER, tests) && BundleSearch.isPossible(state) ? miss : null;
    }

    public boolean isSuspicious() {
        return suspect != null;
    }

    /** Returns whether a kink lies along the step that raised the suspicion, or as far behind its start. */
    public Task<Boolean> test() {
        Miss miss = Objects.requireNonNull(suspect);
        suspect = null;
        signs = 0;
        tests++;
        double error =
                ValueError.of(state, miss.from, state.errorsAt(miss.from), 0).deviation();
        if (!(miss.amount > VISIBLE * error)) {
            return Task.done(false);
        }
        return new Bisection(miss, error).run();
    }

    /** Halves a line toward its sharpest bend. A smooth one soon bends evenly, and noise and jumps do not shrink. */
    private final class Bisection {
        private final Miss miss;
        private final double error;
        private final double[] origin;
        private final double[] move;
        private final ToDoubleFunction<Sample> f;
        private double firstBend;

        Bisection(Miss miss, double error) {
            this.miss = miss;
            this.error = error;
            this.origin = miss.from.point();
            this.move = Vectors.minus(miss.to, origin);
            // The kinks that the search knows of are left out.
            this.f = state.merit().hasKinks()
                    ? state.merit()
                            .roles()
                            .lagrangian(state.stepper()
                                    .multipliers(miss.from.outputCount())
                                    .values())
                    : Sample::value;
        }

        Task<Boolean> run() {
            double behind = Math.min(state.problem().domain().room(origin, Vectors.times(-1, move)), 1);
            double middle = (1 - behind) / 2;
            return valuesAt(-behind, middle, 1).then(values -> {
                firstBend = Math.abs(bend(values, 1));
                return firstBend > 0.5 * miss.amount ? halve(middle, 1 - middle, values, 1) : Task.done(false);
            });
        }

        /** Takes the values at a place and some width to either side. */
        private Task<Boolean> halve(double middle, double width, double[] known, int level) {
            return valuesAt(middle - width / 2, middle + width / 2).then(between -> {
                double[] values = {known[0], between[0], known[1], between[1], known[2]};
                double whole = bend(known, 1);
                double[] shares = {bend(values, 1) / whole, bend(values, 2) / whole, bend(values, 3) / whole};
                int sharpest = Vectors.argMax(shares);
                double bend = shares[sharpest] * Math.abs(whole);
                if (!(shares[sharpest] - Arrays.stream(shares).min().orElseThrow() > UNEVEN
                        && bend > 10 * error
                        && Vectors.isFinite(values))) {
                    return Task.done(false);
                }
                return level == HALVINGS || (level >= LEAST_HALVINGS && bend < 100 * error)
                        ? Task.done(bend < firstBend / 3)
                        : halve(
                                middle + (sharpest - 1) * width / 2,
                                width / 2,
                                Arrays.copyOfRange(values, sharpest, sharpest + 3),
                                level + 1);
            });
        }

        private Task<double[]> valuesAt(double... places) {
            return state.history()
                    .peek(Arrays.stream(places)
                            .mapToObj(place ->
                                    place == 1 ? miss.to : place == 0 ? origin : Vectors.plus(origin, place, move))
                            .toList())
                    .map(samples -> samples.stream().mapToDouble(f).toArray());
        }

        private static double bend(double[] values, int at) {
            return (values[at + 1] - values[at]) - (values[at] - values[at - 1]);
        }
    }
}
