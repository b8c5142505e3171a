package dev.curvet.benchmarks.tool.cli;

import dev.curvet.benchmarks.command.OptionChecks;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.benchmarks.tool.job.Goal;
import dev.curvet.benchmarks.tool.job.Observations;
import dev.curvet.optimizer.Loss;
import dev.curvet.optimizer.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "fit",
        description = "Fits a program that prints residuals, or predictions of --data, and gives standard errors.",
        footer = {
            "",
            "Example:",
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
                names = "--data",
                paramLabel = "FILE",
                description =
                        "A CSV table with a row for each number that the program predicts, and perhaps a column sigma.")
        private Optional<Path> data = Optional.empty();

        @Option(names = "--data-column", paramLabel = "NAME", description = "The column to fit. Default: observed.")
        private Optional<String> column = Optional.empty();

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
    Observations observations(Consumer<String> remarks) throws IOException {
        if (options.data.isEmpty() && options.column.isPresent()) {
            throw new InputException("--data-column needs --data");
        }
        Observations read = options.data.isPresent()
                ? Observations.read(options.data.get(), options.column.orElse("observed"), remarks)
                : Observations.NONE;
        return options.sigmas
                .map(list -> new Observations(
                        read.values(), sigmas(list, read.values().size())))
                .orElse(read);
    }

    private static List<Double> sigmas(String list, int rows) {
        List<Double> sigmas =
                Arrays.stream(OptionValues.list("--sigmas", list)).boxed().toList();
        sigmas.forEach(sigma -> OptionChecks.require(sigma > 0, "an entry of --sigmas", sigma, "positive"));
        if (rows > 0 && sigmas.size() > 1 && sigmas.size() != rows) {
            throw new InputException("--sigmas has " + sigmas.size() + " entries, but --data has " + rows + " rows");
        }
        return rows > sigmas.size() ? Collections.nCopies(rows, sigmas.get(0)) : sigmas;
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
