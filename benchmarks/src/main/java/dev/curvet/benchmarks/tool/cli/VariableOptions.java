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

    @Option(names = "--names", paramLabel = "NAME", split = ",", description = "Default: x1, x2, ...")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--variables",
            paramLabel = "FILE",
            description = "A CSV table with the columns name and start, and perhaps lower, upper and typical size.")
    private Optional<Path> table = Optional.empty();

    List<Path> files() {
        return table.stream().toList();
    }

    Variables read(Consumer<String> remarks) throws IOException {
        List<Variable> base = table.isPresent() ? VariableTable.read(table.get(), remarks) : unbounded();
        if (!names.isEmpty()) {
            requireCount("--names", names.size(), base.size());
        }
        double[] starts = column("--start", start, base, Variable::start);
        double[] lowers = column("--lower", lower, base, Variable::lower);
        double[] uppers = column("--upper", upper, base, Variable::upper);
        double[] typical = column("--typical-sizes", sizes, base, Variable::typicalSize);
        return new Variables(IntStream.range(0, base.size())
                .mapToObj(i -> new Variable(
                        names.isEmpty() ? base.get(i).name() : Names.oneLine(names.get(i)),
                        starts[i],
                        lowers[i],
                        uppers[i],
                        typical[i]))
                .toList());
    }

    private List<Variable> unbounded() {
        String list = start.orElseThrow(() -> new InputException("give the variables, by --start or --variables"));
        return Variable.defaultNames(OptionValues.list("--start", list).length).stream()
                .map(name ->
                        new Variable(name, Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN))
                .toList();
    }

    private double[] column(
            String option, Optional<String> list, List<Variable> base, ToDoubleFunction<Variable> entry) {
        double[] given = OptionValues.list(option, list.orElse(""));
        if (given.length > 1) {
            requireCount(option, given.length, base.size());
        }
        return IntStream.range(0, base.size())
                .mapToDouble(i -> Double.isNaN(given[i % given.length])
                        ? entry.applyAsDouble(base.get(i))
                        : given[i % given.length])
                .toArray();
    }

    private void requireCount(String option, int count, int expected) {
        if (count != expected) {
            throw new InputException(option + " has " + count + " entries, but "
                    + table.map(Path::toString).orElse("--start") + " has " + expected);
        }
    }
}
