package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.archive.Incumbent;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Goes on along a step that gained more than it promised. That finds the end of an exponential slope in a few
 * evaluations, and the tip of a degenerate minimum, such as that of a fourth power, which Newton steps only creep up on.
 */
final class LineExtension {
    /** A step is extended if it gains this many times its promise. */
    private static final double BETTER = 1.05;

    /** The multiples of the step at which a power of 4, 6 or a squared square has its tip. Later ones triple. */
    private static final double[] TIPS = {2, 3, 5};

    private static final int MOST = 14;

    /** A tip is located well enough within this many times the resolution, since the value there is its fourth power. */
    private static final double TIP = 300;

    /** The function must still follow its power at this multiple of the way to a tip, and at its square root. */
    private static final double FAR = 900;

    private final SearchState state;
    private final Accuracy accuracy;
    private final Sample landed;
    private final double[] step;

    /** The lowest sample on the line, and whether it is the tip of a degenerate minimum whose value is 0. */
    record LineMinimum(Sample lowest, boolean degenerate) {}

    private LineExtension(SearchState state, Accuracy accuracy, Sample landed, double[] step) {
        this.state = state;
        this.accuracy = accuracy;
        this.landed = landed;
        this.step = step;
    }

    /** Follows a Newton step if it did better than promised. Under black-box constraints a line soon leaves them. */
    static Task<LineMinimum> follow(
            SearchState state, Accuracy accuracy, Sample landed, double[] step, Remainder remainder) {
        return remainder.gained() > BETTER * remainder.promised() + accuracy.significant()
                        && !state.merit().isConstrained()
                        && !accuracy.isNoisy()
                ? follow(state, accuracy, landed, step)
                : Task.done(new LineMinimum(landed, false));
    }

    static Task<LineMinimum> follow(SearchState state, Accuracy accuracy, Sample landed, double[] step) {
        LineExtension line = new LineExtension(state, accuracy, landed, step);
        return line.extend(landed, 0).then(lowest -> line.isTip(lowest).map(tip -> new LineMinimum(lowest, tip)));
    }

    private Task<Sample> extend(Sample lowest, int count) {
        double multiple =
                TIPS[Math.min(count, TIPS.length - 1)] * StrictMath.pow(3, Math.max(count - TIPS.length + 1, 0));
        double[] point = Vectors.plus(landed.point(), multiple - 1, step);
        if (count == MOST || !Vectors.isFinite(point)) {
            return Task.done(lowest);
        }
        return state.history()
                .probe(List.of(point))
                .then(samples -> Incumbent.isLower(samples.get(0), lowest)
                        ? extend(samples.get(0), count + 1)
                        : Task.done(lowest));
    }

    /** Whether the value has all but gone, within the tolerance of a tip from which it rises by one power over decades. */
    private Task<Boolean> isTip(Sample lowest) {
        double[] x = lowest.point();
        // The tip of a fourth power lies two more steps on, unless the line has come there.
        double[] back = lowest.equals(landed) ? Vectors.times(-2, step) : Vectors.minus(landed.point(), x);
        double left = Math.sqrt(Math.sqrt(lowest.value() / landed.value())) * inFeatures(back);
        double far = Math.min(
                FAR,
                Math.min(
                        state.problem().domain().room(x, back),
                        10 * accuracy.longestStep() / state.scales().length(x, back)));
        boolean possible = lowest.value() >= 0
                && left <= Math.min(TIP * accuracy.resolution(), accuracy.nearness())
                && far >= FAR / 3;
        double near = Math.sqrt(far);
        if (!possible) {
            return Task.done(false);
        }
        return state.history()
                .probe(List.of(Vectors.plus(x, near, back), Vectors.plus(x, far, back)))
                .map(samples -> {
                    double inner = StrictMath.log(samples.get(0).value() / landed.value()) / StrictMath.log(near);
                    double outer = StrictMath.log(
                                    samples.get(1).value() / samples.get(0).value())
                            / StrictMath.log(near);
                    return inner > 3 && Math.abs(outer - inner) < 0.5;
                });
    }

    /** A move as a share of the function's features, since a variable's size may be mostly an offset. */
    private double inFeatures(double[] move) {
        double[] features = state.scales().features();
        return IntStream.range(0, move.length)
                .mapToDouble(i -> Math.abs(move[i]) / features[i])
                .max()
                .orElse(0);
    }
}
