package dev.curvet.benchmarks.tool.cli;

import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.benchmarks.tool.job.AllowedValues;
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

    @Option(
            names = "--integers",
            paramLabel = "NAME",
            split = ",",
            description = "Variables that take only whole values. For steps, lists and categories, see --variables.")
    private List<String> integers = new ArrayList<>();

    @Option(names = "--names", paramLabel = "NAME", split = ",", description = "Default: x1, x2, ...")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--variables",
            paramLabel = "FILE",
            description =
                    "A CSV table with the columns name and start, and perhaps lower, upper, typical size, log scale and values."
                            + " That last takes integer, step 0.1, a list such as 15|20|25, or categories such as steel|brass.")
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
        new Variables(declared).categorical().stream().findFirst().ifPresent(variable -> {
            throw new InputException(
                    variable.name() + " has categories, but a formula takes only numbers; give it a list of those");
        });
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
        double[] starts =
                column("--start", start.map(list -> withCategoriesNumbered(list, base)), base, origin, Variable::start);
        double[] lowers = column("--lower", lower, base, origin, Variable::lower);
        double[] uppers = column("--upper", upper, base, origin, Variable::upper);
        double[] typical = column("--typical-sizes", sizes, base, origin, Variable::typicalSize);
        List<String> known = base.stream().map(Variable::name).toList();
        List<String> logs = among(known, "--log-scale", logScale);
        List<String> whole = among(known, "--integers", integers);
        return new Variables(IntStream.range(0, base.size())
                .mapToObj(i -> new Variable(
                        base.get(i).name(),
                        starts[i],
                        lowers[i],
                        uppers[i],
                        typical[i],
                        base.get(i).logScale() || logs.contains(known.get(i)),
                        whole.contains(known.get(i))
                                ? asInteger(base.get(i))
                                : base.get(i).allowed()))
                .toList());
    }

    private static List<String> among(List<String> known, String option, List<String> given) {
        List<String> names = given.stream().map(Names::oneLine).toList();
        names.stream().filter(name -> !known.contains(name)).findFirst().ifPresent(name -> {
            throw new InputException(option + " names " + name + ", but the variables are " + String.join(", ", known));
        });
        return names;
    }

    private static AllowedValues asInteger(Variable variable) {
        AllowedValues allowed = variable.allowed();
        if (allowed.isDiscrete() && !allowed.areWhole()) {
            throw new InputException("--integers names " + variable.name() + ", to which the table gives other values");
        }
        return allowed.isDiscrete() ? allowed : AllowedValues.integers();
    }

    /** In a list with an entry for each variable, puts each category's place for its name. */
    private static String withCategoriesNumbered(String list, List<Variable> base) {
        String[] entries = list.split(",", -1);
        for (int i = 0; entries.length == base.size() && i < entries.length; i++) {
            Variable variable = base.get(i);
            String word = Names.oneLine(entries[i]);
            if (!variable.allowed().categories().isEmpty() && !word.isEmpty()) {
                entries[i] = Integer.toString(variable.allowed()
                        .numberOf(word)
                        .orElseThrow(() -> new InputException(
                                "--start: " + Variable.noSuchCategory(variable.name(), variable.allowed(), word))));
            }
        }
        return String.join(",", entries);
    }

    private List<Variable> unnamed() {
        String list = start.orElseThrow(() -> new InputException("give the variables, by --start or --variables"));
        return Variable.defaultNames(OptionValues.list("--start", list).length).stream()
                .map(name -> unbounded(name, Double.NaN))
                .toList();
    }

    private static Variable unbounded(String name, double start) {
        return new Variable(
                name,
                start,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                Double.NaN,
                false,
                AllowedValues.any());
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
        // One number for all variables is not meant for those that have categories.
        return IntStream.range(0, base.size())
                .mapToDouble(i -> Double.isNaN(given[i % given.length])
                                || (given.length < base.size()
                                        && !base.get(i).allowed().categories().isEmpty())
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
