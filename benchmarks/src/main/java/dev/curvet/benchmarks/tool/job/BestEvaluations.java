package dev.curvet.benchmarks.tool.job;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.RecordedRun;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The best evaluations of a journal. A journal does not say why a new part began: perhaps only the workers changed, and
 * perhaps the bounds, the limits or the loss. So a better row of an earlier part is set beside the latest part's best,
 * and does not replace it.
 */
public final class BestEvaluations {
    private final RecordedRun run;
    private final List<Sample> samples;
    private final double[] violations;
    private final int[] parts;

    /** Orders evaluations by their indices: the feasible first, by their values, and then the least infeasible. */
    private final Comparator<Integer> asRecorded;

    /** The last part in which a call succeeded. */
    private final int latestPart;

    public BestEvaluations(RecordedRun run, Goal goal, double tolerance) {
        this.run = run;
        this.samples = run.samplesWithoutOutputs().subList(0, run.searchEvaluations());
        this.violations = run.violations();
        this.parts = run.parts();
        double sign = goal == Goal.MAXIMIZE ? -1 : 1;
        this.asRecorded = Comparator.<Integer>comparingDouble(i -> Math.max(violations[i], tolerance))
                .thenComparingDouble(i -> sign * samples.get(i).value());
        this.latestPart = successes().map(i -> parts[i]).max().orElse(0);
    }

    private IntStream successes() {
        return IntStream.range(0, samples.size()).filter(i -> !samples.get(i).failed());
    }

    /** The latest part's best evaluation with its outputs, if any succeeded. */
    public Optional<Sample> best() {
        return successes().boxed().min(ranking()).map(run.samples()::get);
    }

    /** The best of the earlier parts, if as it was recorded it is better than all of the latest. */
    public Optional<Sample> earlierBest() {
        return successes()
                .boxed()
                .min(asRecorded.thenComparingInt(i -> -parts[i]))
                .filter(i -> parts[i] < latestPart)
                .map(samples::get);
    }

    /** The number, from 1, of the latest part's first evaluation. */
    public int resumedAt() {
        return 1 + (int) IntStream.of(parts).filter(part -> part < latestPart).count();
    }

    private Comparator<Integer> ranking() {
        Comparator<Integer> latestFirst = Comparator.comparing(i -> parts[i] < latestPart);
        return earlierBest().isPresent() ? latestFirst.thenComparing(asRecorded) : asRecorded;
    }

    /** The way to the {@link #best}. */
    public Trace trace() {
        Comparator<Integer> ranking = ranking();
        Trace trace = new Trace();
        int best = -1;
        for (int i = 0; i < samples.size(); i++) {
            if (!samples.get(i).failed() && (best < 0 || ranking.compare(i, best) < 0)) {
                best = i;
            }
            if (best >= 0) {
                Sample sample = samples.get(best);
                trace.add(i + 1, sample.value(), violations[best], sample.point());
            }
        }
        return trace;
    }
}
