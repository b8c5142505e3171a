package dev.curvet.benchmarks.results;

import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.benchmarks.problems.StandardSuite;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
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

    History place(History history, Path file) {
        ProblemId problem = history.id().problem();
        return problem.suite().equals(HistoriesFile.NO_SUITE)
                ? history.as(history.id().inSuite(suiteOf(problem, file)))
                : history;
    }

    private String suiteOf(ProblemId problem, Path file) {
        List<String> beside = suitesWith(problem, given);
        List<String> known = suitesWith(problem, standard);
        if (stated.isPresent()) {
            return beside.contains(stated.get()) || known.contains(stated.get()) ? stated.get() : OTHER;
        }
        if (beside.size() > 1) {
            throw new InputException(file + " does not name its suite, and " + problem.name() + " is in "
                    + String.join(" and ", beside) + "; give --suite, or add a column named suite");
        }
        String suite =
                Stream.concat(beside.stream(), known.stream()).findFirst().orElse(OTHER);
        if (!suite.equals(OTHER)) {
            notes.accept("Histories that name no suite are taken to be of " + suite
                    + ", whose problems' names they have; --suite says otherwise.");
        }
        return suite;
    }

    private static List<String> suitesWith(ProblemId problem, Set<ProblemId> problems) {
        return problems.stream()
                .filter(other -> other.name().equals(problem.name()) && other.dimension() == problem.dimension())
                .map(ProblemId::suite)
                .toList();
    }
}
