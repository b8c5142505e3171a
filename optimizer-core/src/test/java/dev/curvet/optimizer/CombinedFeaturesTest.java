package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.filled;
import static dev.curvet.optimizer.Functions.square;
import static dev.curvet.optimizer.Functions.sum;
import static dev.curvet.optimizer.Spy.ROSENBROCK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.VectorObjective;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small runs in which two features meet. */
class CombinedFeaturesTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double[] CONCENTRATIONS = {0.2, 0.5, 0.8, 1, 1.5, 2, 2.5, 3};
    private static final double[] RATES = {0.42, 1.35, 1.73, 1.58, 2.21, 2.91, 3.32, 4.0};
    private static final double[] LOADS = {61, 37, 19, 7, 1};

    private static final VectorObjective SATURATION = p -> IntStream.range(0, 8)
            .mapToDouble(i -> RATES[i] - p[0] * CONCENTRATIONS[i] / (p[1] + CONCENTRATIONS[i]))
            .toArray();

    private static final VectorObjective BEAM = x -> at(
            sum(x),
            IntStream.range(0, 5)
                    .mapToDouble(i -> LOADS[i] / (x[i] * x[i] * x[i]))
                    .sum());

    @TempDir
    Path folder;

    private static Problem beam(double[] start, double limit) {
        return Problem.startingAt(start)
                .withBounds(filled(5, 0.5), filled(5, 20))
                .withConstraints(at(-INFINITY), at(limit));
    }

    @Test
    void aNoisyRunKeepsTheOutputsOfAConstraintThatIsNeverNear() {
        Problem problem = Problem.startingAt(at(-1.2, 1)).withConstraints(at(-INFINITY), at(1e9));
        for (int seed = 0; seed < 4; seed++) {
            for (int budget : new int[] {120, 500}) {
                Random random = new Random(seed);
                Result result = Minimizer.builder()
                        .maxEvaluations(budget)
                        .build()
                        .maximizeConstrained(
                                x -> at(5 - ROSENBROCK.value(x) - 1e-3 * random.nextGaussian(), sum(x)), problem);

                assertThat(result.outputs()).hasSize(2).endsWith(sum(result.point()));
                assertThat(result.value()).isCloseTo(5 - ROSENBROCK.value(result.point()), within(5e-3));
                assertThat(result.value()).isGreaterThan(budget == 500 ? 4.99 : 4);
            }
        }
    }

    @Test
    void aProfileEndsBeforeThePoleThatPartsTwoValleys() {
        Problem problem = Problem.startingAt(at(1, 1)).withSigmas(filled(8, 1));
        Minimizer minimizer = Minimizer.create();
        Interval km = minimizer
                .profileFit(SATURATION, problem, minimizer.fit(SATURATION, problem), 0.95)
                .get(1);

        assertThat(km.lowerEnd()).isEqualTo(Interval.End.THRESHOLD);
        assertThat(km.lower()).isCloseTo(0.2605, within(1e-3));
        assertThat(km.upperEnd()).isEqualTo(Interval.End.OPEN);
    }

    @Test
    void aJournalCostsNothingMoreFromItsOwnAnswerUnderAnotherLimit() {
        Minimizer recording =
                Minimizer.builder().journal(folder.resolve("beam.csv")).build();
        Problem tighter =
                beam(recording.minimizeConstrained(BEAM, beam(filled(5, 5), 1)).point(), 0.8);
        Result cold = Minimizer.create().minimizeConstrained(BEAM, tighter);
        Result resumed = recording.minimizeConstrained(BEAM, tighter);

        assertThat(resumed.value()).isCloseTo(cold.value(), within(1e-6));
        assertThat(resumed.evaluations() - resumed.reusedEvaluations()).isLessThanOrEqualTo(cold.evaluations());
    }

    @Test
    void anOutageTakesBackTheSlowCallsThatBeganBeforeIt() {
        for (int seed = 0; seed < 6; seed++) {
            Path journal = folder.resolve(seed + ".csv");
            Random random = new Random(seed);
            List<Ticket> out = new ArrayList<>();
            Minimizer minimizer = Minimizer.builder()
                    .batchSize(6)
                    .asynchronous(true)
                    .journal(journal)
                    .build();
            try (Search search = minimizer.start(Problem.startingAt(at(-1.2, 1)))) {
                for (int told = 0; !search.isDone(); told++) {
                    for (Optional<Ticket> next = search.next(); next.isPresent(); next = search.next()) {
                        out.add(next.get());
                    }
                    Ticket ticket = out.remove(random.nextInt(out.size()));
                    search.tell(ticket, told < 30 ? ROSENBROCK.value(ticket.point()) : Double.NaN);
                }
                assertThat(search.result().isOutage()).isTrue();
            }
            assertThat(RecordedRun.read(journal).samples()).hasSize(30).noneMatch(Sample::failed);
        }
    }

    @Test
    void noProbeOfTheErrorTakesAVariableAHairOffItsBound() {
        Problem problem = Problem.startingAt(at(1, 1)).withBounds(at(0, -9), at(9, 9));
        Result result = Minimizer.create().minimize(x -> square(x[0] + 1) + Math.cosh(x[1] - 0.3 * x[0] - 2), problem);

        assertThat(result.point()[0]).isZero();
        assertThat(result.history()).noneMatch(sample -> sample.point()[0] > 0 && sample.point()[0] < 1e-14);
    }

    @Test
    void aBoundThatIsFarAwayIsNotNearlyActive() {
        for (int budget = 8; budget < 16; budget++) {
            Result result =
                    Minimizer.builder().maxEvaluations(budget).build().minimizeConstrained(BEAM, beam(filled(5, 5), 1));

            assertThat(result.provisional().orElseThrow().nearlyActive())
                    .noneMatch(limit -> limit.kind() == ActiveConstraint.Kind.BOUND);
        }
    }

    @Test
    void aFitAlongABoundRemembersWhatTheBoundCosts() {
        Problem bounded = Problem.startingAt(at(1, 1)).withBounds(at(0, 0), at(INFINITY, 3));
        Problem wider = bounded.withBounds(at(0, 0), at(INFINITY, 3.001));
        double rate = (Minimizer.create().fit(SATURATION, wider).value()
                        - Minimizer.create().fit(SATURATION, bounded).value())
                / 0.001;
        Result cut = Minimizer.builder().maxEvaluations(13).build().fit(SATURATION, bounded);

        assertThat(cut.provisional().orElseThrow().nearlyActive().get(0).multiplier())
                .isBetween(2 * rate, rate / 2);
    }

    @Test
    void workersThatNoModelHasAUseForDoNotSpendTheBudget() {
        Minimizer.Builder builder =
                Minimizer.builder().batchSize(256).asynchronous(true).maxEvaluations(600);
        Result result = builder.build().minimize(ROSENBROCK, at(-1.2, 1));

        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.value()).isLessThan(1e-12);
    }

    @Test
    void aListenerHearsTheBudgetOfTheVariablesThatAreFree() {
        List<Integer> budgets = new ArrayList<>();
        Minimizer.Builder builder = Minimizer.builder().listener(progress -> !budgets.add(progress.maxEvaluations()));
        Problem tied = Problem.startingAt(at(1, 1)).withLinearConstraints(new double[][] {{1, 1}}, at(2), at(2));
        builder.build().minimize(ROSENBROCK, tied);
        builder.maxEvaluations(7).build().minimize(ROSENBROCK, tied);

        assertThat(budgets).containsExactly(2000, 7);
    }
}
