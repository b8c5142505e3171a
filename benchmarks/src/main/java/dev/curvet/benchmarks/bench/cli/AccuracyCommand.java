package dev.curvet.benchmarks.bench.cli;

import dev.curvet.benchmarks.bench.accuracy.ExactStudy;
import dev.curvet.benchmarks.bench.accuracy.RadiusStudy;
import dev.curvet.benchmarks.command.Subcommand;
import dev.curvet.benchmarks.io.InputException;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** The command's options, and the choice between its two studies. */
@Command(
        name = "accuracy",
        description = {
            "Measures the accuracy of estimated Hessians.",
            "By itself, it draws the error of the GSH and the GCSH against the stencil's radius, with the fitted slopes"
                    + " and the paper's bounds. With --sif and --exact, it compares Hessians.estimate with exact"
                    + " Hessians."
        })
public final class AccuracyCommand extends Subcommand {
    @Option(names = "--sif", paramLabel = "DIR", description = "A folder with a file NAME.SIF for each problem.")
    private @Nullable Path sif;

    @Option(
            names = "--exact",
            paramLabel = "FILE",
            description = "A CSV file with the columns problem, i, j and value: the entries, counted from 1, of one"
                    + " triangle of each Hessian at the point x_i = x0_i + 0.01 w_i sin(i), where w_i is |x0_i|, or 1"
                    + " if that is 0. An entry that is left out is zero.")
    private @Nullable Path exact;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where to write accuracy.svg and accuracy.csv (default: results/accuracy). With --sif, where"
                    + " to write the table as errors.csv (default: nowhere).")
    private @Nullable Path folder;

    @Override
    public Integer call() throws IOException {
        if (sif == null && exact == null) {
            new RadiusStudy().report(out(), folder == null ? Path.of("results", "accuracy") : folder);
            return ExitCode.OK;
        }
        if (sif == null || exact == null) {
            throw new InputException(
                    "--sif and --exact go together; " + (sif == null ? "--sif" : "--exact") + " is missing");
        }
        new ExactStudy(sif, exact).report(out(), folder);
        return ExitCode.OK;
    }
}
