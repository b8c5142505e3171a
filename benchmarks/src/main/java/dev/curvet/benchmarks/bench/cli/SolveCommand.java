package dev.curvet.benchmarks.bench.cli;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.Trial;
import dev.curvet.benchmarks.bench.catalog.Catalog;
import dev.curvet.benchmarks.bench.catalog.SifFiles;
import dev.curvet.benchmarks.bench.problems.Instance;
import dev.curvet.benchmarks.bench.profile.Comparison;
import dev.curvet.benchmarks.bench.profile.ProgressScale;
import dev.curvet.benchmarks.bench.results.Outcome;
import dev.curvet.benchmarks.bench.results.ProblemId;
import dev.curvet.benchmarks.bench.run.Attempt;
import dev.curvet.benchmarks.bench.run.Ending;
import dev.curvet.benchmarks.bench.run.Task;
import dev.curvet.benchmarks.bench.solvers.CurvetSolver;
import dev.curvet.benchmarks.command.Subcommand;
import dev.curvet.benchmarks.io.Destinations;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Numbers;
import dev.curvet.optimizer.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "solve",
        description = "Runs one solver on one problem, and prints what it found.",
        footer = {"", "Examples:", "  curvet solve mw07", "  curvet solve ARWHEAD.SIF --param N=50"})
public final class SolveCommand extends Subcommand {
    /** How many coordinates of the best point are printed. */
    private static final int SHOWN_COORDINATES = 20;

    private static final int DIGITS = 10;

    @Parameters(
            paramLabel = "NAME",
            description =
                    "A problem from 'curvet list', a scalable one in any dimension such as tridia-500, or a SIF file.")
    private String name = "";

    @Option(names = "--suite", paramLabel = "NAME", description = "Default: the first suite that has the problem.")
    private Optional<String> suite = Optional.empty();

    @Option(names = "--solver", paramLabel = "NAME", description = "Default: ${DEFAULT-VALUE}.")
    private String solver = CurvetSolver.DEFAULT.name();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the noise and the solver. Default: 1.")
    private int seed = 1;

    @Option(
            names = "--iterations",
            paramLabel = "FILE",
            description = "Writes each iteration's phase, model, radius, ratio and value to a CSV file.")
    private Optional<Path> iterations = Optional.empty();

    @Mixin
    private TrialOptions options = new TrialOptions();

    /** Runs a solver, and keeps what Curvet says of its own run. */
    private record Witness(Solver solver, AtomicReference<String> verdict) implements Solver {
        @Override
        public String name() {
            return solver.name();
        }

        @Override
        public boolean handlesConstraints() {
            return solver.handlesConstraints();
        }

        @Override
        public boolean handlesIntegers() {
            return solver.handlesIntegers();
        }

        @Override
        public Optional<String> objection(Trial trial) {
            return solver.objection(trial);
        }

        @Override
        public void solve(Trial trial) throws Exception {
            if (solver instanceof CurvetSolver curvet) {
                Result result = curvet.minimize(trial);
                verdict.set(result.status() + ": " + result.reason() + " (models: " + String.join(", ", result.models())
                        + ")");
            } else {
                solver.solve(trial);
            }
        }
    }

    @Override
    public Integer call() throws InterruptedException, IOException {
        Witness witness = new Witness(Catalog.solver(solver), new AtomicReference<>(Outcome.FINISHED.label()));
        Instance instance = options.pose(instance());
        Task task = new Task(witness, instance, seed, options.rules());
        if (iterations.isEmpty()) {
            return report(witness, instance, Attempt.of(task));
        }
        if (!(witness.solver() instanceof CurvetSolver)) {
            throw new InputException("--iterations applies to Curvet's solvers only, not to " + solver);
        }
        new Destinations(SifFiles.isSif(name) ? List.of(Path.of(name)) : List.of())
                .claimFile("--iterations", iterations.get());
        try (IterationTable table = IterationTable.open()) {
            int status = report(witness, instance, Attempt.of(task));
            table.writeTo(iterations.get());
            print("iterations", iterations.get());
            return status;
        }
    }

    private int report(Witness witness, Instance instance, Attempt attempt) {
        Ending ending = attempt.ending();
        if (ending.outcome() == Outcome.SKIPPED) {
            throw new InputException(
                    witness.name() + " does not apply to " + instance.problem() + ": " + ending.message());
        }
        boolean finished = ending.outcome() == Outcome.FINISHED;
        print("problem", instance.problem() + " of " + instance.suite());
        print("solver", witness.name());
        print("status", finished ? witness.verdict() : ending.outcome().label() + ": " + ending.message());
        print(
                "evaluations",
                attempt.spending().evaluations() + " in " + attempt.spending().rounds() + " rounds");
        printValues(instance, attempt);
        return finished ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private Instance instance() {
        if (SifFiles.isSif(name)) {
            SifFiles files = new SifFiles(options.parameters());
            Instance instance = files.read(Path.of(name));
            files.requireOverridesUsed();
            return instance;
        }
        if (!options.parameters().isEmpty()) {
            throw new InputException("--param applies to SIF files only");
        }
        return Catalog.instance(name, suite.map(List::of).orElseGet(Catalog::suiteNames));
    }

    private void printValues(Instance instance, Attempt attempt) {
        TestProblem problem = instance.problem();
        if (attempt.improvements().isEmpty()) {
            print("best value", "none was finite");
            return;
        }
        double start = problem.objective().value(problem.start());
        print("start value", start);
        print("best value", attempt.best());
        boolean constrained = !problem.constraints().isEmpty();
        if (constrained) {
            print("violation", attempt.violation());
        }
        String coordinates = attempt.bestPoint().stream()
                .limit(SHOWN_COORDINATES)
                .map(coordinate -> Numbers.brief(coordinate, DIGITS))
                .collect(Collectors.joining(", "));
        print("best point", "[" + coordinates + (problem.dimension() > SHOWN_COORDINATES ? ", ...]" : "]"));
        ProblemId id = new ProblemId(instance.suite(), problem.name(), problem.dimension());
        problem.reference()
                .ifPresent(reference -> printProgress(
                        ProgressScale.standard(instance.suite())
                                .getOrDefault(id, new ProgressScale(start, reference, constrained)),
                        attempt));
    }

    private void printProgress(ProgressScale yardstick, Attempt attempt) {
        print("reference", yardstick.reference());
        for (double tolerance : Comparison.TOLERANCES) {
            String when = attempt.improvements().stream()
                    .filter(improvement -> yardstick.isSolvedBy(improvement, tolerance))
                    .findFirst()
                    .map(improvement -> "at evaluation " + improvement.evaluation()
                            + (Double.isNaN(improvement.time())
                                    ? ""
                                    : ", time " + Numbers.fixed(improvement.time(), 1)))
                    .orElse("no");
            print("solved " + Numbers.brief(tolerance, 1), when);
        }
    }

    private void print(String label, Object value) {
        out().println(String.format(Locale.ROOT, "%-12s %s", label, value));
    }
}
