package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** No status and no claim of feasibility is false, from any start and at any precision. */
class AuditedFamilyTest {
    private static final int CASES = Integer.getInteger("curvet.audited", 96);
    private static final int FIRST = Integer.getInteger("curvet.first", 0);

    /** With more than one, the runs are asynchronous. */
    private static final int WORKERS = Integer.getInteger("curvet.workers", 1);

    private record Audit(Status status, Optional<String> objection) {}

    private static Audit audit(int seed) {
        Audited problem = Audited.of(seed);
        Result result = problem.solve(
                Minimizer.builder().historyLimit(0).batchSize(WORKERS).asynchronous(true));
        return new Audit(result.status(), problem.objection(result).map(objection -> problem + ": " + objection));
    }

    @Test
    void nothingThatIsClaimedIsFalseAndMostRunsConverge() {
        List<Audit> audits = IntStream.range(FIRST, FIRST + CASES)
                .parallel()
                .mapToObj(AuditedFamilyTest::audit)
                .toList();
        long converged = audits.stream()
                .filter(audit -> audit.status == Status.CONVERGED)
                .count();
        List<String> objections =
                audits.stream().flatMap(audit -> audit.objection.stream()).toList();
        System.out.println(converged + " of " + CASES + " audited problems converged, and " + objections.size()
                + " results were false");
        assertThat(objections).isEmpty();
        assertThat(converged).isGreaterThan(CASES * 3L / 4);
    }

    @Test
    void theAuditObjectsToARunThatEndsTooSoon() {
        assertThat(IntStream.range(0, 16).mapToObj(k -> Audited.of(4 * k)).filter(problem -> problem.objection(
                                problem.solve(Minimizer.builder().tolerance(0.5).feasibilityTolerance(1e12)))
                        .isPresent()))
                .isNotEmpty();
    }
}
