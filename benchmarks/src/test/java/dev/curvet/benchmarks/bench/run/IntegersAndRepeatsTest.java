package dev.curvet.benchmarks.bench.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.Trial;
import dev.curvet.benchmarks.bench.catalog.Catalog;
import dev.curvet.benchmarks.bench.problems.Disguise;
import dev.curvet.benchmarks.bench.problems.Disturbance;
import dev.curvet.benchmarks.bench.problems.Instance;
import dev.curvet.benchmarks.bench.results.Outcome;
import dev.curvet.hessian.Bounds;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class IntegersAndRepeatsTest {
    private static Instance rosenbrock(String suite) {
        return Catalog.instance("mw07", List.of(suite));
    }

    /** With a budget of 3 evaluations. */
    private static Attempt attempt(Instance instance, boolean handlesIntegers, Consumer<Trial> body)
            throws InterruptedException {
        return Attempt.of(
                new Task(new Script("script", true, handlesIntegers, body), instance, 1, new Rules(1, 1, 60)));
    }

    @Test
    void anIntegersStartAndBoundsAreWhole() {
        TestProblem problem =
                TestProblem.of("p", x -> x[0], new double[] {0.4, 0.4, 7.6}).withIntegers(2, 0);
        TestProblem boxed = problem.withBounds(Bounds.of(new double[] {0.2, 0.2, -9}, new double[] {3.9, 3.9, 9}));
        assertThat(boxed.integers()).containsExactly(0, 2);
        assertThat(boxed.start()).containsExactly(1, 0.4, 8);
        assertThat(boxed.bounds().upper()).containsExactly(3, 3.9, 9);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem.withIntegers(3))
                .withMessageContaining("variables");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem.withBounds(Bounds.of(new double[] {0.2, 0, 0}, new double[] {0.8, 1, 1})))
                .withMessageContaining("hold none");
    }

    @Test
    void aFractionCountsAndFails() throws InterruptedException {
        List<Double> seen = new ArrayList<>();
        Attempt attempt = attempt(rosenbrock("more-wild-mixed"), true, trial -> {
            seen.add(trial.value(new double[] {33.4, 1}));
            seen.add(trial.value(new double[] {20, 1.44}));
        });
        assertThat(seen.get(0)).isNaN();
        assertThat(attempt.best()).isEqualTo(seen.get(1)).isCloseTo(2.2 * 2.2, withinPercentage(1e-9));
        assertThat(attempt.spending().evaluations()).isEqualTo(2);
        assertThat(attempt.spending().outside()).isEqualTo(1);
    }

    @Test
    void aSolverThatDoesNotHandleIntegersIsSkipped() throws InterruptedException {
        assertThat(attempt(rosenbrock("more-wild-integer"), false, trial -> {}).ending())
                .isEqualTo(new Ending(Outcome.SKIPPED, "it cannot keep to integer variables"));
    }

    @Test
    void aDisguiseAndIdleConstraintsKeepTheLattice() {
        TestProblem watched = TestProblem.of(
                        "p", x -> x[0] == Math.rint(x[0]) ? x[0] : Double.NaN, new double[] {20, 1, 2})
                .withIntegers(0);
        TestProblem limited = new Instance("s", watched, Disturbance.NONE)
                .withIdleRow()
                .withIdleConstraint()
                .problem();
        for (int seed = 0; seed < 20; seed++) {
            TestProblem posed = Disguise.USUAL.pose(limited, seed);
            double[] y = posed.start();
            double before = posed.objective().value(y);
            y[0] += 3;
            y[1] += 0.3;
            assertThat(posed.integers()).containsExactly(0);
            assertThat(posed.objective().value(y) - before).isEqualTo(3);
        }
    }

    @Test
    void aRepeatIsFreeWhereItWasForThePeersUnlessThereIsNoise() throws InterruptedException {
        Consumer<Trial> thrice =
                trial -> trial.values(List.of(new double[] {0, 1}, new double[] {-0.0, 1}, new double[] {0, 1}));
        Instance kinked = rosenbrock("more-wild-kinked");
        assertThat(attempt(kinked, true, thrice).spending().evaluations()).isEqualTo(1);
        assertThat(attempt(kinked.withIdleRow(), true, thrice).spending().rounds())
                .isEqualTo(1);
        assertThat(attempt(kinked.disturbedBy(new Disturbance(0.1, 0, 0)), true, thrice)
                        .spending()
                        .evaluations())
                .isEqualTo(3);
        assertThat(attempt(rosenbrock("more-wild"), true, thrice).spending().evaluations())
                .isEqualTo(3);
    }

    @Test
    void aSolverThatOnlyRepeatsItselfIsEndedAndKeepsWhatItReached() throws InterruptedException {
        Attempt attempt = attempt(rosenbrock("more-wild-integer"), true, trial -> {
            while (trial.evaluations() < trial.budget()) {
                trial.value(trial.start());
            }
        });
        assertThat(attempt.ending().outcome()).isEqualTo(Outcome.FINISHED);
        assertThat(attempt.improvements()).hasSize(1);
    }
}
