package dev.curvet.benchmarks.bench.accuracy;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.catalog.SifFiles;
import dev.curvet.benchmarks.bench.problems.Reference;
import dev.curvet.benchmarks.bench.sif.SifException;
import dev.curvet.benchmarks.bench.sif.SifProblem;
import dev.curvet.benchmarks.bench.sif.SifReader;
import dev.curvet.benchmarks.io.CsvWriter;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.hessian.Curvature;
import dev.curvet.hessian.Hessians;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.jspecify.annotations.Nullable;

/** Compares {@link Hessians#estimate} with the exact Hessians of SIF problems, at their probe points. */
public final class ExactStudy {
    /** A Hessian of more variables takes millions of evaluations, which nobody means to wait for here. */
    private static final int MOST_VARIABLES = 1000;

    private final List<Case> cases = new ArrayList<>();
    private final List<String> skipped = new ArrayList<>();

    private record Case(TestProblem problem, ExactHessian exact) {}

    /** Errors are in the Frobenius norm, relative to the exact Hessian unless that is zero. */
    private record Measured(String problem, int n, double error, double estimate, long evaluations) {
        double stencils() {
            return evaluations / (n * (n + 1.0) + 1);
        }

        boolean covered() {
            return error <= estimate;
        }
    }

    /** Reads and checks every problem, so that a fault shows before anything is evaluated. */
    public ExactStudy(Path folder, Path exactFile) throws IOException {
        List<ExactHessian> hessians = ExactHessian.readAll(exactFile);
        Map<String, Path> files = filesByName(folder);
        for (ExactHessian exact : hessians) {
            Path file = files.get(exact.problem() + ".SIF");
            if (file == null) {
                skipped.add(exact.problem() + ": " + folder + " has no file " + exact.problem() + ".SIF");
            } else {
                add(file, exact);
            }
        }
        if (cases.isEmpty()) {
            throw new InputException("no problem can be compared; the first is " + skipped.get(0));
        }
    }

    private static Map<String, Path> filesByName(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new InputException("--sif " + folder + " is not a folder");
        }
        Map<String, Path> files = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        try (Stream<Path> all = Files.walk(folder, 2, FileVisitOption.FOLLOW_LINKS)) {
            all.sorted(Comparator.comparingInt(Path::getNameCount).thenComparing(Comparator.naturalOrder()))
                    .forEach(file -> files.putIfAbsent(String.valueOf(file.getFileName()), file));
        }
        return files;
    }

    private void add(Path file, ExactHessian exact) {
        try {
            SifProblem read = SifReader.read(file, Map.of());
            int n = read.start().length;
            exact.requireWithin(n);
            if (n > MOST_VARIABLES) {
                skipped.add(read.name() + ": it has " + n + " variables, and the limit is " + MOST_VARIABLES);
                return;
            }
            cases.add(new Case(SifFiles.asTestProblem(read), exact));
        } catch (SifException e) {
            skipped.add(exact.problem() + ": " + e.getMessage());
        }
    }

    public void report(PrintWriter console, @Nullable Path folder) throws IOException {
        CsvWriter table = new CsvWriter("problem", "n", "error", "error_estimate", "evaluations");
        List<Measured> outcomes = new ArrayList<>();
        console.printf(
                "%-14s %4s %9s %9s %12s %14s%n", "problem", "n", "error", "estimate", "evaluations", "/(n^2 + n + 1)");
        for (Case each : cases) {
            Measured o = compare(each);
            outcomes.add(o);
            table.row(o.problem(), o.n(), o.error(), o.estimate(), o.evaluations());
            console.printf(
                    Locale.ROOT,
                    "%-14s %4d %9.1e %9.1e %12d %14.2f%s%n",
                    o.problem(),
                    o.n(),
                    o.error(),
                    o.estimate(),
                    o.evaluations(),
                    o.stencils(),
                    o.covered() ? "" : "  not covered");
        }
        skipped.forEach(reason -> console.println("skipped " + reason));
        summarize(console, outcomes);
        if (folder != null) {
            table.writeTo(folder.resolve("errors.csv"));
        }
    }

    private static Measured compare(Case each) {
        TestProblem problem = each.problem();
        LongAdder calls = new LongAdder();
        Curvature estimate = Hessians.estimate(
                x -> {
                    calls.increment();
                    return problem.objective().value(x);
                },
                Reference.probe(problem),
                problem.bounds());
        RealMatrix exact = each.exact().matrix(problem.dimension());
        double size = exact.getFrobeniusNorm() > 0 ? exact.getFrobeniusNorm() : 1;
        double error =
                MatrixUtils.createRealMatrix(estimate.hessian()).subtract(exact).getFrobeniusNorm();
        return new Measured(problem.name(), problem.dimension(), error / size, estimate.error() / size, calls.sum());
    }

    private static void summarize(PrintWriter console, List<Measured> all) {
        console.println();
        console.println("relative Frobenius error at most 1e-8: " + share(all, o -> o.error() <= 1e-8));
        console.println("relative Frobenius error at most 1e-6: " + share(all, o -> o.error() <= 1e-6));
        console.println("error estimate covers the error:       " + share(all, Measured::covered));
        console.printf(Locale.ROOT, "median error:                          %.1e%n", median(all, Measured::error));
        console.printf(
                Locale.ROOT,
                "median evaluations:                    %.2f (n^2 + n + 1)%n",
                median(all, Measured::stencils));
    }

    private static String share(List<Measured> all, Predicate<Measured> test) {
        return all.stream().filter(test).count() + " of " + all.size();
    }

    /** A NaN counts as the worst. */
    private static double median(List<Measured> all, ToDoubleFunction<Measured> figure) {
        return new Median()
                .withNaNStrategy(NaNStrategy.MAXIMAL)
                .evaluate(all.stream().mapToDouble(figure).toArray());
    }
}
