package dev.curvet.benchmarks.bench.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.bench.results.Contender;
import dev.curvet.benchmarks.bench.results.History;
import dev.curvet.benchmarks.bench.results.Improvement;
import dev.curvet.benchmarks.bench.results.Merger;
import dev.curvet.benchmarks.bench.results.Outcome;
import dev.curvet.benchmarks.bench.results.ProblemId;
import dev.curvet.benchmarks.bench.results.Provenance;
import dev.curvet.benchmarks.bench.results.RecordedPeers;
import dev.curvet.benchmarks.bench.results.ResourcesUsed;
import dev.curvet.benchmarks.bench.results.Setting;
import dev.curvet.benchmarks.bench.results.TrialId;
import dev.curvet.benchmarks.bench.results.TrialRecord;
import dev.curvet.benchmarks.io.CsvTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonTest {
    private static final Contender A = new Contender("A", 1, false);
    private static final Contender B = new Contender("B", 1, false);
    private static final double TOLERANCE = 1e-5;

    /** A trial in four variables that drops from 1 to 0 at an evaluation, or never if that is 0. */
    private static History trial(Contender contender, String problem, String seed, int evaluation) {
        List<Improvement> improvements = new ArrayList<>(List.of(new Improvement(1, 1, 1)));
        if (evaluation > 0) {
            improvements.add(new Improvement(evaluation, evaluation / contender.batch(), 0));
        }
        Setting setting = new Setting("0", "0", "none", 1, 1, 0, 0, Provenance.UNKNOWN);
        TrialRecord account =
                new TrialRecord(setting, Outcome.FINISHED, "", new ResourcesUsed(evaluation + 10, 0, 0, 0), 0, 0);
        return new History(
                new TrialId(contender, new ProblemId("s", problem, 4), seed), improvements, Optional.of(account));
    }

    private static Comparison threeProblems() {
        return Comparison.of(List.of(
                        trial(A, "p", "1", 10),
                        trial(B, "p", "1", 20),
                        trial(A, "q", "1", 0),
                        trial(B, "q", "1", 30),
                        trial(A, "r", "1", 0),
                        trial(B, "r", "1", 0)))
                .get(0);
    }

    private static List<Double> thirds(Profile profile, double... allowances) {
        return DoubleStream.of(allowances)
                .mapToObj(at -> 3 * profile.shareAt(at))
                .toList();
    }

    @Test
    void performanceProfilesKeepProblemsThatNobodySolves() {
        Comparison comparison = threeProblems();
        assertThat(thirds(Profile.performance(comparison, A, List.of(A, B), TOLERANCE), 1, 2, 1e9))
                .containsExactly(1.0, 1.0, 1.0);
        assertThat(thirds(Profile.performance(comparison, B, List.of(A, B), TOLERANCE), 1, 1.99, 2, 1e9))
                .containsExactly(1.0, 1.0, 2.0, 2.0);
    }

    @Test
    void dataProfilesCountInSimplexGradients() {
        Comparison comparison = threeProblems();
        assertThat(thirds(Profile.data(comparison, A, TOLERANCE), 1.99, 2, 1e9)).containsExactly(0.0, 1.0, 1.0);
        assertThat(thirds(Profile.data(comparison, B, TOLERANCE), 3.99, 4, 5.99, 6, 1e9))
                .containsExactly(0.0, 1.0, 1.0, 2.0, 2.0);
    }

    @Test
    void costsAndDuelsFollowTheirDefinitions() {
        Comparison comparison = threeProblems();
        assertThat(Costs.cost(comparison, A)).isCloseTo(Math.cbrt(2 * 200 * 200), within(1e-9));
        assertThat(Costs.cost(comparison, B)).isCloseTo(Math.cbrt(4 * 6 * 200), within(1e-9));
        assertThat(Costs.untilReturn(comparison, B)).isCloseTo(Math.cbrt(6 * 8 * 2), within(1e-9));
        assertThat(WinsAndLosses.of(comparison, A, B)).isEqualTo(new WinsAndLosses(3, 3, 3));
    }

    /** Half of 100 ratios are 4 and half are 1, so the mean of their logarithms is nearly normal. */
    @Test
    void theIntervalOfARatioIsThatOfTheNormalLaw() {
        List<History> histories = IntStream.range(0, 100)
                .boxed()
                .flatMap(i -> Stream.of(
                        trial(A, "p" + i, "1", (i % 2 == 0 ? 4 : 1) * (i + 2)), trial(B, "p" + i, "1", i + 2)))
                .toList();
        Interval interval = Interval.of(Comparison.of(histories).get(0), A, B);
        double factor = Math.exp(1.96 * Math.log(2) / 10);

        assertThat(interval.from()).isCloseTo(2 / factor, within(0.04));
        assertThat(interval.to()).isCloseTo(2 * factor, within(0.04));
    }

    @Test
    void seedsCountEquallyAndTheBudgetIsInclusive() {
        Comparison comparison = Comparison.of(List.of(trial(A, "p", "1", 500), trial(A, "p", "2", 501)))
                .get(0);
        assertThat(Costs.cost(comparison, A)).isCloseTo(Math.sqrt(100 * 200), within(1e-9));
        assertThat(Costs.solved(comparison, A, TOLERANCE, Improvement::evaluation))
                .isEqualTo(0.5);
    }

    @Test
    void roundsHaveABudgetOfTheirOwn() {
        Contender wide = new Contender("A", 8, false);
        Comparison comparison = Comparison.of(List.of(trial(wide, "p", "1", 800), trial(wide, "q", "1", 0)))
                .get(0);
        assertThat(Costs.rounds(comparison, wide)).isCloseTo(Math.sqrt(100 * 1000), within(1e-9));
        assertThat(Costs.cost(comparison, wide)).isCloseTo(200, within(1e-9));
    }

    @Test
    void aProblemOnWhichASolverWasSkippedCountsNeitherForNorAgainstIt() {
        History unsolved = trial(A, "q", "1", 0);
        TrialRecord account = unsolved.account().orElseThrow();
        History skip = new History(
                unsolved.id(),
                List.of(),
                Optional.of(new TrialRecord(account.setting(), Outcome.SKIPPED, "why", account.spending(), 0, 0)));
        Comparison comparison = Comparison.of(
                        List.of(trial(A, "p", "1", 10), skip, trial(B, "p", "1", 20), trial(B, "q", "1", 500)))
                .get(0);

        assertThat(Costs.cost(comparison, A)).isCloseTo(2, within(1e-9));
        assertThat(Costs.baseline(comparison)).isEqualTo(B);
        assertThat(Costs.ratio(comparison, A, B)).isCloseTo(0.5, within(1e-9));
        assertThat(WinsAndLosses.of(comparison, A, B)).isEqualTo(new WinsAndLosses(3, 0, 0));
    }

    @Test
    void underConstraintsOneEvaluationMustBeBothLowAndFeasible() {
        ProblemId problem = new ProblemId("s", "p", 4);
        List<Improvement> path = List.of(
                new Improvement(1, 1, -9, 1),
                new Improvement(2, 2, 5, 0),
                new Improvement(3, 3, 1, 1e-4),
                new Improvement(9, 9, 1, 0));
        Comparison comparison = Comparison.of(
                        List.of(new History(new TrialId(A, problem, "1"), path, Optional.empty())))
                .get(0);

        assertThat(comparison.yardstick(problem)).isEqualTo(new ProgressScale(-9, 1, true));
        assertThat(comparison.typicalEvaluations(A, problem, 1e-3)).isEqualTo(3);
        assertThat(comparison.typicalEvaluations(A, problem, 1e-5)).isEqualTo(9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cutest-linear", "cutest-nonlinear"})
    void scalesAreThoseOnWhichThePeersWereJudged(String suite) throws IOException {
        Path table = Path.of("src/main/resources/dev/curvet/benchmarks/bench/problems", suite + ".csv");

        assertThat(CsvTable.read(table, "f_scale").rows()).isNotEmpty().allSatisfy(row -> assertThat(
                        new ProgressScale(row.number("f_start"), row.number("f_ref"), true).scale())
                .isEqualTo(row.number("f_scale")));
    }

    /** The figures were computed from the full histories, by a separate program. */
    @ParameterizedTest
    @CsvSource({
        "MORE_WILD, lbfgsb-fd, 15.9",
        "MORE_WILD_BOX, lbfgsb-fd, 6.7",
        "MORE_WILD_FAILING, lbfgsb-fd-retry, 17.5",
        "MORE_WILD_RELATIVE_NOISE, py-bobyqa-noisy, 40.5",
        "MORE_WILD_ABSOLUTE_NOISE, nlopt-bobyqa, 34.3",
        "SCALABLE, lbfgsb-fd, 15.0",
        "CUTEST_FREE, prima-uobyqa, 21.6",
        "CUTEST_BOUNDED, prima-bobyqa, 11.4",
        "MORE_WILD_RESIDUALS, dfo-ls, 4.4",
        "MORE_WILD_RESIDUALS_BOX, dfo-ls-scaled, 3.0",
        "MORE_WILD_RESIDUALS_NOISE, dfo-ls-noisy, 9.2",
        "CUTEST_EQUATIONS, dfo-ls-scaled, 5.3",
        "CUTEST_LINEAR, prima-lincoa, 3.9",
        "CUTEST_NONLINEAR, slsqp-fd, 12.2",
        "EVERYDAY, scipy-trf-scaled, 11.6",
        "MORE_WILD_KINKED, nlopt-bobyqa, 80.6",
        "MORE_WILD_MINIMAX, nlopt-bobyqa, 109.7",
        "MORE_WILD_MIXED, nomad, 42.1",
        "MORE_WILD_INTEGER, nomad, 28.7"
    })
    void theBestRecordedPeerHasItsKnownCost(StandardSuite suite, String solver, double cost) {
        Comparison comparison = Comparison.of(RecordedPeers.of(suite)).get(0);
        assertThat(Costs.baseline(comparison)).isEqualTo(new Contender(solver, 1, true));
        assertThat(Costs.cost(comparison, Costs.baseline(comparison))).isCloseTo(cost, within(0.05));
        assertThat(comparison.contenders()).allSatisfy(peer -> assertThat(
                        RecordedPeers.provenance(peer.solver()).description())
                .containsPattern("\\d"));
    }

    @ParameterizedTest
    @EnumSource
    @EnabledIfSystemProperty(named = "curvet.reference", matches = ".+")
    void thinningChangedNoCost(StandardSuite suite) throws IOException {
        Path full = Path.of(System.getProperty("curvet.reference"), suite.label(), "peers.csv.gz");
        Comparison comparison = Comparison.of(Merger.merge(List.of(full), Optional.of(suite.label()), note -> {}))
                .get(0);
        assertThat(comparison.liveContenders()).isNotEmpty().allSatisfy(whole -> assertThat(
                        Costs.cost(comparison, new Contender(whole.solver(), 1, true)))
                .isEqualTo(Costs.cost(comparison, whole)));
    }
}
