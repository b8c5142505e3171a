package dev.curvet.benchmarks.tool.cli;

import dev.curvet.benchmarks.command.OptionChecks;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.benchmarks.tool.job.DataRequest;
import dev.curvet.benchmarks.tool.job.DataTable;
import dev.curvet.benchmarks.tool.job.FormulaModel;
import dev.curvet.benchmarks.tool.job.Goal;
import dev.curvet.benchmarks.tool.job.Observations;
import dev.curvet.benchmarks.tool.job.Variable;
import dev.curvet.benchmarks.tool.job.Variables;
import dev.curvet.optimizer.Loss;
import dev.curvet.optimizer.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "fit",
        description = "Fits a formula or a program to data, and gives standard errors.",
        customSynopsis = {
            "${COMMAND-FULL-NAME} [OPTIONS] -- PROGRAM [ARGUMENT...]",
            "       ${COMMAND-FULL-NAME} [OPTIONS] --data FILE --formula FORMULA"
        },
        footer = {
            "",
            "Examples:",
            "  curvet fit --data measured.csv --formula 'rate = vmax*conc/(km + conc)'",
            "  curvet fit --names rate,lag --start 1,0.1 --data measured.csv --all-lines -- ./model"
        })
public final class FitCommand extends ProgramCommand {
    private static final Map<String, Loss> PLAIN_LOSSES =
            Map.of("squares", Loss.squares(), "absolute", Loss.absolute(), "maximum", Loss.maximum());
    private static final Map<String, DoubleFunction<Loss>> LOSSES_OF_A_NUMBER =
            Map.of("huber", Loss::huber, "soft-l1", Loss::softL1, "cauchy", Loss::cauchy, "quantile", Loss::quantile);

    @ArgGroup(validate = false, order = 2, heading = "%nFit:%n")
    private Options options = new Options();

    private static final class Options {
        @Option(
                names = "--formula",
                paramLabel = "FORMULA",
                description =
                        "Fits this in place of a program. Names that are columns of --data are data; the others are the variables, and start at 1.")
        private Optional<String> formula = Optional.empty();

        @Option(
                names = "--data",
                paramLabel = "FILE",
                description =
                        "A table with a row for each prediction, and perhaps a column sigma. Without it, the program prints residuals.")
        private Optional<Path> data = Optional.empty();

        @Option(
                names = "--data-column",
                paramLabel = "NAME",
                description = "The column to fit. Default: observed, y, or the last of two.")
        private Optional<String> column = Optional.empty();

        @Option(
                names = "--sigma-column",
                paramLabel = "NAME",
                description = "The column of standard deviations. Default: sigma.")
        private Optional<String> sigmaColumn = Optional.empty();

        @Option(
                names = "--weight-column",
                paramLabel = "NAME",
                description = "A column of relative weights, which multiply the squared residuals.")
        private Optional<String> weightColumn = Optional.empty();

        @Option(
                names = "--plot-against",
                paramLabel = "NAME",
                description = "The column that --report draws the data against. Default: the first predictor.")
        private Optional<String> abscissa = Optional.empty();

        @Option(
                names = "--sigmas",
                paramLabel = "X,...",
                description = "Each residual's standard deviation; with --data, one may stand for all.")
        private Optional<String> sigmas = Optional.empty();

        @Option(
                names = "--loss",
                paramLabel = "NAME",
                description =
                        "squares (the default), huber:SCALE, soft-l1:SCALE, cauchy:SCALE, absolute, quantile:P or maximum.")
        private Optional<String> loss = Optional.empty();
    }

    FitCommand() {
        super(Goal.FIT);
    }

    @Override
    List<Path> dataFiles() {
        return options.data.stream().toList();
    }

    @Override
    boolean hasFormula() {
        return options.formula.isPresent();
    }

    @Override
    Subject subject(VariableOptions variables, Consumer<String> remarks) throws IOException {
        Optional<DataRequest> data = data(variables.ignored());
        if (options.formula.isEmpty()) {
            Variables read = variables.read(remarks);
            return new Subject(
                    read,
                    withSigmas(data.isPresent() ? DataTable.read(data.get(), remarks) : Observations.NONE),
                    Optional.empty());
        }
        List<Variable> declared = variables.declared(remarks);
        FormulaModel formula = new FormulaModel(
                options.formula.get(),
                data.orElseThrow(),
                declared.stream().map(Variable::name).toList(),
                remarks);
        return new Subject(
                variables.complete(declared, formula.variables()),
                withSigmas(formula.observations()),
                Optional.of(formula));
    }

    private Optional<DataRequest> data(List<String> ignored) {
        requireData("--formula", options.formula);
        requireData("--data-column", options.column);
        requireData("--sigma-column", options.sigmaColumn);
        requireData("--weight-column", options.weightColumn);
        requireData("--plot-against", options.abscissa);
        if (Stream.of(options.sigmas, options.sigmaColumn, options.weightColumn)
                        .filter(Optional::isPresent)
                        .count()
                > 1) {
            throw new InputException("give only one of --sigmas, --sigma-column and --weight-column");
        }
        return options.data.map(file -> new DataRequest(
                file,
                options.column,
                options.sigmaColumn,
                options.weightColumn,
                options.abscissa,
                options.sigmas.isPresent(),
                ignored));
    }

    private void requireData(String option, Optional<String> value) {
        if (value.isPresent() && options.data.isEmpty()) {
            throw new InputException(option + " needs --data");
        }
    }

    private Observations withSigmas(Observations observations) {
        if (options.sigmas.isEmpty()) {
            return observations;
        }
        List<Double> sigmas = Arrays.stream(OptionValues.list("--sigmas", options.sigmas.get()))
                .boxed()
                .toList();
        sigmas.forEach(sigma -> OptionChecks.require(sigma > 0, "an entry of --sigmas", sigma, "positive"));
        return observations.withSigmas(sigmas);
    }

    @Override
    void requireThreshold() {
        options.loss
                .filter(name -> name.matches("absolute|maximum|quantile(:.*)?"))
                .ifPresent(name -> {
                    throw new InputException(
                            "--intervals needs a smooth loss, but --loss " + name + " has kinks; try soft-l1 or huber");
                });
    }

    @Override
    Problem weigh(Problem problem, Observations observations) {
        double[] sigmas =
                observations.sigmas().stream().mapToDouble(Double::doubleValue).toArray();
        try {
            Problem weighted = sigmas.length == 0 ? problem : problem.withSigmas(sigmas);
            return options.loss.map(FitCommand::loss).map(weighted::withLoss).orElse(weighted);
        } catch (IllegalArgumentException refusal) {
            throw new InputException("--loss or --sigmas: " + refusal.getMessage(), refusal);
        }
    }

    private static Loss loss(String text) {
        String[] parts = text.split(":", 2);
        Loss plain = PLAIN_LOSSES.get(parts[0]);
        DoubleFunction<Loss> ofNumber = LOSSES_OF_A_NUMBER.get(parts[0]);
        if (plain != null) {
            OptionChecks.require(parts.length == 1, "--loss", text, parts[0] + " alone");
            return plain;
        }
        if (ofNumber == null) {
            TreeSet<String> known = new TreeSet<>(PLAIN_LOSSES.keySet());
            known.addAll(LOSSES_OF_A_NUMBER.keySet());
            throw Names.unknown("loss", parts[0], known);
        }
        double[] numbers = parts.length == 2 ? OptionValues.list("--loss", parts[1]) : new double[0];
        OptionChecks.require(numbers.length == 1, "--loss", text, "given one number, as in " + parts[0] + ":0.5");
        return ofNumber.apply(numbers[0]);
    }
}
