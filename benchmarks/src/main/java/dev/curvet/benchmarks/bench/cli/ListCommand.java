package dev.curvet.benchmarks.bench.cli;

import dev.curvet.benchmarks.Suite;
import dev.curvet.benchmarks.bench.catalog.Catalog;
import dev.curvet.benchmarks.bench.problems.Instance;
import dev.curvet.benchmarks.bench.problems.Reference;
import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.bench.results.RecordedPeers;
import dev.curvet.benchmarks.command.Subcommand;
import dev.curvet.benchmarks.io.Table;
import dev.curvet.benchmarks.io.Table.Column;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(name = "list", description = "Lists the suites, their problems and the solvers.")
public final class ListCommand extends Subcommand {
    private static final int LINE_LENGTH = 96;
    private static final String INDENT = "    ";

    @Parameters(arity = "0..1", paramLabel = "SUITE", description = "Shows this suite's problems and recorded peers.")
    private Optional<String> suite = Optional.empty();

    @Override
    public Integer call() {
        suite.ifPresentOrElse(this::printSuite, this::printAll);
        return ExitCode.OK;
    }

    private void printAll() {
        Set<List<String>> shown = new HashSet<>();
        out().println("Suites and their problems:");
        for (StandardSuite standard : StandardSuite.values()) {
            printNames(
                    standard.label(),
                    standard.description(),
                    standard.references().stream().map(Reference::name).toList(),
                    shown);
        }
        for (Suite added : Catalog.addedSuites()) {
            List<String> names = Catalog.instances(added.name()).stream()
                    .map(instance -> instance.problem().name())
                    .toList();
            printNames(added.name(), added.description(), names, shown);
        }
        Table solvers = new Table(Column.text("Solvers:"), Column.text(""));
        Catalog.solvers().forEach(solver -> solvers.row(solver.name(), String.valueOf(solver.description())));
        out().println();
        solvers.print(out());
    }

    /** Suites that share their problems list them once. */
    private void printNames(String name, String description, List<String> problems, Set<List<String>> shown) {
        out().println(name + " (" + problems.size() + "): " + description);
        if (shown.add(problems)) {
            out().println(INDENT
                    + WordUtils.wrap(String.join(" ", problems), LINE_LENGTH, System.lineSeparator() + INDENT, false));
        }
    }

    private void printSuite(String name) {
        Table table = new Table(Column.text("problem"), Column.fixed("n", 0), Column.brief("f_ref", 6));
        Optional<StandardSuite> standard = StandardSuite.named(name);
        if (standard.isEmpty()) {
            Catalog.instances(name).stream()
                    .map(Instance::problem)
                    .forEach(problem -> table.row(
                            problem.name(),
                            problem.dimension(),
                            problem.reference().orElse(Double.NaN)));
            table.print(out());
            return;
        }
        standard.get().references().forEach(known -> table.row(known.name(), known.dimension(), known.bestValue()));
        table.print(out());
        out().println(RecordedPeers.of(standard.get()).stream()
                .map(history -> history.id().contender().solver())
                .distinct()
                .collect(Collectors.joining(", ", "Recorded peers: ", "")));
    }
}
