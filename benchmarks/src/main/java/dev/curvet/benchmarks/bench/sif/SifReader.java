package dev.curvet.benchmarks.bench.sif;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a problem from a file in CUTEst's Standard Input Format. */
public final class SifReader {
    private static final Logger LOG = LoggerFactory.getLogger(SifReader.class);

    private SifReader() {}

    /**
     * Reads a file. Its expressions are compiled here, once.
     *
     * @param file the file
     * @param parameterOverrides values, as text, for parameters that the file marks with {@code $-PARAMETER}; names
     *     that it does not mark are ignored, and {@link SifProblem#parameters()} tells which it does
     * @return the problem
     * @throws SifException if the file cannot be read, has a fault, passes a limit on size, or needs
     *     binary variables or external routines; or if an override is not a number of the right kind
     */
    public static SifProblem read(Path file, Map<String, String> parameterOverrides) throws SifException {
        Objects.requireNonNull(file, "file is null");
        Objects.requireNonNull(parameterOverrides, "parameterOverrides is null");
        try {
            Warnings warnings = new Warnings();
            Deck deck = Deck.of(SourceLines.lines(file), warnings);
            Budget budget = new Budget();
            Parameters parameters = new Parameters(parameterOverrides, budget, warnings);
            DataPart data = DataPart.run(deck.data(), parameters, budget, warnings);
            Linker linker = new Linker(
                    data,
                    FunctionPart.compile(deck.elementFunctions(), data.elementTypes()),
                    FunctionPart.compile(deck.groupFunctions(), data.groupTypes()));
            SifProblem problem = linker.problem(stem(file), parameters.adjustable());
            warnings.all().forEach(warning -> LOG.warn("{}, {}", file, warning));
            return problem;
        } catch (Refusal refusal) {
            throw new SifException(file, refusal);
        }
    }

    private static String stem(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }
}
