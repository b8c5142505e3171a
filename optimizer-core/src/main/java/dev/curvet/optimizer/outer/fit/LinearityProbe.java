package dev.curvet.optimizer.outer.fit;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.task.Task;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the variables along which the residuals' second difference vanishes. Where a search's first design has left two
 * samples on a variable's axis, that takes one evaluation, between the two.
 */
final class LinearityProbe {
    /** A change shows its shape once it is this many times the residuals' error. */
    private static final double VISIBLE = 1e3;

    /** A line may bend by this share of its change for each size that its variable moves, up to a hundred sizes. */
    private static final double STRAIGHT = 1e-4;

    /** A change below this share of the residuals is too slight to speak for a longer move. */
    private static final double SLIGHT = 1e-3;

    /** The factors on a variable that are tried until it shows an effect. Only the first is near. */
    private static final double[] FACTORS = {1.6, 1e3, 1e-3, 1e6, 1e-6, 1e12};

    /** Where the third sample lies between the two. It is not halfway, which a symmetric shape could pass. */
    private static final double BETWEEN = 0.38;

    private final SearchState state;
    private final Domain domain;
    private final Residuals residuals;
    private final List<Sample> known;

    /**
     * What was found.
     *
     * @param linear the variables that are linear one by one, the straightest first
     * @param center a sample at which they have an effect
     */
    record Linearity(List<Integer> linear, Sample center) {}

    /** One variable's bend as a share of what is allowed, which is NaN if it had no effect, and the sample that showed it. */
    private record Line(int variable, double bend, Sample end) {}

    /** Takes the search whose samples are in hand. */
    LinearityProbe(SearchState state, Residuals residuals) {
        this.state = state;
        this.domain = state.problem().domain();
        this.residuals = residuals;
        this.known = state.history().recent().stream()
                .filter(sample -> !sample.failed())
                .toList();
    }

    /** A variable without effect, as the height of a peak off the data, is tried again where another has woken the model. */
    Task<Linearity> run(Sample center) {
        int n = domain.dimension();
        return Task.all(IntStream.range(0, n)
                        .mapToObj(i -> inHand(i).orElseGet(() -> probe(i, center, 0)))
                        .toList())
                .then(lines -> {
                    List<Line> idle = lines.stream()
                            .filter(line -> Double.isNaN(line.bend))
                            .toList();
                    Optional<Sample> awake = lines.stream()
                            .filter(line -> line.bend > 1 && !line.end.failed() && isFar(line, center))
                            .map(Line::end)
                            .min(Comparator.comparingDouble(residuals::valueAt));
                    if (idle.isEmpty() || awake.isEmpty()) {
                        return Task.done(conclude(lines.stream(), center));
                    }
                    return Task.all(idle.stream()
                                    .map(line -> probe(line.variable, awake.get(), 0))
                                    .toList())
                            .map(more -> conclude(Stream.concat(lines.stream(), more.stream()), awake.get()));
                });
    }

    private boolean isFar(Line line, Sample center) {
        return !known.contains(line.end) && !Arrays.equals(line.end.point(), moved(line.variable, center, FACTORS[0]));
    }

    private static Linearity conclude(Stream<Line> lines, Sample center) {
        return new Linearity(
                lines.filter(line -> line.bend <= 1)
                        .sorted(Comparator.comparingDouble(Line::bend))
                        .map(Line::variable)
                        .toList(),
                center);
    }

    /** Looks among the first samples for two that differ in one variable alone. */
    private Optional<Task<Line>> inHand(int i) {
        int count = Math.min(known.size(), 2 * domain.dimension() + 1);
        for (int later = 1; later < count; later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                Sample from = known.get(earlier);
                Sample to = known.get(later);
                if (Arrays.equals(Vectors.with(from.point(), i, to.point()[i]), to.point()) && isVisible(from, to)) {
                    return Optional.of(measure(i, from, to));
                }
            }
        }
        return Optional.empty();
    }

    private Task<Line> probe(int i, Sample from, int attempt) {
        if (attempt == (state.problem().lookFar() ? FACTORS.length : 1)) {
            return Task.done(new Line(i, Double.NaN, from));
        }
        return evaluate(moved(i, from, FACTORS[attempt]))
                .then(to -> isVisible(from, to)
                        ? measure(i, from, to)
                        : attempt == 0 && to.failed()
                                ? Task.done(new Line(i, Double.POSITIVE_INFINITY, to))
                                : probe(i, from, attempt + 1));
    }

    /** Moves a variable by a factor, or as far the other way if the domain has more room there. */
    private double[] moved(int i, Sample from, double factor) {
        double[] x = from.point();
        double size = x[i] != 0 ? x[i] : state.scales().scale(x, i);
        double step = domain.isLogarithm(i) ? StrictMath.log(factor) : (factor - 1) * size;
        double[] move = Vectors.with(new double[x.length], i, step);
        double ahead = Math.min(domain.room(x, move), 1);
        double behind = Math.min(domain.room(x, Vectors.times(-1, move)), 1);
        return Vectors.plus(x, ahead >= behind / 2 ? ahead : -behind, move);
    }

    private boolean isVisible(Sample from, Sample to) {
        return !to.failed() && change(from, to) > VISIBLE * error(from);
    }

    private double change(Sample from, Sample to) {
        return Vectors.norm(Vectors.minus(residuals.at(to), residuals.at(from)));
    }

    private double error(Sample sample) {
        return residuals.error(state.errorsAt(sample));
    }

    private Task<Line> measure(int i, Sample from, Sample to) {
        double first = Separation.value(domain, i, from.point()[i]);
        double way = Separation.value(domain, i, to.point()[i]) - first;
        return evaluate(Vectors.with(from.point(), i, Separation.coordinate(domain, i, first + BETWEEN * way)))
                .then(middle -> {
                    double[] miss = Vectors.plus(residuals.at(middle), BETWEEN - 1, residuals.at(from));
                    Vectors.addScaled(miss, -BETWEEN, residuals.at(to));
                    double sizes = first == 0 ? 1 : Math.min(Math.abs(way / first), 100);
                    double bend = Vectors.norm(miss) / (STRAIGHT * sizes * change(from, to) + 4 * error(from));
                    Line line = new Line(i, Double.isNaN(bend) ? Double.POSITIVE_INFINITY : bend, to);
                    return bend <= 1 ? extend(line, from, first, way) : Task.done(line);
                });
    }

    /** Anything is straight while it has next to no effect. So a line must hold as far as would cancel the residuals. */
    private Task<Line> extend(Line line, Sample from, double first, double way) {
        int i = line.variable;
        double[] x = from.point();
        double[] here = residuals.at(from);
        double wanted = first + way * Vectors.norm(here) / change(from, line.end);
        if (change(from, line.end) > SLIGHT * Vectors.norm(here)
                || !Double.isFinite(Separation.coordinate(domain, i, wanted))) {
            return Task.done(line);
        }
        double[] move = Vectors.with(new double[x.length], i, Separation.coordinate(domain, i, wanted) - x[i]);
        double[] point = Vectors.plus(x, Math.min(domain.room(x, move), 1), move);
        double times = (Separation.value(domain, i, point[i]) - first) / way;
        double[] expected = Vectors.times(times, Vectors.minus(residuals.at(line.end), here));
        return evaluate(point)
                .map(far -> Vectors.norm(Vectors.minus(Vectors.minus(residuals.at(far), here), expected))
                                <= 10 / VISIBLE * Vectors.norm(expected)
                        ? line
                        : new Line(i, Double.POSITIVE_INFINITY, far));
    }

    private static Task<Sample> evaluate(double[] point) {
        return Task.evaluate(List.of(point)).map(samples -> samples.get(0));
    }
}
