package dev.curvet.hessian.adaptive;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Pseudoinverse;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the noise as the scatter about a parabola on a very short line, after Moré and Wild's idea of estimating
 * computational noise from differences. The line grows if the values are too coarse to change on it, and a scatter far
 * above rounding is checked on a shorter one, where mere curvature would vanish.
 */
final class NoiseProbe implements Inquiry {
    /** The points' distances from the centre, uneven so that rounding errors do not fall into a pattern. */
    private static final int[] MARKS = {0, 19, 47, 71, 109, 139, 173};

    private static final int LAST = MARKS.length - 1;

    /** The first line's length as a share of each variable's size. */
    private static final double FIRST_LENGTH = 1e-9;

    /** How much a line grows or shrinks at a time. */
    private static final double STRIDE = 30;

    /** The longest line, as a share of each variable's unit or room. */
    private static final double LONGEST = 0.5;

    private static final int MOST_LINES = 24;

    /** A parabola needs three values, and a scatter two more. */
    private static final int FEWEST_VALUES = 5;

    /** Lines are shortened only until there are this many: by then the points are a few units in the last place apart. */
    private static final int MOST_SHORTER_LINES = 5;

    /** Values below this suggest a perfect fit. A wrong guess costs some evaluations and a more cautious error. */
    static final double VANISHING = 1e-8;

    /** A scatter of this share of the values or more is a fixed amount, beside which the values vanish. */
    private static final double SMALL_SCATTER = 1e-3;

    private final List<Axis> axes;
    private final Place origin;
    private final Ledger ledger;
    private List<Place> line = List.of();
    private double length = FIRST_LENGTH;
    private int side = 1;
    private int lines;
    private boolean whole;
    private boolean thwarted;
    private double deviation;
    private double height;

    /** The axes pass through the origin, which has been evaluated. */
    NoiseProbe(List<Axis> axes, Place origin, Ledger ledger) {
        this.origin = origin;
        this.axes = axes;
        this.ledger = ledger;
    }

    /** Returns the standard deviation of the noise, or 0 if none was seen. */
    double deviation() {
        return deviation;
    }

    /** Returns the noise. If it is small beside values that are themselves tiny, they are taken for a sum of squares. */
    Scatter noise() {
        boolean perfectFit = height < VANISHING && deviation < SMALL_SCATTER * height;
        return new Scatter(deviation, perfectFit ? deviation / Math.sqrt(height) : 0, 0);
    }

    /** Returns whether the function failed along the line in both directions. */
    boolean wasThwarted() {
        return thwarted;
    }

    @Override
    public List<Place> next() {
        if (line.isEmpty()) {
            return draw(FIRST_LENGTH);
        }
        if (!whole) {
            return afterFarEnd();
        }
        ledger.noticePenalty(line.get(LAST - 1), line.get(LAST));
        double[] values = line.stream().mapToDouble(ledger::value).toArray();
        if (Arrays.stream(values).filter(Double::isFinite).count() < FEWEST_VALUES) {
            return turn();
        }
        if (Arrays.stream(values).distinct().count() < FEWEST_VALUES) {
            return afterCoarseLine(values);
        }
        height = Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .average()
                .orElseThrow();
        return afterScatter(scatter(values), values[0]);
    }

    /** The far end goes first, so that a line on which nothing changes costs one evaluation. */
    private List<Place> afterFarEnd() {
        if (ledger.value(line.get(LAST)) == ledger.value(origin)) {
            return deviation > 0 ? List.of() : grow();
        }
        whole = true;
        return line;
    }

    /** The values come in steps. Those of a few units in the last place are allowed for already. */
    private List<Place> afterCoarseLine(double[] values) {
        double grain = Arrays.stream(values)
                .map(value -> Math.abs(value - values[0]))
                .filter(change -> change > 0)
                .min()
                .orElse(0);
        if (deviation == 0 && grain > 2 * Math.ulp(values[0])) {
            deviation = grain / 2;
        }
        return List.of();
    }

    private List<Place> afterScatter(double scatter, double value) {
        double earlier = deviation;
        if (earlier > 0 && scatter > earlier / STRIDE) {
            deviation = Math.hypot(earlier, scatter) / Math.sqrt(2);
            return List.of();
        }
        deviation = scatter;
        boolean grown = length > FIRST_LENGTH;
        boolean doubtful = earlier > 0 || Scatter.fixed(scatter).exceedsRounding(value);
        return doubtful && !grown && lines < MOST_SHORTER_LINES ? draw(length / STRIDE) : List.of();
    }

    private List<Place> grow() {
        boolean hasRoom = axes.stream().anyMatch(axis -> length * axis.size() < longest(axis));
        return hasRoom ? draw(length * STRIDE) : List.of();
    }

    private List<Place> turn() {
        side = -side;
        thwarted = side > 0;
        return side < 0 ? draw(length) : List.of();
    }

    private double longest(Axis axis) {
        return LONGEST * Math.min(axis.unit(), axis.room(side * axis.roomierSide()));
    }

    /** Starts a new line, whose points are exact so that their own rounding does not pass for noise. */
    private List<Place> draw(double share) {
        length = share;
        double[] pace = axes.stream()
                .mapToDouble(axis -> side
                        * axis.roomierSide()
                        * axis.exact(Math.min(share * axis.size(), longest(axis)) / MARKS[LAST]))
                .toArray();
        line = Arrays.stream(MARKS).mapToObj(mark -> place(pace, mark)).toList();
        whole = false;
        return ++lines > MOST_LINES ? List.of() : List.of(line.get(LAST));
    }

    private Place place(double[] pace, int mark) {
        if (mark == 0) {
            return origin;
        }
        return center -> IntStream.range(0, pace.length)
                .mapToDouble(i -> axes.get(i).moved(mark * pace[i]))
                .toArray();
    }

    /** Returns the deviation of the finite values about their least-squares parabola. */
    private static double scatter(double[] values) {
        int[] usable = IntStream.range(0, values.length)
                .filter(i -> Double.isFinite(values[i]))
                .toArray();
        double[][] powers = Arrays.stream(usable)
                .mapToObj(i -> new double[] {1, MARKS[i], MARKS[i] * MARKS[i]})
                .toArray(double[][]::new);
        double[] changes =
                Arrays.stream(usable).mapToDouble(i -> values[i] - values[0]).toArray();
        double[] fitted =
                Matrices.times(powers, Matrices.times(Pseudoinverse.of(powers).matrix(), changes));
        double scatter = Vectors.norm(Vectors.minus(changes, fitted)) / Math.sqrt(usable.length - 3);
        return Double.isFinite(scatter) ? scatter : 0;
    }
}
