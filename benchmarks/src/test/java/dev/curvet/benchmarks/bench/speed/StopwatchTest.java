package dev.curvet.benchmarks.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.Trial;
import dev.curvet.benchmarks.bench.catalog.Catalog;
import dev.curvet.benchmarks.bench.problems.Minima;
import dev.curvet.benchmarks.bench.problems.Reference;
import dev.curvet.benchmarks.bench.problems.Scalable;
import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.bench.solvers.CommonsSolver;
import dev.curvet.optimizer.Minimizer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StopwatchTest {
    @Test
    void aRunEndsAtTheFirstEvaluationThatReachesTheTarget() {
        List<Double> values = new ArrayList<>();
        TestProblem bowl = TestProblem.of(
                        "bowl",
                        x -> {
                            values.add(x[0] * x[0] + 4 * x[1] * x[1]);
                            return values.get(values.size() - 1);
                        },
                        new double[] {3, 0.5})
                .withReference(0);
        Stopwatch stopwatch = new Stopwatch(TimedProblem.of(bowl, true, 60));
        values.clear();
        Timing timing = stopwatch.time(CommonsSolver.BOBYQA);
        assertThat(values).hasSize(timing.reachedAt()).hasSize(timing.evaluations());
        assertThat(values.remove(values.size() - 1)).isLessThanOrEqualTo(1e-4);
        assertThat(values).allMatch(value -> value > 1e-4);
        assertThat(timing.elapsed()).isSorted();
    }

    @Test
    void timesPerEvaluationAreTakenOverTheFirstEvaluations() {
        Timing timing = new Timing(List.of(1.0, 2.0, 6.0), 2, false);
        assertThat(timing.microsecondsEach(2)).isEqualTo(1e6);
        assertThat(timing.microsecondsEach(3)).isEqualTo(2e6);
        assertThat(timing.microsecondsEach(4)).isNaN();
        assertThat(timing.secondsToTarget()).isEqualTo(2);
        assertThat(timing.steady(1)).isEqualTo(timing);
        assertThat(new Timing(timing.elapsed(), 0, true).steady(1).elapsed()).containsExactly(1.0, 5.0);
    }

    @ParameterizedTest
    @EnumSource(names = {"PENALTY1", "BDQRTIC", "ENGVAL1"})
    void computedMinimaAgreeWithThoseThatThePeersFound(Scalable function) {
        Reference known = StandardSuite.SCALABLE.references().stream()
                .filter(reference -> reference.name().equals(function.label() + "-48"))
                .findFirst()
                .orElseThrow();
        assertThat(Minima.of(function, 48)).isCloseTo(known.bestValue(), withinPercentage(1e-4));
    }

    @Test
    void aSolverIsTimedOnResidualsButNotOnConstraintsThatItCannotSee() {
        TestProblem fit = StandardSuite.MORE_WILD_RESIDUALS.problems().get(0);
        TimedProblem constrained = TimedProblem.of(
                fit.withLinearConstraints(new double[][] {fit.start()}, new double[1], new double[1]), true, 60);

        assertThat(new Stopwatch(TimedProblem.of(fit, true, 60))
                        .time(Catalog.solver("commons-lm"))
                        .reachedAt())
                .isEqualTo(fit.dimension() + 2);
        assertThatThrownBy(() -> new Stopwatch(constrained).time(CommonsSolver.BOBYQA))
                .hasMessageContaining("cannot see constraints");
    }

    @Test
    void aSolverThatWrapsTheStopIsStillTimed() {
        Solver wrapper = new Solver() {
            @Override
            public String name() {
                return "wrapper";
            }

            @Override
            public void solve(Trial trial) {
                Minimizer.create().minimize(trial::value, trial.start());
            }
        };

        assertThat(new Stopwatch(TimedProblem.of(
                                StandardSuite.MORE_WILD.problems().get(6), true, 60))
                        .time(wrapper)
                        .reached())
                .isTrue();
    }
}
