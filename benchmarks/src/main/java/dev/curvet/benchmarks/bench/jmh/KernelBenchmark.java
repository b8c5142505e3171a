package dev.curvet.benchmarks.bench.jmh;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Each hand-written kernel against ojAlgo. They take turns in short bursts, so that a busy machine slows both alike.
 * The figure to read is {@code speedup}: ojAlgo's time over the kernel's, on whichever store suits ojAlgo better.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 3)
@Measurement(iterations = 1, time = 1)
public class KernelBenchmark {
    /** A burst repeats the work about this many times over the square of the size, to dwarf the clock's own cost. */
    private static final int BURST = 2000;

    @Param
    public DenseKernel kernel = DenseKernel.CHOLESKY;

    @Param({"2", "10", "24", "50", "100"})
    public int n;

    private DenseKernel.Contest contest = kernel.contest(1);

    /** The ratios of time in each turn. JMH adds a counter up over iterations and forks, so there is one of each. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Ratios {
        private final List<DescriptiveStatistics> byStore = new ArrayList<>();

        @Setup(Level.Iteration)
        public void clear() {
            byStore.clear();
        }

        void add(int store, double ratio) {
            if (store == byStore.size()) {
                byStore.add(new DescriptiveStatistics());
            }
            byStore.get(store).addValue(ratio);
        }

        public double speedup() {
            return byStore.stream()
                    .mapToDouble(ratios -> ratios.getPercentile(50))
                    .min()
                    .orElse(Double.NaN);
        }
    }

    @Setup
    public void prepare() {
        contest = kernel.contest(n);
    }

    @Benchmark
    public void turn(Ratios ratios, Blackhole sink) {
        for (int store = 0; store < contest.byOjAlgo().size(); store++) {
            double byHand = burst(contest.byHand(), sink);
            ratios.add(store, burst(contest.byOjAlgo().get(store), sink) / byHand);
        }
    }

    private double burst(Supplier<?> work, Blackhole sink) {
        long start = System.nanoTime();
        for (int repeat = 0; repeat <= BURST / n / n / kernel.matrices(); repeat++) {
            sink.consume(work.get());
        }
        return (double) (System.nanoTime() - start);
    }
}
