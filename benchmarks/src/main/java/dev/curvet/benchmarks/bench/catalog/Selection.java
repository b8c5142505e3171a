package dev.curvet.benchmarks.bench.catalog;

import dev.curvet.benchmarks.bench.problems.Instance;
import dev.curvet.benchmarks.bench.problems.Reference;
import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The problems that a run's options choose. At least one of the suite and the folder is present.
 *
 * @param suite a suite's name
 * @param sif a folder of SIF files
 * @param overrides values for the files' parameters
 * @param patterns names of problems, in which * and ? are wildcards; none for all problems
 */
public record Selection(
        Optional<String> suite, Optional<Path> sif, Map<String, String> overrides, List<String> patterns) {
    /** The problems, after telling of each one that is skipped and why. */
    public List<Instance> instances(Consumer<String> skipped) throws IOException {
        Optional<StandardSuite> cutest = suite.flatMap(StandardSuite::named).filter(StandardSuite::needsSif);
        if (sif.isEmpty()) {
            return builtIn(cutest.isPresent());
        }
        if (suite.isPresent() && cutest.isEmpty()) {
            Catalog.instances(suite.get()); // a mistyped name deserves its suggestion
            throw new InputException("suite " + suite.get() + " uses no SIF files; give --suite or --sif alone");
        }
        Map<String, Path> files = SifFiles.list(sif.get());
        List<String> names = cutest.map(standard ->
                        standard.references().stream().map(Reference::name).toList())
                .orElse(List.copyOf(files.keySet()));
        return fromFiles(matching(names), files, skipped);
    }

    private List<Instance> builtIn(boolean needsSif) {
        String name = suite.orElseThrow(
                () -> new InputException("give --suite NAME or --sif DIR; 'curvet list' shows the suites"));
        if (needsSif) {
            throw new InputException("suite " + name + " needs CUTEst's SIF files, which Curvet does not ship;"
                    + " add --sif DIR with the folder that holds them (see docs/benchmarks.md)");
        }
        if (!overrides.isEmpty()) {
            throw new InputException("--param applies to SIF files only");
        }
        List<Instance> all = Catalog.instances(name);
        List<String> chosen =
                matching(all.stream().map(instance -> instance.problem().name()).toList());
        return all.stream()
                .filter(instance -> chosen.contains(instance.problem().name()))
                .toList();
    }

    private List<Instance> fromFiles(List<String> names, Map<String, Path> files, Consumer<String> skipped) {
        SifFiles reader = new SifFiles(overrides);
        List<Instance> instances = new ArrayList<>();
        for (String name : names) {
            try {
                instances.add(fromFile(name, files, reader));
            } catch (InputException e) {
                skipped.accept(String.valueOf(e.getMessage()));
            }
        }
        if (!instances.isEmpty()) {
            reader.requireOverridesUsed();
        }
        return instances;
    }

    private Instance fromFile(String name, Map<String, Path> files, SifFiles reader) {
        Path file = files.get(name);
        if (file == null) {
            throw new InputException(name + ".SIF: it is not in " + sif.orElseThrow());
        }
        Instance instance = reader.read(file);
        if (!suite.orElse(instance.suite()).equals(instance.suite())) {
            throw new InputException(file + ": with n = " + instance.problem().dimension() + ", its size or its values"
                    + " are not those of the suite's " + name + "; --sif without --suite runs it as it is");
        }
        return instance;
    }

    private List<String> matching(List<String> names) {
        Set<String> chosen = new HashSet<>(patterns.isEmpty() ? names : List.of());
        for (String pattern : patterns) {
            List<String> matches = names.stream()
                    .filter(Names.wildcards(pattern, sif.isEmpty()))
                    .toList();
            if (matches.isEmpty()) {
                throw Names.unknown("problem", pattern, names);
            }
            chosen.addAll(matches);
        }
        return names.stream().filter(chosen::contains).toList();
    }
}
