package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.archive.Incumbent;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The samples of one search: the lowest, and the recent ones that a new model takes over. Sentinels count as failed. */
public final class SampleHistory {
    /** The most samples that are kept for a new model to begin with. */
    public static final int KEPT = 400;

    /** Fewer are kept if their outputs are more numbers than this. */
    public static final int KEPT_OUTPUTS = 4_000_000;

    /** The function's range nearby is that of this many times n + 1 samples. */
    private static final int NEARBY = 4;

    private final List<Sample> recent = new ArrayList<>();
    private final List<Runnable> arrivals = new ArrayList<>();
    private final Merit merit;
    private Incumbent lowest = Incumbent.lowest();
    private Consumer<Sample> observer = sample -> {};

    private double ceiling = Double.POSITIVE_INFINITY;

    public SampleHistory(Merit merit) {
        this.merit = merit;
    }

    /** Evaluates points, and ranks their samples without keeping them. */
    public Task<List<Sample>> peek(List<double[]> points) {
        return Task.evaluate(points)
                .map(samples -> merit.roles().isConstrained()
                        ? samples.stream().map(merit::rank).toList()
                        : samples);
    }

    /** Evaluates points, and adds their samples. */
    public Task<List<Sample>> evaluate(List<double[]> points) {
        return peek(points).map(samples -> {
            List<Sample> screened = new ArrayList<>(samples.size());
            for (Sample sample : samples) {
                screened.add(screen(sample));
            }
            screened.forEach(this::add);
            return screened;
        });
    }

    /**
     * Starts an evaluation without waiting for it. Its sample is held back until {@link #admitArrivals}, so a check that
     * is under way meanwhile sees the history as it stood, with its own samples alone added.
     *
     * @param onAdmission hears of the sample once it is added
     */
    public Task<Task.Unit> send(double[] point, Consumer<Sample> onAdmission) {
        return Task.fork(Task.evaluate(List.of(point))
                .map(samples -> arrivals.add(() -> {
                    Sample sample = screen(merit.rank(samples.get(0)));
                    add(sample);
                    onAdmission.accept(sample);
                })));
    }

    public boolean hasArrivals() {
        return !arrivals.isEmpty();
    }

    /** Adds the samples of the points that were {@linkplain #send sent} and have come back. */
    public void admitArrivals() {
        arrivals.forEach(Runnable::run);
        arrivals.clear();
    }

    /** Evaluates points whose samples count for the lowest, but are not shown to a model. */
    public Task<List<Sample>> probe(List<double[]> points) {
        return probe(points, any -> true);
    }

    /** The same, where only some samples may become the lowest. */
    public Task<List<Sample>> probe(List<double[]> points, Predicate<Sample> eligible) {
        return peek(points).map(samples -> {
            samples.stream().filter(eligible).forEach(lowest::offer);
            return samples.stream().map(this::screen).toList();
        });
    }

    /** Begins to look for sentinels above a sample and the spread of the values around it. */
    public void beginAt(Sample sample, double spread) {
        ceiling = goal(sample) + spread;
    }

    /** Under constraints the merit moves, so sentinels are told by the goal. */
    private double goal(Sample sample) {
        return merit.isConstrained() && !sample.failed() ? merit.roles().goalOf(sample.outputs()) : sample.value();
    }

    private Sample screen(Sample sample) {
        if (sample.failed() || goal(sample) <= ceiling) {
            return sample;
        }
        double[] values = recent.stream()
                .filter(one -> !one.failed())
                .mapToDouble(this::goal)
                .toArray();
        int from = Math.max(0, values.length - NEARBY * (sample.point().length + 1));
        double[] nearby = Arrays.copyOfRange(values, from, values.length);
        if (!SentinelFilter.isPenalty(
                goal(sample),
                ceiling,
                Math.min(goal(lowest()), Arrays.stream(nearby).min().orElse(ceiling)),
                nearby)) {
            return sample;
        }
        reject(goal(sample));
        return sample.withValue(Double.NaN);
    }

    /** Counts the recent samples that have a penalty's value as failed. */
    private void reject(double penalty) {
        recent.replaceAll(sample -> goal(sample) == penalty ? sample.withValue(Double.NaN) : sample);
    }

    /**
     * Takes the merits as they now are. Another sample becomes the lowest only if it is nearer feasibility too, since a
     * penalty that has fallen with the multipliers nearby says nothing of places far away.
     */
    public void rankAgain() {
        if (merit.isConstrained()) {
            Sample before = merit.rank(lowest());
            recent.replaceAll(merit::rank);
            preferForNow(before);
            recent.stream()
                    .filter(sample -> sample.value() < before.value() && merit.isLessInfeasible(sample, before))
                    .forEach(lowest::offer);
        }
    }

    /**
     * Gives a smoothed sample its outputs back, which a model of the value alone leaves out. They are those of the last
     * centre or a recent sample at its point. If there is none, the lowest sample stands in.
     */
    public Sample withOutputs(Sample smoothed, Sample lastCenter) {
        if (smoothed.hasOutputs() || smoothed.failed() || !lastCenter.hasOutputs()) {
            return smoothed;
        }
        double[] x = smoothed.point();
        return Stream.concat(Stream.of(lastCenter), recent.stream())
                .filter(sample -> sample.hasOutputs() && !sample.failed() && Arrays.equals(sample.point(), x))
                .findFirst()
                .map(sample -> merit.smoothedTo(sample, smoothed.value()))
                .orElseGet(this::lowest);
    }

    /** Takes a sample for the lowest until one is lower. */
    public void preferForNow(Sample sample) {
        lowest = Incumbent.lowest();
        lowest.offer(sample);
    }

    /** Forgets all samples but the lowest. */
    public void forgetRecent() {
        recent.clear();
        recent.add(lowest());
    }

    public void add(Sample sample) {
        lowest.offer(sample);
        recent.add(sample);
        if (recent.size() > Vectors.clamp((double) KEPT_OUTPUTS / Math.max(sample.outputCount(), 1), 2, KEPT)) {
            recent.remove(0);
        }
        observer.accept(sample);
    }

    /** Shows the recent samples, and all that follow, to an observer in place of the last. */
    public void showTo(Consumer<Sample> next) {
        observer = next;
        recent.forEach(next);
    }

    public List<Sample> recent() {
        return List.copyOf(recent);
    }

    public boolean hasValue() {
        return lowest.sample().isPresent();
    }

    public Sample lowest() {
        return lowest.sample().orElseThrow();
    }
}
