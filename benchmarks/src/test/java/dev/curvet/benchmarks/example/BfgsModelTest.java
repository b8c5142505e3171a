package dev.curvet.benchmarks.example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Models;
import dev.curvet.optimizer.Minimizer;
import dev.curvet.optimizer.Problem;
import dev.curvet.optimizer.Result;
import org.junit.jupiter.api.Test;

/** The manual's model uses only what is exported. */
class BfgsModelTest {
    @Test
    void costsAboutAsMuchAsTheBuiltInGsh() {
        assertThat(cost(BfgsModel.FACTORY)).isLessThan(1.2 * cost(Models.gsh()));
    }

    /** The geometric mean of the evaluations that come within 1e-5 of the way to the least value. */
    private static double cost(ModelFactory model) {
        return Math.exp(StandardSuite.MORE_WILD.problems().stream()
                .mapToDouble(problem -> Math.log(evaluations(model, problem)))
                .average()
                .orElseThrow());
    }

    private static int evaluations(ModelFactory model, TestProblem problem) {
        double least = problem.reference().orElseThrow();
        double target = least + 1e-5 * (problem.objective().value(problem.start()) - least);
        int budget = 100 * (problem.start().length + 1);
        Result result = Minimizer.builder()
                .model(model)
                .targetValue(target)
                .maxEvaluations(budget)
                .build()
                .minimize(problem.objective(), Problem.startingAt(problem.start()));
        return result.value() <= target ? result.evaluations() : 2 * budget;
    }
}
