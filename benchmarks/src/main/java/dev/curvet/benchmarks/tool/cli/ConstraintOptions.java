package dev.curvet.benchmarks.tool.cli;

import dev.curvet.benchmarks.command.OptionChecks;
import dev.curvet.benchmarks.tool.job.Constraint;
import dev.curvet.benchmarks.tool.job.JobConstraints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** Constraints on the variables and on the program's outputs. */
final class ConstraintOptions {
    /** Far more than the library takes, and few enough to list. */
    private static final int MOST = 100_000;

    @Option(
            names = "--linear",
            paramLabel = "RELATION",
            description = "Holds at every call, as in '2*a + b <= 3' or 'a = b'. May be repeated.")
    private List<String> linear = new ArrayList<>();

    @Option(
            names = "--constraint",
            paramLabel = "RELATION",
            description =
                    "Limits an output, as in 'stress <= 250' or '7 <= area <= 9': the one printed with that label,"
                            + " or else the next after the value or residuals. May be repeated.")
    private List<String> onOutputs = new ArrayList<>();

    @Option(
            names = "--nonpositive",
            paramLabel = "N",
            description = "The last N outputs must be at most 0, as in NOMAD.")
    private int nonpositive;

    /** Reads them. If NOMAD's kinds of column tell how many there are, those that have no relation are at most 0. */
    JobConstraints read(List<String> names, NomadColumns nomad, boolean ofFormula) {
        List<String> texts = new ArrayList<>(onOutputs);
        texts.addAll(Collections.nCopies(OptionChecks.between("--nonpositive", nonpositive, 0, MOST), "<= 0"));
        if (!nomad.picked().isEmpty()) {
            OptionChecks.require(
                    texts.size() <= nomad.constraints(),
                    "the number of constraints",
                    texts.size(),
                    "at most the " + nomad.constraints() + " that --nomad lists");
            texts.addAll(Collections.nCopies(nomad.constraints() - texts.size(), "<= 0"));
        }
        return new JobConstraints(
                linear.stream().map(text -> Constraint.linear(text, names)).toList(),
                IntStream.range(0, texts.size())
                        .mapToObj(j -> Constraint.onOutput(texts.get(j), j + 1, ofFormula))
                        .toList());
    }
}
