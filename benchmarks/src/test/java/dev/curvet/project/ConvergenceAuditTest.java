package dev.curvet.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.Reference;
import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.bench.sif.SifException;
import dev.curvet.benchmarks.bench.sif.SifProblem;
import dev.curvet.benchmarks.bench.sif.SifReader;
import dev.curvet.optimizer.Minimizer;
import dev.curvet.optimizer.Problem;
import dev.curvet.optimizer.Result;
import dev.curvet.optimizer.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** No run claims convergence where a new run would gain, and stopping has a bounded cost. Prints what it counted. */
@EnabledIfSystemProperty(named = "curvet.scale", matches = "true")
class ConvergenceAuditTest {
    private static final double GAIN = 1e-6;

    private record Audit(TestProblem problem, Result result, double furtherGain) {
        double perVariable(int evaluations) {
            return evaluations / (problem.dimension() + 1.0);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MORE_WILD", "MORE_WILD_BOX", "CUTEST_FREE", "CUTEST_BOUNDED", "SCALABLE"})
    void convergenceIsEarned(StandardSuite suite) throws SifException {
        List<Audit> audits = problems(suite).parallelStream()
                .map(ConvergenceAuditTest::audit)
                .toList();
        List<Audit> converged = audits.stream()
                .filter(audit -> audit.result.status() == Status.CONVERGED)
                .toList();
        double total = median(converged, audit -> audit.perVariable(audit.result.evaluations()));
        double checks = median(converged, audit -> audit.perVariable(audit.result.checkEvaluations()));
        System.out.printf(
                Locale.ROOT,
                "%s: %d of %d converged, after a median of %.1f (n + 1) evaluations, %.1f of them checks%n",
                suite.label(),
                converged.size(),
                audits.size(),
                total,
                checks);

        assertThat(converged)
                .filteredOn(audit -> audit.furtherGain > GAIN)
                .extracting(Audit::problem)
                .isEmpty();
        assertThat(converged).hasSizeGreaterThan(audits.size() * 4 / 5);
        assertThat(checks).isLessThan(25);
    }

    private static Audit audit(TestProblem problem) {
        Result first = minimize(problem, problem.start());
        if (first.status() != Status.CONVERGED) {
            return new Audit(problem, first, 0);
        }
        double decrease = problem.objective().value(problem.start()) - first.value();
        return new Audit(
                problem,
                first,
                (first.value() - minimize(problem, first.point()).value()) / decrease);
    }

    private static Result minimize(TestProblem problem, double[] start) {
        return Minimizer.create()
                .minimize(
                        problem.objective(),
                        Problem.startingAt(start)
                                .withBounds(
                                        problem.bounds().lower(),
                                        problem.bounds().upper()));
    }

    private static double median(List<Audit> audits, ToDoubleFunction<Audit> measure) {
        return audits.stream().mapToDouble(measure).sorted().toArray()[audits.size() / 2];
    }

    private static List<TestProblem> problems(StandardSuite suite) throws SifException {
        if (!suite.needsSif()) {
            return suite.problems();
        }
        String folder = System.getProperty("curvet.reference", "");
        assumeTrue(!folder.isEmpty(), "the SIF files are not at hand");
        List<TestProblem> problems = new ArrayList<>();
        for (Reference reference : suite.references()) {
            SifProblem sif = SifReader.read(Path.of(folder, suite.label(), "sif", reference.name() + ".SIF"), Map.of());
            problems.add(
                    TestProblem.of(sif.name(), sif.objective(), sif.start()).withBounds(sif.bounds()));
        }
        return problems;
    }
}
