package dev.curvet.benchmarks.run;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.problems.Instance;
import dev.curvet.benchmarks.results.Contender;
import dev.curvet.benchmarks.results.ProblemId;
import dev.curvet.benchmarks.results.TrialId;

/** A trial that is still to be run. Seeds count from 1. */
public record Task(Solver solver, Instance instance, int seed, Rules rules) {
    TrialId id() {
        TestProblem problem = instance.problem();
        return new TrialId(
                new Contender(solver.name(), rules.batch(), false),
                new ProblemId(instance.suite(), problem.name(), problem.dimension()),
                Integer.toString(seed));
    }
}
