package dev.curvet.benchmarks.bench.jmh;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.Scalable;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Models;
import dev.curvet.optimizer.Minimizer;
import dev.curvet.optimizer.Result;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The model's update and the step together, for a profiler: the first 20 (n + 1) evaluations on Rosenbrock's function. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class IterationBenchmark {
    private static final int BUDGET = 20;

    /** The dimensions in which the reuse model serves. */
    @State(Scope.Thread)
    public static class Small {
        @Param({"4", "10", "16"})
        public int n;
    }

    /** Those in which the secant model does. */
    @State(Scope.Thread)
    public static class Large {
        @Param({"48", "100", "400"})
        public int n;
    }

    @Benchmark
    public Result reuse(Small size) {
        return minimize(Models.reuse(), size.n);
    }

    @Benchmark
    public Result secant(Large size) {
        return minimize(Models.secant(), size.n);
    }

    private static Result minimize(ModelFactory model, int n) {
        TestProblem problem = Scalable.ROSENBROCK.problem(n);
        return Minimizer.builder()
                .model(model)
                .maxEvaluations(BUDGET * (n + 1))
                .build()
                .minimize(problem.objective(), problem.start());
    }
}
