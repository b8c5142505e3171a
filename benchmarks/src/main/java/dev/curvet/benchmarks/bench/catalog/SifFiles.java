package dev.curvet.benchmarks.bench.catalog;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.Disturbance;
import dev.curvet.benchmarks.bench.problems.Instance;
import dev.curvet.benchmarks.bench.problems.Reference;
import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.bench.sif.SifException;
import dev.curvet.benchmarks.bench.sif.SifProblem;
import dev.curvet.benchmarks.bench.sif.SifReader;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.hessian.Bounds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Problems from a user's SIF files. One on which the peers were recorded joins its standard suite, and any other the
 * suite {@value #UNRECORDED}.
 */
public final class SifFiles {
    private static final Logger LOG = LoggerFactory.getLogger(SifFiles.class);
    private static final String UNRECORDED = "sif";

    private final Map<String, String> overrides;
    private final Map<StandardSuite, List<Reference>> recorded = new EnumMap<>(StandardSuite.class);
    private final Set<String> parameters = new TreeSet<>();

    /** Takes values for the files' {@code $-PARAMETER}s. */
    public SifFiles(Map<String, String> overrides) {
        this.overrides = overrides;
        Arrays.stream(StandardSuite.values())
                .filter(StandardSuite::needsSif)
                .forEach(suite -> recorded.put(suite, suite.references()));
    }

    public static boolean isSif(String fileName) {
        return fileName.toUpperCase(Locale.ROOT).endsWith(".SIF");
    }

    /** The SIF files in a folder, or the one file given, by their problems' names in any letter case. */
    public static Map<String, Path> list(Path path) throws IOException {
        if (!Files.exists(path)) {
            throw new InputException(path + " does not exist");
        }
        Map<String, Path> files = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        try (Stream<Path> entries = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
            for (Path file : entries.sorted().toList()) {
                String name = file.getFileName().toString();
                Path twin = isSif(name) ? files.put(name.substring(0, name.lastIndexOf('.')), file) : null;
                if (twin != null) {
                    throw new InputException(twin + " and " + file + " would give their problems the same name");
                }
            }
        }
        if (files.isEmpty()) {
            throw new InputException(path + " holds no file named *.SIF");
        }
        return files;
    }

    /** Reads a file, or throws an {@link InputException} with its name, line and fault. */
    public Instance read(Path file) {
        try {
            SifProblem read = SifReader.read(file, overrides);
            parameters.addAll(read.parameters());
            Instance instance = recognise(read);
            if (read.integers().length > instance.problem().integers().length) {
                LOG.warn("{}: its integer variables are taken as continuous, as by the recorded peers", file);
            }
            return instance;
        } catch (SifException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        } catch (IllegalArgumentException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    /** A recorded problem takes its recorded name, whatever the letter case of its file's, and has no integers. */
    private Instance recognise(SifProblem read) {
        for (Map.Entry<StandardSuite, List<Reference>> suite : recorded.entrySet()) {
            for (Reference reference : suite.getValue()) {
                if (reference.name().equalsIgnoreCase(read.name())) {
                    TestProblem problem = asTestProblem(read, reference.name());
                    if (reference.describes(problem)) {
                        return new Instance(
                                suite.getKey().label(), problem.withReference(reference.bestValue()), Disturbance.NONE);
                    }
                }
            }
        }
        return new Instance(UNRECORDED, asTestProblem(read).withIntegers(read.integers()), Disturbance.NONE);
    }

    public static TestProblem asTestProblem(SifProblem read) {
        return asTestProblem(read, read.name());
    }

    private static TestProblem asTestProblem(SifProblem read, String name) {
        Bounds sides = read.outputSides();
        TestProblem problem = read.isFit()
                ? TestProblem.ofResiduals(name, read.outputs(), read.start())
                : TestProblem.ofConstrained(name, read.outputs(), read.start(), sides.lower(), sides.upper());
        return problem.withBounds(read.bounds())
                .withLinearConstraints(
                        read.rows(), read.rowSides().lower(), read.rowSides().upper());
    }

    /** Refuses an override that none of the files read so far has a parameter for. */
    public void requireOverridesUsed() {
        for (String name : overrides.keySet()) {
            if (!parameters.contains(name)) {
                throw Names.unknown("$-PARAMETER", name, parameters);
            }
        }
    }
}
