package dev.curvet.benchmarks.bench.catalog;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.Suite;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.Disturbance;
import dev.curvet.benchmarks.bench.problems.Instance;
import dev.curvet.benchmarks.bench.problems.Scalable;
import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.bench.solvers.CommonsSolver;
import dev.curvet.benchmarks.bench.solvers.CurvetSolver;
import dev.curvet.benchmarks.bench.solvers.ExternalSolver;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The solvers and suites that can be named on the command line. */
public final class Catalog {
    /** A name must survive a comma-separated option and a CSV cell. */
    private static final Pattern NAME = Pattern.compile("[^,\\s\\p{Cc}]([^,\\p{Cc}]*[^,\\s\\p{Cc}])?");

    private static final Pattern SCALED = Pattern.compile("(\\w+)-(\\d{1,6})");

    private Catalog() {}

    /** The built-in solvers, then those on the class path. */
    public static List<Solver> solvers() {
        List<Solver> solvers = new ArrayList<>(CurvetSolver.all());
        solvers.addAll(CommonsSolver.all());
        solvers.addAll(load(
                Solver.class, Solver::name, solvers.stream().map(Solver::name).toList()));
        return solvers;
    }

    /** The solvers that {@code NAME=COMMAND} defines, each of which can be started and has a name of its own. */
    public static List<Solver> external(List<String> definitions) {
        Set<String> taken = new HashSet<>(solvers().stream().map(Solver::name).toList());
        List<Solver> solvers = new ArrayList<>();
        for (String definition : definitions) {
            String[] parts = definition.split("=", 2);
            String name = parts[0].strip();
            if (parts.length < 2 || !NAME.matcher(name).matches()) {
                throw new InputException(
                        "--external is '" + definition + "', but it must be NAME=COMMAND, with no comma in the name");
            }
            if (!taken.add(name)) {
                throw new InputException("--external names " + name + ", but another solver has that name");
            }
            ExternalSolver solver = ExternalSolver.of(name, parts[1]);
            solver.requireStartable();
            solvers.add(solver);
        }
        return solvers;
    }

    public static Solver solver(String name) {
        return solver(name, List.of());
    }

    /** The solver of this name, which may be among some further ones. */
    public static Solver solver(String name, List<Solver> further) {
        List<Solver> solvers =
                Stream.concat(solvers().stream(), further.stream()).toList();
        return solvers.stream()
                .filter(solver -> solver.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Names.unknown(
                        "solver", name, solvers.stream().map(Solver::name).toList()));
    }

    /** The suites on the class path. */
    public static List<Suite> addedSuites() {
        return load(Suite.class, Suite::name, standardNames());
    }

    public static List<String> suiteNames() {
        return Stream.concat(standardNames().stream(), addedSuites().stream().map(Suite::name))
                .toList();
    }

    private static List<String> standardNames() {
        return Arrays.stream(StandardSuite.values()).map(StandardSuite::label).toList();
    }

    /** The problems of a suite; none if they come from SIF files. */
    public static List<Instance> instances(String name) {
        Optional<StandardSuite> standard = StandardSuite.named(name);
        List<TestProblem> problems = standard.map(StandardSuite::problems).orElseGet(() -> addedProblems(name));
        Disturbance disturbance = standard.map(StandardSuite::disturbance).orElse(Disturbance.NONE);
        return problems.stream()
                .map(problem -> new Instance(name, problem, disturbance))
                .toList();
    }

    private static List<TestProblem> addedProblems(String name) {
        Suite suite = addedSuites().stream()
                .filter(added -> added.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Names.unknown("suite", name, suiteNames()));
        List<TestProblem> problems;
        try {
            problems = List.copyOf(suite.problems());
        } catch (RuntimeException | LinkageError e) {
            throw new InputException("suite " + name + " could not make its problems: " + e, e);
        }
        Set<String> seen = new HashSet<>();
        for (TestProblem problem : problems) {
            if (!seen.add(problem.name())) {
                throw new InputException("suite " + name + " has two problems named " + problem.name());
            }
        }
        return problems;
    }

    /** The first problem of this name in the suites, or a scalable function in any dimension. */
    public static Instance instance(String name, List<String> suites) {
        List<String> known = new ArrayList<>();
        for (String suite : suites) {
            for (Instance instance : instances(suite)) {
                if (instance.problem().name().equals(name)) {
                    return instance;
                }
                known.add(instance.problem().name());
            }
        }
        return scaled(name)
                .filter(instance -> suites.contains(instance.suite()))
                .orElseThrow(() -> Names.unknown("problem", name, known));
    }

    private static Optional<Instance> scaled(String name) {
        Matcher parts = SCALED.matcher(name);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int n = Integer.parseInt(parts.group(2));
        return Arrays.stream(Scalable.values())
                .filter(function -> function.label().equals(parts.group(1)) && function.existsIn(n))
                .findFirst()
                .map(function -> new Instance(StandardSuite.SCALABLE.label(), function.problem(n), Disturbance.NONE));
    }

    private static <T> List<T> load(Class<T> service, Function<T, String> naming, List<String> builtIn) {
        Set<String> taken = new HashSet<>(builtIn);
        List<T> providers = new ArrayList<>();
        try {
            for (T provider : ServiceLoader.load(service)) {
                String name = naming.apply(provider);
                if (name == null || !NAME.matcher(name).matches() || !taken.add(name)) {
                    throw new InputException(provider.getClass().getName() + " is named '" + name + "', but a "
                            + service.getSimpleName() + " needs a name of its own, on one line and without a comma");
                }
                providers.add(provider);
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
            throw new InputException(
                    "a " + service.getSimpleName() + " on the class path cannot be loaded: " + e.getMessage() + cause,
                    e);
        }
        return providers;
    }
}
