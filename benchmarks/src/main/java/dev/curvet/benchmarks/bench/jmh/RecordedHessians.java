package dev.curvet.benchmarks.bench.jmh;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.Scalable;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Models;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.Minimizer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The reuse model, keeping the Hessians that it fits in a run. They are what the solver diagonalizes. */
final class RecordedHessians implements ModelFactory {
    static final int KEPT = 16;

    private final List<double[][]> hessians = new ArrayList<>();

    private RecordedHessians() {}

    /** Returns Hessians from all along 10 (n + 1) evaluations of Rosenbrock's function, each with a largest entry of 1. */
    static List<double[][]> of(int n) {
        RecordedHessians model = new RecordedHessians();
        TestProblem problem = Scalable.ROSENBROCK.problem(n);
        Minimizer.builder()
                .model(model)
                .maxEvaluations(10 * (n + 1))
                .build()
                .minimize(problem.objective(), problem.start());
        return IntStream.range(0, KEPT)
                .mapToObj(k -> model.hessians.get((2 * k + 1) * model.hessians.size() / (2 * KEPT)))
                .map(hessian -> Matrices.over(hessian, Matrices.maxAbs(hessian)))
                .toList();
    }

    @Override
    public String name() {
        return "recorded";
    }

    @Override
    public LocalModel create(Region first, QuadraticModel guess, Noise noise) {
        LocalModel reuse = Models.reuse().create(first, guess, noise);
        return new LocalModel() {
            @Override
            public void observe(Sample sample) {
                reuse.observe(sample);
            }

            @Override
            public List<double[]> missing(Region region, int width) {
                return reuse.missing(region, width);
            }

            @Override
            public QuadraticModel fit(Region region) {
                QuadraticModel model = reuse.fit(region);
                hessians.add(model.hessian());
                return model;
            }

            @Override
            public List<double[]> repairs(int count) {
                return reuse.repairs(count);
            }
        };
    }
}
