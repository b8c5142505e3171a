package dev.curvet.benchmarks.bench.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.Trial;
import dev.curvet.benchmarks.bench.catalog.Catalog;
import dev.curvet.benchmarks.bench.problems.Disturbance;
import dev.curvet.benchmarks.bench.problems.Instance;
import dev.curvet.benchmarks.bench.problems.Scalable;
import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.bench.results.Improvement;
import dev.curvet.benchmarks.bench.results.Outcome;
import dev.curvet.benchmarks.bench.results.ResourcesUsed;
import dev.curvet.hessian.Bounds;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttemptTest {
    private static final TestProblem SLOPE = TestProblem.of("slope", x -> x[0], new double[] {5})
            .withBounds(Bounds.of(new double[] {0}, new double[] {9}));

    /** With a budget of 10 evaluations in rounds of 2. */
    private static Attempt attempt(Disturbance disturbance, double timeout, Consumer<Trial> body)
            throws InterruptedException {
        return Attempt.of(new Task(
                new Script("script", body), new Instance("s", SLOPE, disturbance), 1, new Rules(2, 5, timeout)));
    }

    private static Attempt attempt(Consumer<Trial> body) throws InterruptedException {
        return attempt(Disturbance.NONE, 60, body);
    }

    private static List<double[]> points(double... coordinates) {
        return DoubleStream.of(coordinates).mapToObj(x -> new double[] {x}).toList();
    }

    @Test
    void everyCallCountsButOnlyThoseInTheBoxImprove() throws InterruptedException {
        Attempt attempt = attempt(trial -> {
            trial.value(trial.start());
            trial.values(points(-1, Double.NaN, 4, 6, 3));
        });
        assertThat(attempt.ending().outcome()).isEqualTo(Outcome.FINISHED);
        assertThat(attempt.improvements())
                .containsExactly(new Improvement(1, 1, 5), new Improvement(4, 3, 4), new Improvement(6, 4, 3));
        assertThat(attempt.spending().outside()).isEqualTo(2);
        assertThat(attempt.bestPoint()).containsExactly(3.0);
    }

    @Test
    void theSolverSeesNoiseButIsJudgedWithoutItAndNeverOnAFailure() throws InterruptedException {
        List<Double> seen = new ArrayList<>();
        Attempt attempt = attempt(new Disturbance(0, 0.1, 0.5), 60, trial -> points(9, 8, 7, 6, 5, 4, 3, 2, 1, 0)
                .forEach(x -> seen.add(trial.value(x))));
        assertThat(seen).contains(Double.NaN).doesNotContain(9.0);
        assertThat(attempt.improvements())
                .containsExactlyElementsOf(IntStream.range(0, 10)
                        .filter(i -> !seen.get(i).isNaN())
                        .mapToObj(i -> new Improvement(i + 1, i + 1, 9 - i))
                        .toList());
    }

    @Test
    void aSolverThatOverspendsLosesEvenIfItSwallowsTheRefusal() throws InterruptedException {
        Attempt attempt = attempt(trial -> {
            trial.values(points(new double[10]));
            CompletableFuture.supplyAsync(() -> trial.value(trial.start()))
                    .exceptionally(refusal -> 0.0)
                    .join();
        });
        assertThat(attempt.ending().outcome()).isEqualTo(Outcome.OVERSPENT);
        assertThat(attempt.spending().evaluations()).isEqualTo(10);
    }

    @Test
    void errorsAndMisuseAreContained() throws InterruptedException {
        Ending error = attempt(trial -> {
                    throw new StackOverflowError("two\nlines");
                })
                .ending();
        assertThat(error.outcome()).isEqualTo(Outcome.THREW);
        assertThat(error.message()).startsWith("java.lang.StackOverflowError: two lines at ");
        assertThat(attempt(trial -> trial.value(new double[3])).ending().message())
                .contains("x has 3 entries");
    }

    @Test
    void aSolverThatHangsIsAbandoned() throws InterruptedException {
        CompletableFuture<Void> release = new CompletableFuture<>();
        Attempt attempt = attempt(Disturbance.NONE, 0.05, trial -> release.join());
        release.complete(null);
        assertThat(attempt.ending().outcome()).isEqualTo(Outcome.HUNG);
    }

    @Test
    void everyBuiltInSolverDescendsWithinTheRules() throws InterruptedException {
        TestProblem bowl = TestProblem.ofResiduals(
                        "bowl", x -> new double[] {x[0] + 1, Math.sqrt(3) * (x[1] - 2)}, new double[] {1, 1})
                .withBounds(Bounds.of(new double[] {0, Double.NEGATIVE_INFINITY}, new double[] {1, 5}));
        for (Solver solver : Catalog.solvers()) {
            Attempt attempt =
                    Attempt.of(new Task(solver, new Instance("s", bowl, Disturbance.NONE), 1, new Rules(1, 200, 60)));
            assertThat(attempt.ending()).as(solver.name()).isEqualTo(Ending.FINISHED);
            assertThat(attempt.spending().outside()).as(solver.name()).isZero();
            assertThat(attempt.best()).as(solver.name()).isCloseTo(1, within(1e-3));
        }
    }

    @Test
    void aPeerThatRepeatsFailedCallsTakesItsUndisturbedPathAndPaysForTheRepeats() throws InterruptedException {
        TestProblem rosenbrock = StandardSuite.MORE_WILD.problems().get(6);
        Rules rules = new Rules(1, 200, 60);
        Attempt calm = Attempt.of(
                new Task(Catalog.solver("commons-bobyqa"), new Instance("s", rosenbrock, Disturbance.NONE), 1, rules));
        Attempt failing = Attempt.of(new Task(
                Catalog.solver("commons-bobyqa-retry"),
                new Instance("s", rosenbrock, new Disturbance(0, 0, 0.2)),
                1,
                rules));

        assertThat(failing.improvements().stream().map(Improvement::best))
                .containsExactlyElementsOf(
                        calm.improvements().stream().map(Improvement::best).toList());
        assertThat((double) failing.spending().evaluations() / calm.spending().evaluations())
                .isBetween(1.1, 1.4);
    }

    @Test
    void aFitShowsItsResidualsOrTheirSumAtOnePrice() throws InterruptedException {
        TestProblem fit = TestProblem.ofResiduals("fit", x -> new double[] {x[0], 2}, new double[] {3});
        Attempt attempt = Attempt.of(new Task(
                new Script("script", trial -> {
                    assertThat(trial.isFit()).isTrue();
                    assertThat(trial.value(trial.start())).isEqualTo(13);
                    assertThat(trial.outputs(new double[] {1})).containsExactly(1, 2);
                }),
                new Instance("s", fit, Disturbance.NONE),
                1,
                new Rules(1, 5, 60)));

        assertThat(attempt.ending()).isEqualTo(Ending.FINISHED);
        assertThat(attempt.improvements()).containsExactly(new Improvement(1, 1, 13), new Improvement(2, 2, 5));
    }

    @Test
    void underConstraintsTheBestPointIsFeasibleAndABlindSolverIsSkipped() throws InterruptedException {
        Instance instance = new Instance(
                "s",
                SLOPE.withLinearConstraints(new double[][] {{-1}}, new double[] {-7}, new double[] {2}),
                Disturbance.NONE);
        Consumer<Trial> body = trial -> trial.outputs(points(8, 9, 3, -0.5, 4));
        Attempt seeing = Attempt.of(new Task(new Script("seeing", true, body), instance, 1, new Rules(1, 5, 60)));
        Attempt blind = Attempt.of(new Task(new Script("blind", body), instance, 1, new Rules(1, 5, 60)));

        assertThat(seeing.improvements())
                .containsExactly(
                        new Improvement(1, 1, 8, 1), new Improvement(3, 3, 3, 0), new Improvement(4, 4, -0.5, 0.5));
        assertThat(seeing.bestPoint()).containsExactly(3.0);
        assertThat(blind.ending()).isEqualTo(new Ending(Outcome.SKIPPED, "it cannot see constraints"));
        assertThat(blind.spending().evaluations()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "curvet, FINISHED",
        "curvet-reuse, FINISHED",
        "curvet-secant, SKIPPED",
        "curvet-gsh, SKIPPED",
        "curvet-gcsh, SKIPPED"
    })
    void aModelOfTheValueAloneIsSkippedUnderConstraints(String solver, Outcome outcome) throws InterruptedException {
        TestProblem problem = Scalable.ROSENBROCK
                .problem(2)
                .withLinearConstraints(new double[][] {{1, 1}}, new double[] {-5}, new double[] {1});

        assertThat(attempt(solver, problem, new Rules(1, 5, 60)).ending())
                .isEqualTo(
                        outcome == Outcome.SKIPPED
                                ? new Ending(outcome, "it cannot see constraints")
                                : Ending.FINISHED);
    }

    private static Attempt attempt(String solver, TestProblem problem, Rules rules) throws InterruptedException {
        return Attempt.of(new Task(Catalog.solver(solver), new Instance("s", problem, Disturbance.NONE), 1, rules));
    }

    @Test
    void cmaesPaysOneRoundAGenerationOrAsManyAsItFills() throws InterruptedException {
        TestProblem problem = Scalable.ROSENBROCK.problem(3); // generations of 7, after the start

        assertThat(attempt("commons-cmaes", problem, new Rules(16, 9, 60)).spending())
                .extracting(ResourcesUsed::evaluations, ResourcesUsed::rounds)
                .containsExactly(36, 1 + 5);
        assertThat(attempt("commons-cmaes", problem, new Rules(4, 9, 60))
                        .spending()
                        .rounds())
                .isEqualTo(1 + 2 * 5);
    }

    @Test
    void levenbergMarquardtPaysForOneJacobianAndOneStepOnALinearFit() throws InterruptedException {
        TestProblem line = TestProblem.ofResiduals(
                "line", x -> new double[] {x[0] - 3, x[0] + x[1], x[1] + 3}, new double[] {1, 1});

        assertThat(attempt("commons-lm", line, new Rules(2, 100, 60)).improvements())
                .filteredOn(improvement -> improvement.best() < 1e-10)
                .first()
                .extracting(Improvement::evaluation, Improvement::round)
                .containsExactly(4, 3);
    }

    @Test
    void peersAreSkippedWhereTheyDoNotApply() throws InterruptedException {
        assertThat(attempt("commons-bobyqa", SLOPE, new Rules(1, 9, 60)).ending())
                .isEqualTo(new Ending(Outcome.SKIPPED, "it needs two variables or more"));
        assertThat(attempt("commons-lm", SLOPE, new Rules(1, 9, 60)).ending())
                .isEqualTo(new Ending(Outcome.SKIPPED, "it needs residuals"));
    }
}
