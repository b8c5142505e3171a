package dev.curvet.benchmarks.bench.results;

import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides to which suite a history belongs when its file does not say. */
final class SuiteFinder {
    /** The suite of problems that nothing else knows. */
    private static final String OTHER = "other";

    private final Optional<String> stated;
    private final Set<ProblemId> given;
    private final Set<ProblemId> standard = new LinkedHashSet<>();
    private final Consumer<String> notes;

    /**
     * @param stated the suite that the user named
     * @param given the problems of the results that do name their suite
     */
    SuiteFinder(Optional<String> stated, Set<ProblemId> given, Consumer<String> notes) {
        this.stated = stated;
        this.given = given;
        this.notes = notes;
        for (StandardSuite suite : StandardSuite.values()) {
            suite.references()
                    .forEach(known -> standard.add(new ProblemId(suite.label(), known.name(), known.dimension())));
        }
        Set<String> names = new LinkedHashSet<>();
        Stream.concat(given.stream(), standard.stream()).forEach(problem -> names.add(problem.suite()));
        names.add(OTHER);
        if (stated.isPresent() && !names.contains(stated.get())) {
            throw Names.unknown("suite", stated.get(), names);
        }
    }

    /** Gives the history its suite, and the letter case that its problem's name has there. */
    History place(History history, Path file) {
        TrialId id = history.id();
        return id.problem().suite().equals(HistoriesFile.NO_SUITE)
                ? history.as(new TrialId(id.contender(), identify(id.problem(), file), id.seed()))
                : history;
    }

    private ProblemId identify(ProblemId problem, Path file) {
        List<ProblemId> beside = namesakes(problem, given);
        if (stated.isEmpty() && beside.size() > 1) {
            throw new InputException(file + " does not name its suite, and " + problem.name() + " is in "
                    + beside.stream().map(ProblemId::suite).collect(Collectors.joining(" and "))
                    + "; give --suite, or add a column named suite");
        }
        Optional<ProblemId> found = Stream.concat(beside.stream(), namesakes(problem, standard).stream())
                .filter(known -> stated.orElse(known.suite()).equals(known.suite()))
                .findFirst();
        if (found.isPresent() && stated.isEmpty()) {
            notes.accept("Histories that name no suite are taken to be of "
                    + found.get().suite() + ", by their problems' names; give --suite if they are not.");
        }
        return found.orElse(new ProblemId(OTHER, problem.name(), problem.dimension()));
    }

    /** Those of this very name, or failing that those whose name differs in letter case. */
    private static List<ProblemId> namesakes(ProblemId problem, Set<ProblemId> problems) {
        List<ProblemId> alike = problems.stream()
                .filter(other ->
                        other.name().equalsIgnoreCase(problem.name()) && other.dimension() == problem.dimension())
                .toList();
        List<ProblemId> same = alike.stream()
                .filter(other -> other.name().equals(problem.name()))
                .toList();
        return same.isEmpty() ? alike : same;
    }
}
