package dev.curvet.benchmarks.profile;

import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.problems.Reference;
import dev.curvet.benchmarks.results.Account;
import dev.curvet.benchmarks.results.History;
import dev.curvet.benchmarks.results.Improvement;
import dev.curvet.benchmarks.results.ProblemId;
import dev.curvet.benchmarks.results.Setting;
import java.util.Comparator;
import java.util.List;

/** The two values between which progress on a problem is measured. */
public record Yardstick(double start, double reference) {
    /** The value at or below which the problem is solved to a tolerance. */
    public double target(double tolerance) {
        return reference + tolerance * (start - reference);
    }

    /** The share of the possible decrease that a value leaves. */
    public double gap(double value) {
        return value <= reference ? 0 : (value - reference) / (start - reference);
    }

    /** For a problem that no standard suite knows: what its runs recorded, and failing that what its histories show. */
    static Yardstick of(ProblemId problem, List<History> histories) {
        List<Setting> settings = histories.stream()
                .flatMap(history -> history.account().stream())
                .map(Account::setting)
                .toList();
        double start =
                settings.isEmpty() ? firstValue(histories) : settings.get(0).startValue();
        if (settings.stream().anyMatch(setting -> !Reference.agree(setting.startValue(), start))) {
            throw new InputException("the results hold different problems named " + problem.label() + " in suite "
                    + problem.suite() + ": their values at the start differ; report on them apart");
        }
        double reached = histories.stream()
                .flatMap(history -> history.improvements().stream())
                .mapToDouble(Improvement::best)
                .reduce(start, Math::min);
        double known = settings.stream()
                .mapToDouble(Setting::referenceValue)
                .filter(Double::isFinite)
                .min()
                .orElse(reached);
        return new Yardstick(start, known);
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
