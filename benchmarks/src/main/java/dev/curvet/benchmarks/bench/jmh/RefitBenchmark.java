package dev.curvet.benchmarks.bench.jmh;

import dev.curvet.benchmarks.bench.problems.Scalable;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.ReuseModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The kernel of an iteration on a small problem: one fit of the reuse model to scattered samples. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class RefitBenchmark {
    @Param({"4", "10", "16"})
    public int n;

    @Param({"30", "60"})
    public int points;

    private final List<Sample> samples = new ArrayList<>();

    @Setup
    public void scatter() {
        Objective objective = Scalable.ROSENBROCK.problem(n).objective();
        Random random = new Random(1);
        for (int i = 0; i < points; i++) {
            double[] x = random.doubles(n).toArray();
            samples.add(Sample.of(x, objective.value(x)));
        }
    }

    @Benchmark
    public QuadraticModel fit() {
        return ReuseModel.of(samples).fit(samples.get(0));
    }
}
