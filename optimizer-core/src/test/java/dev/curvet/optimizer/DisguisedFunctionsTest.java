package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Statuses and answers on functions with known minima in awkward coordinates. -Dcurvet.disguised=N runs more, from the seed -Dcurvet.first. */
class DisguisedFunctionsTest {
    private static final int CASES = Integer.getInteger("curvet.disguised", 120);
    private static final int FIRST = Integer.getInteger("curvet.first", 0);

    private record Run(int seed, Disguised function, Result result) {
        boolean isSolved() {
            return function.isSolvedAt(result.point());
        }

        boolean isFalse() {
            return result.status() == Status.CONVERGED ? !isSolved() : result.status() == Status.UNBOUNDED;
        }

        @Override
        public String toString() {
            return seed + " (" + function + "): " + result.status() + " at a height of "
                    + (float) function.height(result.point()) + " after " + result.evaluations();
        }
    }

    @Test
    void nearlyAllAreSolvedAndNoStatusIsFalse() {
        List<Run> runs = IntStream.range(FIRST, FIRST + CASES)
                .parallel()
                .mapToObj(seed -> {
                    Disguised function = new Disguised(seed);
                    return new Run(
                            seed,
                            function,
                            Minimizer.builder().historyLimit(0).build().minimize(function::value, function.start()));
                })
                .toList();

        long solved = runs.stream().filter(Run::isSolved).count();
        long converged = runs.stream()
                .filter(run -> run.result.status() == Status.CONVERGED)
                .count();
        System.out.println(solved + " of " + CASES + " disguised functions solved, " + converged + " converged");
        // Where the function's own rounding can hide a valley, the manual owns up to one false status in a thousand.
        assertThat(runs)
                .filteredOn(Run::isFalse)
                .hasSizeLessThanOrEqualTo(CASES / 1000)
                .allMatch(run -> run.function.isShearedByAMillion());
        assertThat(runs).filteredOn(run -> run.result.noiseLevel().isPresent()).hasSizeLessThanOrEqualTo(CASES / 100);
        assertThat(solved).isGreaterThanOrEqualTo(CASES * 98L / 100);
        assertThat(converged).isGreaterThanOrEqualTo(CASES * 95L / 100);
    }
}
