package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.Numbers;
import dev.curvet.optimizer.Problem;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The values that a variable may take within its bounds. */
public sealed interface AllowedValues {
    static AllowedValues any() {
        return new Continuous();
    }

    static AllowedValues integers() {
        return new Multiples(1);
    }

    /** Returns a problem in which a variable keeps to these. */
    Problem restrict(Problem problem, int index);

    /** Returns whether all are whole numbers, which a program gets without a point. */
    default boolean areWhole() {
        return false;
    }

    /** Returns the names, if these are categories, and else none. */
    default List<String> categories() {
        return List.of();
    }

    default boolean isDiscrete() {
        return !(this instanceof Continuous);
    }

    /** Returns the number of the category with a name, whose letter case matters only where it tells two apart. */
    default OptionalInt numberOf(String name) {
        List<String> names = categories();
        int[] alike = IntStream.range(0, names.size())
                .filter(k -> names.contains(name)
                        ? names.get(k).equals(name)
                        : names.get(k).equalsIgnoreCase(name))
                .toArray();
        return alike.length == 1 ? OptionalInt.of(alike[0]) : OptionalInt.empty();
    }

    /** Returns one of them as people read it, with at most so many digits unless it is discrete. */
    default String show(double value, int digits) {
        if (value >= 0 && value < categories().size()) {
            return categories().get((int) value);
        }
        if (!isDiscrete()) {
            return Numbers.brief(value, digits);
        }
        return areWhole() && Math.abs(value) <= 1e15
                ? BigDecimal.valueOf((long) value).toString()
                : Numbers.exact(value);
    }

    /** Any number. */
    record Continuous() implements AllowedValues {
        @Override
        public Problem restrict(Problem problem, int index) {
            return problem;
        }
    }

    /** The multiples of a positive step. */
    record Multiples(double step) implements AllowedValues {
        @Override
        public Problem restrict(Problem problem, int index) {
            return problem.withStep(index, step);
        }

        @Override
        public boolean areWhole() {
            return step == Math.rint(step);
        }
    }

    /** Some distinct numbers. */
    record Listed(List<Double> values) implements AllowedValues {
        @Override
        public Problem restrict(Problem problem, int index) {
            return problem.withValues(
                    index, values.stream().mapToDouble(value -> value).toArray());
        }

        @Override
        public boolean areWhole() {
            return values.stream().allMatch(value -> value == Math.rint(value));
        }
    }

    /** Distinct names, for which the library has their places from 0. */
    record Named(List<String> categories) implements AllowedValues {
        @Override
        public Problem restrict(Problem problem, int index) {
            return problem.withCategories(index, categories.size());
        }
    }
}
