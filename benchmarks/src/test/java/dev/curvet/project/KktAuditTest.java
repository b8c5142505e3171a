package dev.curvet.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.curvet.benchmarks.Constraints;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.catalog.SifFiles;
import dev.curvet.hessian.Bounds;
import dev.curvet.optimizer.Minimizer;
import dev.curvet.optimizer.Problem;
import dev.curvet.optimizer.Result;
import dev.curvet.optimizer.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No constrained run claims convergence at a point that fails a KKT test by finite differences. Prints its counts. */
class KktAuditTest {
    /** A side is active within this distance, in units of the variables' sizes. */
    private static final double ACTIVE = 1e-5;

    /** The share of the objective's slope that the active sides may leave unbalanced. */
    private static final double UNBALANCED = 1e-3;

    @ParameterizedTest
    @ValueSource(strings = {"cutest-linear", "cutest-nonlinear"})
    void convergenceMeetsTheKktConditions(String suite) throws IOException {
        String folder = System.getProperty("curvet.reference", "");
        assumeTrue(!folder.isEmpty(), "the SIF files are not at hand");
        SifFiles reader = new SifFiles(Map.of());
        List<TestProblem> problems = SifFiles.list(Path.of(folder, suite, "sif")).values().stream()
                .map(file -> reader.read(file).problem())
                .toList();

        List<String> verdicts =
                problems.parallelStream().map(KktAuditTest::audit).toList();
        long converged = verdicts.stream().filter("holds"::equals).count();
        System.out.printf(Locale.ROOT, "%s: %d of %d converged at a KKT point%n", suite, converged, problems.size());

        assertThat(verdicts).filteredOn(verdict -> verdict.startsWith("fails")).isEmpty();
        assertThat(converged).isGreaterThan(problems.size() * 4L / 5);
    }

    @Test
    void theTestTellsAMinimumFromAMaximumAndFromAPointBesideIt() {
        TestProblem disc = TestProblem.ofConstrained(
                "disc",
                x -> new double[] {x[0], x[0] * x[0] + x[1] * x[1]},
                new double[2],
                new double[] {Double.NEGATIVE_INFINITY},
                new double[] {1});

        assertThat(unbalanced(disc, new double[] {-1, 0})).isLessThan(1e-8);
        assertThat(unbalanced(disc, new double[] {1, 0})).isGreaterThan(0.5);
        assertThat(unbalanced(disc, new double[] {-Math.cos(0.01), Math.sin(0.01)}))
                .isGreaterThan(UNBALANCED);
    }

    private static String audit(TestProblem problem) {
        Constraints sides = problem.constraints();
        Result result = Minimizer.create()
                .minimizeConstrained(
                        problem.outputs(),
                        Problem.startingAt(problem.start())
                                .withBounds(problem.bounds())
                                .withLinearConstraints(sides.rows(), sides.linearLower(), sides.linearUpper())
                                .withConstraints(sides.lower(), sides.upper()));
        if (result.status() != Status.CONVERGED) {
            return "no claim";
        }
        double[] x = result.point();
        double violation = problem.violation(x, problem.outputs().values(x));
        double unbalanced = unbalanced(problem, x);
        return violation <= 1e-6 && unbalanced <= UNBALANCED
                ? "holds"
                : "fails: " + problem.name() + ", violation " + violation + ", unbalanced " + unbalanced;
    }

    /** The objective's slope that no multipliers of the right sign balance, over its slope or its change if larger. */
    private static double unbalanced(TestProblem problem, double[] x) {
        RealVector values = functions(problem, x);
        RealMatrix slopes = slopes(problem, x);
        Constraints sides = problem.constraints();
        Bounds box = problem.bounds();
        RealVector lower =
                new ArrayRealVector(sides.lower(), sides.linearLower()).append(new ArrayRealVector(box.lower()));
        RealVector upper =
                new ArrayRealVector(sides.upper(), sides.linearUpper()).append(new ArrayRealVector(box.upper()));
        List<RealVector> inward = new ArrayList<>();
        for (int j = 0; j < lower.getDimension(); j++) {
            RealVector normal = slopes.getRowVector(j + 1);
            double near = ACTIVE * normal.getNorm();
            if (near > 0 && values.getEntry(j + 1) - lower.getEntry(j) <= near) {
                inward.add(normal.unitVector());
            }
            if (near > 0 && upper.getEntry(j) - values.getEntry(j + 1) <= near) {
                inward.add(normal.unitVector().mapMultiply(-1));
            }
        }
        RealVector gradient = slopes.getRowVector(0);
        double change = Math.abs(problem.objective().value(problem.start()) - values.getEntry(0));
        double left = distanceToCone(gradient, inward);
        return left == 0 ? 0 : left / Math.max(gradient.getNorm(), change);
    }

    /** The objective, the black-box constraints, the linear ones and the variables. */
    private static RealVector functions(TestProblem problem, double[] x) {
        RealVector point = new ArrayRealVector(x);
        RealVector all = new ArrayRealVector(problem.outputs().values(x));
        for (double[] row : problem.constraints().rows()) {
            all = all.append(point.dotProduct(new ArrayRealVector(row)));
        }
        return all.append(point);
    }

    /** Differences inside the box, for a change of each variable by its size. */
    private static RealMatrix slopes(TestProblem problem, double[] x) {
        RealMatrix slopes = new Array2DRowRealMatrix(functions(problem, x).getDimension(), x.length);
        for (int i = 0; i < x.length; i++) {
            double size = Math.max(1, Math.abs(x[i]));
            double[] above = x.clone();
            double[] below = x.clone();
            above[i] = Math.min(x[i] + 1e-7 * size, problem.bounds().upper(i));
            below[i] = Math.max(x[i] - 1e-7 * size, problem.bounds().lower(i));
            if (above[i] > below[i]) {
                RealVector rise = functions(problem, above).subtract(functions(problem, below));
                slopes.setColumnVector(i, rise.mapMultiply(size / (above[i] - below[i])));
            }
        }
        return slopes;
    }

    /** Lawson and Hanson's non-negative least squares. */
    private static double distanceToCone(RealVector target, List<RealVector> edges) {
        List<RealVector> used = new ArrayList<>();
        RealVector weights = new ArrayRealVector();
        RealVector rest = target;
        for (int turn = 0; turn < 3 * edges.size(); turn++) {
            RealVector best = edges.get(0);
            for (RealVector edge : edges) {
                best = edge.dotProduct(rest) > best.dotProduct(rest) ? edge : best;
            }
            if (best.dotProduct(rest) <= 1e-13 * target.getNorm()) {
                break;
            }
            used.add(best);
            weights = fitInCone(target, used, weights.append(0));
            rest = used.isEmpty() ? target : target.subtract(columns(used).operate(weights));
        }
        return rest.getNorm();
    }

    /** Moves the weights toward the least-squares ones, and drops each edge whose weight reaches 0 on the way. */
    private static RealVector fitInCone(RealVector target, List<RealVector> used, RealVector from) {
        if (used.isEmpty()) {
            return from;
        }
        RealVector fit =
                new SingularValueDecomposition(columns(used)).getSolver().solve(target);
        int first = -1;
        double share = 1;
        for (int k = 0; k < used.size(); k++) {
            double reach = from.getEntry(k) / (from.getEntry(k) - fit.getEntry(k));
            if (fit.getEntry(k) < 0 && reach <= share) {
                first = k;
                share = reach;
            }
        }
        if (first < 0) {
            return fit;
        }
        int dropped = first;
        RealVector moved = from.combine(1 - share, share, fit);
        used.remove(dropped);
        double[] kept = IntStream.rangeClosed(0, used.size())
                .filter(k -> k != dropped)
                .mapToDouble(moved::getEntry)
                .toArray();
        return fitInCone(target, used, new ArrayRealVector(kept));
    }

    private static RealMatrix columns(List<RealVector> vectors) {
        return new Array2DRowRealMatrix(
                        vectors.stream().map(RealVector::toArray).toArray(double[][]::new))
                .transpose();
    }
}
