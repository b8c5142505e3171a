package dev.curvet.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.Reference;
import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.bench.sif.SifException;
import dev.curvet.benchmarks.bench.sif.SifProblem;
import dev.curvet.benchmarks.bench.sif.SifReader;
import dev.curvet.hessian.Bounds;
import dev.curvet.optimizer.Minimizer;
import dev.curvet.optimizer.Problem;
import dev.curvet.optimizer.Result;
import dev.curvet.optimizer.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * No run claims convergence where an outside method still gains, and stopping has a bounded cost. A gain is judged by
 * the value at the point and its error; the start has no say. Prints what it counted.
 */
class ConvergenceAuditTest {
    private static final boolean WHOLE = Boolean.getBoolean("curvet.scale");

    /** A gain counts once it is this many times the error of the value, and this share of the value. */
    private static final double ERRORS = 10;

    private static final double SHARE = 1e-6;

    enum Form {
        SCALAR,
        FIT
    }

    private record Audit(TestProblem problem, Result result, Optional<String> objection) {}

    /** The two suites of residuals are more-wild and more-wild-box, with the residuals in view of the polish alone. */
    @ParameterizedTest
    @CsvSource({
        "MORE_WILD_RESIDUALS, SCALAR",
        "MORE_WILD_RESIDUALS_BOX, SCALAR",
        "EVERYDAY, FIT",
        "EVERYDAY, SCALAR",
        "CUTEST_FREE, SCALAR",
        "CUTEST_BOUNDED, SCALAR",
        "SCALABLE, SCALAR"
    })
    void convergenceIsEarned(StandardSuite suite, Form form) throws SifException {
        assumeTrue(WHOLE || suite.label().startsWith("more-wild"), "a longer sweep");
        List<TestProblem> problems = problems(suite);
        List<Audit> audits = IntStream.range(0, problems.size())
                .filter(k -> WHOLE || k % 4 == 0)
                .parallel()
                .mapToObj(k -> audit(problems.get(k), form, suite != StandardSuite.EVERYDAY))
                .toList();
        List<Audit> converged = audits.stream()
                .filter(audit -> audit.result.status() == Status.CONVERGED)
                .toList();
        List<String> objections =
                audits.stream().flatMap(audit -> audit.objection.stream()).toList();
        double checks = medianPerVariable(converged, Result::checkEvaluations);
        System.out.printf(
                Locale.ROOT,
                "%s, %s: %d of %d converged, %d falsely, after a median of %.1f (n + 1) evaluations, %.1f of them checks%n",
                suite.label(),
                form,
                converged.size(),
                audits.size(),
                objections.size(),
                medianPerVariable(converged, Result::evaluations),
                checks);
        objections.forEach(objection -> System.out.println("  " + objection));

        assertThat(objections).isEmpty();
        assertThat(converged).hasSizeGreaterThan(audits.size() * 4 / 5);
        assertThat(checks).isLessThan(35);
    }

    @Test
    void objectsToAPointThatIsNoMinimumHoweverHighTheStartAndSmallTheValues() {
        for (double unit : new double[] {1e-12, 1, 1e12}) {
            TestProblem fit = TestProblem.ofResiduals(
                    "valley",
                    x -> new double[] {unit * 10 * (x[1] - x[0] * x[0]), unit * (1 - x[0]), unit},
                    new double[] {1e8, -1e8});
            for (TestProblem problem : List.of(fit, TestProblem.of("valley", fit.objective(), fit.start()))) {
                assertThat(objection(problem, new double[] {0.99, 0.9801}, true))
                        .isPresent();
                assertThat(objection(problem, new double[] {1, 1}, true)).isEmpty();
            }
        }
    }

    @Test
    void objectsToASaddleButNotToAMinimumOnABound() {
        TestProblem saddle = TestProblem.of("saddle", x -> 1 + x[0] * x[0] - x[1] * x[1], new double[2])
                .withBounds(Bounds.of(new double[] {-1, -0.5}, new double[] {1, 0.5}));
        assertThat(objection(saddle, new double[] {0, 0}, true)).isPresent();
        assertThat(objection(saddle, new double[] {0, 0.5}, true)).isEmpty();
    }

    @Test
    void aRootMustBeResolvedToSixDigits() {
        TestProblem root = TestProblem.ofResiduals("root", x -> new double[] {x[0], 1e3 * (x[1] - 1)}, new double[2]);
        assertThat(objection(root, new double[] {1e-5, 1}, true)).isPresent();
        assertThat(objection(root, new double[] {1e-9, 1}, true)).isEmpty();
        assertThat(objection(root, new double[] {1e-9, 1}, false)).isPresent();
    }

    private static Audit audit(TestProblem problem, Form form, boolean mayHaveRoot) {
        Problem start = Problem.startingAt(problem.start()).withBounds(problem.bounds());
        Result result = form == Form.FIT
                ? Minimizer.create().fit(problem.outputs(), start)
                : Minimizer.create().minimize(problem.objective(), start);
        boolean converged = result.status() == Status.CONVERGED;
        double[] point = result.point();
        return new Audit(problem, result, converged ? objection(problem, point, mayHaveRoot) : Optional.empty());
    }

    /** Returns why a point is no minimum, if polishing shows that. */
    private static Optional<String> objection(TestProblem problem, double[] point, boolean mayHaveRoot) {
        double[] polished = Polish.from(problem, point);
        double value = problem.objective().value(point);
        double lower = problem.objective().value(polished);
        double error = error(problem, point);
        if (value - lower <= SHARE * Math.abs(value) + ERRORS * error
                || (mayHaveRoot && Math.max(Math.abs(value), Math.abs(lower)) <= nearlyZero(problem, point))) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT, "%s: %.9g, whose error is %.1e, is polished to %.9g", problem, value, error, lower));
    }

    /**
     * At a root any gain is the whole value. There a value counts as zero if it is less than what the sixth digit of each
     * variable changes, or the last bit of some variable. This takes 1 as the least size of a variable, so it is not for
     * problems in arbitrary units.
     */
    private static double nearlyZero(TestProblem problem, double[] point) {
        return Math.max(
                changes(problem, point, SHARE).min().orElse(0),
                changes(problem, point, Math.ulp(1.0)).max().orElse(0));
    }

    /** What a step of some share of its size changes, for each variable that is free. */
    private static DoubleStream changes(TestProblem problem, double[] point, double share) {
        double value = problem.objective().value(point);
        return IntStream.range(0, point.length)
                .filter(i -> problem.bounds().lower(i) < problem.bounds().upper(i))
                .mapToDouble(i -> DoubleStream.of(-share, share)
                        .map(step -> {
                            double[] near = point.clone();
                            near[i] += step * Math.max(1, Math.abs(point[i]));
                            return Math.abs(
                                    problem.objective().value(problem.bounds().clip(near)) - value);
                        })
                        .max()
                        .orElseThrow());
    }

    /** The error of the value: how much it changes when only the last bits of the variables do. */
    private static double error(TestProblem problem, double[] point) {
        SplittableRandom random = new SplittableRandom(0);
        double value = problem.objective().value(point);
        double error = Math.ulp(value);
        for (int k = 0; k < 16; k++) {
            double[] near = Arrays.stream(point)
                    .map(x -> x + random.nextInt(-4, 5) * Math.ulp(x))
                    .toArray();
            double change = Math.abs(problem.objective().value(problem.bounds().clip(near)) - value);
            error = Double.isFinite(change) ? Math.max(error, change) : error;
        }
        return error;
    }

    private static double medianPerVariable(List<Audit> audits, ToIntFunction<Result> count) {
        return audits.stream()
                .mapToDouble(audit -> count.applyAsInt(audit.result) / (audit.problem.dimension() + 1.0))
                .sorted()
                .skip(audits.size() / 2)
                .findFirst()
                .orElse(Double.NaN);
    }

    private static List<TestProblem> problems(StandardSuite suite) throws SifException {
        String folder = System.getProperty("curvet.reference", "");
        assumeTrue(!folder.isEmpty() || !suite.needsSif(), "curvet.reference is not set");
        if (!suite.needsSif()) {
            return suite.problems();
        }
        List<TestProblem> problems = new ArrayList<>();
        for (Reference reference : suite.references()) {
            SifProblem sif = SifReader.read(Path.of(folder, suite.label(), "sif", reference.name() + ".SIF"), Map.of());
            problems.add(
                    TestProblem.of(sif.name(), sif.objective(), sif.start()).withBounds(sif.bounds()));
        }
        return problems;
    }
}
