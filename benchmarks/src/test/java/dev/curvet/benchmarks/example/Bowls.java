package dev.curvet.benchmarks.example;

import dev.curvet.benchmarks.Suite;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.hessian.Bounds;
import java.util.List;

public final class Bowls implements Suite {
    @Override
    public String name() {
        return "bowls";
    }

    @Override
    public List<TestProblem> problems() {
        return List.of(
                TestProblem.of("round", x -> Math.cosh(x[0] - 1) + Math.cosh(x[1]), new double[] {0, 2})
                        .withReference(2),
                TestProblem.of("fenced", x -> x[0] * x[0] + 10 * x[1] * x[1], new double[] {3, 1})
                        .withBounds(Bounds.of(new double[] {1, -5}, new double[] {5, 5})));
    }
}
