package dev.curvet.benchmarks.bench.results;

import dev.curvet.benchmarks.bench.problems.Reference;
import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.io.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Joins the results of several runs and tools. */
public final class Merger {
    private final Map<TrialId, History> merged = new LinkedHashMap<>();
    private final Consumer<String> notes;

    private Merger(Consumer<String> notes) {
        this.notes = notes;
    }

    /**
     * Reads files and folders. A trial that two of them hold alike counts once; if they hold it differently, the later
     * one's solver is renamed after its path, so that two versions of a solver can be compared.
     *
     * @param suite the suite of histories that name none
     * @param notes hears what was assumed, perhaps more than once
     */
    public static List<History> merge(List<Path> paths, Optional<String> suite, Consumer<String> notes)
            throws IOException {
        List<Source> sources = new ArrayList<>();
        for (Path path : paths) {
            sources.addAll(Source.find(path, notes));
        }
        SuiteFinder finder = new SuiteFinder(suite, placedProblems(sources), notes);
        Merger merger = new Merger(notes);
        Set<ProblemId> constrained = constrainedProblems(sources);
        for (Source source : sources) {
            merger.add(
                    source.path(),
                    source.histories().stream()
                            .map(history -> place(history, source, finder, constrained))
                            .toList());
        }
        if (merger.merged.isEmpty()) {
            throw new InputException("there is no finished trial to report on");
        }
        return List.copyOf(merger.merged.values());
    }

    private static History place(History history, Source source, SuiteFinder finder, Set<ProblemId> constrained) {
        History placed = finder.place(history, source.path());
        ProblemId problem = placed.id().problem();
        if (constrained.contains(problem) && source.withoutViolation().contains(history.id())) {
            throw new InputException(source.path() + ": " + problem.name() + " of " + problem.suite()
                    + " has constraints, so each value of "
                    + history.id().contender().solver() + " on it needs its violation, in a column of that name");
        }
        return placed;
    }

    private static Set<ProblemId> constrainedProblems(List<Source> sources) {
        Stream<ProblemId> standard = Arrays.stream(StandardSuite.values()).flatMap(suite -> suite.references().stream()
                .filter(Reference::isConstrained)
                .map(known -> new ProblemId(suite.label(), known.name(), known.dimension())));
        Stream<ProblemId> run = sources.stream()
                .flatMap(source -> source.histories().stream())
                .filter(history -> history.account()
                        .filter(account -> account.setting().constraints() > 0)
                        .isPresent())
                .map(history -> history.id().problem());
        return Stream.concat(standard, run).collect(Collectors.toSet());
    }

    private static Set<ProblemId> placedProblems(List<Source> sources) {
        return sources.stream()
                .flatMap(source -> source.histories().stream())
                .map(history -> history.id().problem())
                .filter(problem -> !problem.suite().equals(HistoriesFile.NO_SUITE))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private void add(Path path, List<History> histories) {
        Set<String> clashing = histories.stream()
                .filter(history -> !merged.getOrDefault(history.id(), history)
                        .improvements()
                        .equals(history.improvements()))
                .map(history -> history.id().contender().solver())
                .collect(Collectors.toSet());
        for (History history : histories) {
            TrialId id = history.id();
            String solver = id.contender().solver();
            if (clashing.contains(solver)) {
                id = id.bySolver(solver + " [" + path + "]");
                notes.accept(path + " holds other results of " + solver + " for the same trials; they appear as "
                        + id.contender().solver() + ".");
            }
            merged.merge(id, history.as(id), (first, second) -> first.account().isPresent() ? first : second);
        }
    }
}
