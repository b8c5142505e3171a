package dev.curvet.benchmarks.tool.cli;

import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.benchmarks.tool.job.Variable;
import dev.curvet.benchmarks.tool.job.VariableTable;
import dev.curvet.benchmarks.tool.job.Variables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** The variables, from a table or from lists. A list overrides the table's column. */
final class VariableOptions {
    @Option(names = "--start", paramLabel = "X,...", description = "The first point to try.")
    private Optional<String> start = Optional.empty();

    @Option(names = "--lower", paramLabel = "X,...", description = "Lower bounds, or one for all. -inf is none.")
    private Optional<String> lower = Optional.empty();

    @Option(names = "--upper", paramLabel = "X,...", description = "Upper bounds, or one for all. inf is none.")
    private Optional<String> upper = Optional.empty();

    @Option(names = "--typical-sizes", paramLabel = "X,...", description = "Orders of magnitude. Default: the start's.")
    private Optional<String> sizes = Optional.empty();

    @Option(
            names = "--log-scale",
            paramLabel = "NAME",
            split = ",",
            description = "Variables that stay positive and move by factors, as suits those that may span decades.")
    private List<String> logScale = new ArrayList<>();

    @Option(names = "--names", paramLabel = "NAME", split = ",", description = "Default: x1, x2, ...")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--variables",
            paramLabel = "FILE",
            description =
                    "A CSV table with the columns name and start, and perhaps lower, upper, typical size and log scale.")
    private Optional<Path> table = Optional.empty();

    @Option(
            names = "--ignore-columns",
            paramLabel = "NAME",
            split = ",",
            description = "Columns of any table that are no bounds, weights or outputs, though they may look so.")
    private List<String> ignored = new ArrayList<>();

    List<String> ignored() {
        return ignored;
    }

    List<Path> files() {
        return table.stream().toList();
    }

    /** The variables of a program. */
    Variables read(Consumer<String> remarks) throws IOException {
        List<Variable> base = table.isPresent() ? VariableTable.read(table.get(), ignored, remarks) : unnamed();
        return withLists(named(base), table.map(Path::toString).orElse("--start"));
    }

    /** Those of a formula's variables that the table or --names gives, which need be none. */
    List<Variable> declared(Consumer<String> remarks) throws IOException {
        return table.isPresent()
                ? named(VariableTable.read(table.get(), ignored, remarks))
                : names.stream().map(name -> unbounded(Names.oneLine(name), 1)).toList();
    }

    /** The variables of a formula: the declared ones, and then its others, which start at 1. */
    Variables complete(List<Variable> declared, List<String> all) {
        List<Variable> base = new ArrayList<>(declared);
        all.stream()
                .filter(name ->
                        declared.stream().noneMatch(variable -> variable.name().equals(name)))
                .forEach(name -> base.add(unbounded(name, 1)));
        return withLists(
                base,
                "the formula, in "
                        + String.join(", ", base.stream().map(Variable::name).toList()) + ",");
    }

    private List<Variable> named(List<Variable> base) {
        if (names.isEmpty()) {
            return base;
        }
        requireCount(
                "--names", names.size(), base.size(), table.map(Path::toString).orElse("--start"));
        return IntStream.range(0, base.size())
                .mapToObj(i -> base.get(i).named(Names.oneLine(names.get(i))))
                .toList();
    }

    private Variables withLists(List<Variable> base, String origin) {
        double[] starts = column("--start", start, base, origin, Variable::start);
        double[] lowers = column("--lower", lower, base, origin, Variable::lower);
        double[] uppers = column("--upper", upper, base, origin, Variable::upper);
        double[] typical = column("--typical-sizes", sizes, base, origin, Variable::typicalSize);
        List<String> known = base.stream().map(Variable::name).toList();
        List<String> logs = logScale.stream().map(Names::oneLine).toList();
        logs.stream().filter(name -> !known.contains(name)).findFirst().ifPresent(name -> {
            throw new InputException(
                    "--log-scale names " + name + ", but the variables are " + String.join(", ", known));
        });
        return new Variables(IntStream.range(0, base.size())
                .mapToObj(i -> new Variable(
                        base.get(i).name(),
                        starts[i],
                        lowers[i],
                        uppers[i],
                        typical[i],
                        base.get(i).logScale() || logs.contains(known.get(i))))
                .toList());
    }

    private List<Variable> unnamed() {
        String list = start.orElseThrow(() -> new InputException("give the variables, by --start or --variables"));
        return Variable.defaultNames(OptionValues.list("--start", list).length).stream()
                .map(name -> unbounded(name, Double.NaN))
                .toList();
    }

    private static Variable unbounded(String name, double start) {
        return new Variable(name, start, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN, false);
    }

    private static double[] column(
            String option,
            Optional<String> list,
            List<Variable> base,
            String origin,
            ToDoubleFunction<Variable> entry) {
        double[] given = OptionValues.list(option, list.orElse(""));
        if (given.length > 1) {
            requireCount(option, given.length, base.size(), origin);
        }
        return IntStream.range(0, base.size())
                .mapToDouble(i -> Double.isNaN(given[i % given.length])
                        ? entry.applyAsDouble(base.get(i))
                        : given[i % given.length])
                .toArray();
    }

    private static void requireCount(String option, int count, int expected, String origin) {
        if (count != expected) {
            throw new InputException(option + " has " + count + " entries, but " + origin + " has " + expected);
        }
    }
}
