package dev.curvet.benchmarks.bench.run;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.Disturbance;
import dev.curvet.benchmarks.bench.problems.Instance;
import dev.curvet.benchmarks.bench.results.Contender;
import dev.curvet.benchmarks.bench.results.ProblemId;
import dev.curvet.benchmarks.bench.results.TrialId;
import dev.curvet.benchmarks.io.Names;

/** A trial that is still to be run. Seeds count from 1. */
public record Task(Solver solver, Instance instance, int seed, Rules rules) {
    /** The problem as the solver meets it. All solvers meet the same one under one seed. */
    TestProblem posed() {
        TestProblem problem = instance.problem();
        return instance.disguise().pose(problem, Disturbance.seed("disguised " + problem.name(), seed));
    }

    /** With the names as they will read back from the results. */
    TrialId id() {
        TestProblem problem = instance.problem();
        return new TrialId(
                new Contender(Names.oneLine(solver.name()), rules.batch(), false),
                new ProblemId(Names.oneLine(instance.suite()), Names.oneLine(problem.name()), problem.dimension()),
                Integer.toString(seed));
    }
}
