package dev.curvet.benchmarks.bench.profile;

import dev.curvet.benchmarks.bench.problems.Reference;
import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.bench.results.History;
import dev.curvet.benchmarks.bench.results.Improvement;
import dev.curvet.benchmarks.bench.results.ProblemId;
import dev.curvet.benchmarks.bench.results.Setting;
import dev.curvet.benchmarks.bench.results.TrialRecord;
import dev.curvet.benchmarks.io.InputException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The two values between which progress on a problem is measured.
 *
 * @param constrained whether the problem has constraints, so that its start may lie at or below the reference
 * @param byMinimum whether tolerances are shares of the reference value, and not of the decrease to it
 */
public record ProgressScale(double start, double reference, boolean constrained, boolean byMinimum) {
    /** Under constraints, the scale is at least this share of the reference value. */
    private static final double LEAST_SHARE = 0.01;

    /** A scale below this is taken for none, and 1 serves. */
    private static final double LEAST_SCALE = 1e-8;

    public ProgressScale(double start, double reference, boolean constrained) {
        this(start, reference, constrained, false);
    }

    /** The scale of each problem of a standard suite, or of one that was made from it; none for any other suite. */
    public static Map<ProblemId, ProgressScale> standard(String suite) {
        Map<ProblemId, ProgressScale> scales = new HashMap<>();
        StandardSuite.behind(suite).ifPresent(standard -> standard.references()
                .forEach(known -> scales.put(
                        new ProblemId(suite, known.name(), known.dimension()),
                        new ProgressScale(
                                known.start().value(),
                                known.bestValue(),
                                known.isConstrained(),
                                standard.isJudgedByMinimum()))));
        return scales;
    }

    /** The change in value of which tolerances are shares. */
    public double scale() {
        if (byMinimum) {
            return reference;
        }
        if (!constrained) {
            return start - reference;
        }
        double scale = Math.max(Math.abs(start - reference), LEAST_SHARE * Math.abs(reference));
        return scale < LEAST_SCALE ? 1 : scale;
    }

    /** The value at or below which a feasible point solves the problem to a tolerance. */
    public double target(double tolerance) {
        return reference + tolerance * scale();
    }

    public boolean isSolvedBy(Improvement evaluation, double tolerance) {
        return evaluation.best() <= target(tolerance) && evaluation.violation() <= tolerance;
    }

    /** The least tolerance to which an evaluation solves the problem. */
    public double gap(Improvement evaluation) {
        double value = evaluation.best();
        return Math.max(value <= reference ? 0 : (value - reference) / scale(), evaluation.violation());
    }

    /** For a problem that no standard suite knows: what its runs recorded, and failing that what its histories show. */
    static ProgressScale of(ProblemId problem, List<History> histories) {
        List<Setting> settings = histories.stream()
                .flatMap(history -> history.account().stream())
                .map(TrialRecord::setting)
                .toList();
        double start =
                settings.isEmpty() ? firstValue(histories) : settings.get(0).startValue();
        if (settings.stream().anyMatch(setting -> !Reference.agree(setting.startValue(), start))) {
            throw new InputException("the results hold different problems named " + problem.label() + " in suite "
                    + problem.suite() + ": their values at the start differ; report on them apart");
        }
        List<Improvement> all = histories.stream()
                .flatMap(history -> history.improvements().stream())
                .toList();
        boolean constrained = settings.stream().anyMatch(setting -> setting.constraints() > 0)
                || all.stream().anyMatch(improvement -> improvement.violation() > 0);
        double best =
                all.stream().min(Improvement.BEST_FIRST).map(Improvement::best).orElse(start);
        double reached = constrained ? best : Math.min(start, best);
        double known = settings.stream()
                .mapToDouble(Setting::referenceValue)
                .filter(Double::isFinite)
                .min()
                .orElse(reached);
        return new ProgressScale(start, known, constrained);
    }

    /** The highest of the earliest values, since a solver may move the start before it evaluates. */
    private static double firstValue(List<History> histories) {
        return histories.stream()
                .flatMap(history -> history.improvements().stream().limit(1))
                .min(Comparator.comparingInt(Improvement::evaluation)
                        .thenComparing(Improvement::best, Comparator.reverseOrder()))
                .map(Improvement::best)
                .orElse(Double.NaN);
    }
}
