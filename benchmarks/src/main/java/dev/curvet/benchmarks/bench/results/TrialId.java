package dev.curvet.benchmarks.bench.results;

import java.util.Comparator;

/** One attempt at one problem. The seed is text, because other tools name their repetitions as they like. */
public record TrialId(Contender contender, ProblemId problem, String seed) {
    public static final Comparator<TrialId> ORDER = Comparator.comparing(TrialId::contender, Contender.ORDER)
            .thenComparingInt(id -> id.seed().length())
            .thenComparing(TrialId::seed)
            .thenComparing(TrialId::problem, ProblemId.ORDER);

    TrialId inSuite(String suite) {
        return new TrialId(contender, new ProblemId(suite, problem.name(), problem.dimension()), seed);
    }

    TrialId bySolver(String solver) {
        return new TrialId(new Contender(solver, contender.batch(), contender.recorded()), problem, seed);
    }

    public String label() {
        return contender.label() + " on " + problem.name() + ", seed " + seed;
    }
}
