package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** No status and no claim of feasibility is false on a function with kinks, and nearly all exact runs converge. */
class AuditedKinksTest {
    private static final int CASES = Integer.getInteger("curvet.kinked", 36);
    private static final int FIRST = Integer.getInteger("curvet.first", 0);

    private record Outcome(Precision precision, boolean converged, Optional<String> objection) {}

    private static Outcome audit(int seed) {
        AuditedKinks problem = new AuditedKinks(seed);
        Result result = problem.solve(Minimizer.builder().historyLimit(0));
        return new Outcome(
                problem.precision(),
                result.status() == Status.CONVERGED,
                problem.objection(result).map(objection -> problem + ": " + objection));
    }

    private static double convergedShare(List<Outcome> outcomes, Precision precision) {
        return outcomes.stream()
                .filter(outcome -> outcome.precision == precision)
                .mapToInt(outcome -> outcome.converged ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    @Test
    void nothingThatIsClaimedIsFalseAndMostRunsConverge() {
        List<Outcome> outcomes = IntStream.range(FIRST, FIRST + CASES)
                .parallel()
                .mapToObj(AuditedKinksTest::audit)
                .toList();

        for (Precision precision : Precision.values()) {
            System.out.println(precision + ": a share of " + convergedShare(outcomes, precision) + " converged");
        }
        assertThat(outcomes.stream().flatMap(outcome -> outcome.objection.stream()))
                .isEmpty();
        assertThat(convergedShare(outcomes, Precision.EXACT)).isGreaterThan(0.9);
        assertThat(convergedShare(outcomes, Precision.SIX_DIGITS)).isGreaterThan(0.6);
    }

    @Test
    void theAuditObjectsToARunThatEndsTooSoon() {
        assertThat(IntStream.range(0, 9).mapToObj(AuditedKinks::new).filter(problem -> problem.objection(
                                problem.solve(Minimizer.builder().tolerance(0.5).feasibilityTolerance(1e12)))
                        .isPresent()))
                .isNotEmpty();
    }
}
