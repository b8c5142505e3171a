package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.merit.OutputQuadratics;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a run knows of its point if it is cut short: the last fit of its best search, and its latest samples. */
public final class LastModel {
    /** Beyond this many variables a fit from scratch would take too long, so no samples are kept for one. */
    private static final int MOST_FOR_SAMPLES = 200;

    private final RunState run;
    private final Deque<Sample> recent = new ArrayDeque<>();
    private @Nullable SearchProblem whole;
    private @Nullable Snapshot latest;
    private @Nullable Snapshot ofEarlierSearches;
    private @Nullable WallSlopes walls;
    private long firstFitAt = Long.MAX_VALUE;
    private long latestFitAt;

    /**
     * A fit, in its region's local coordinates.
     *
     * @param models gives the model of each output, if the search has those
     */
    public record Snapshot(
            SearchState state,
            Region region,
            QuadraticModel quadratic,
            @Nullable Supplier<OutputQuadratics> models) {
        public @Nullable OutputQuadratics outputs() {
            return models == null ? null : models.get();
        }

        public boolean isUsable() {
            OutputQuadratics outputs = outputs();
            return Quadratics.isUsable(quadratic) && (outputs == null || outputs.isFinite());
        }
    }

    LastModel(RunState run) {
        this.run = run;
    }

    /** Names the run's own problem. The searches that it poses in other variables or of other outputs do not count. */
    public void follow(SearchProblem problem) {
        whole = problem;
        List<Sample> earlier = problem.earlier();
        earlier.subList(Math.max(earlier.size() - SampleHistory.KEPT, 0), earlier.size())
                .forEach(this::note);
    }

    public void note(Sample sample) {
        if (problem().dimension() <= MOST_FOR_SAMPLES && !sample.failed()) {
            recent.addLast(sample);
            if (recent.size() > Math.min(SampleHistory.KEPT, SampleHistory.KEPT_OUTPUTS / sample.outputCount())) {
                recent.removeFirst();
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // a problem that a search poses is never the run's own
    void keep(Snapshot fit) {
        firstFitAt = Math.min(firstFitAt, run.count().total());
        if (fit.state.problem() == whole) {
            if (latest != null && !latest.state.history().equals(fit.state.history())) {
                ofEarlierSearches = best().orElse(null);
                walls = null;
            }
            walls = walls == null ? new WallSlopes(fit.state.problem()) : walls;
            walls.note(fit);
            latest = fit;
            latestFitAt = run.count().total();
        }
    }

    public SearchProblem problem() {
        return Objects.requireNonNull(whole);
    }

    public RunState run() {
        return run;
    }

    public List<Sample> recent() {
        return List.copyOf(recent);
    }

    /** Returns whether every evaluation so far came before the first fit. */
    public boolean hasTakenNoStep() {
        return run.count().total() <= firstFitAt;
    }

    /** Returns whether the loop was still fitting when the run ended, or no more than a stencil and a round before. */
    public boolean isCurrent() {
        return run.count().total() - latestFitAt
                <= problem().dimension() + problem().batchSize();
    }

    /** Returns the last fit of the search whose centre is best. */
    public Optional<Snapshot> best() {
        Snapshot restored = latest == null || walls == null ? null : walls.restore(latest);
        return Stream.concat(Stream.ofNullable(restored), Stream.ofNullable(ofEarlierSearches))
                .filter(Snapshot::isUsable)
                .min((a, b) -> run.feasibility().compareRanked(a.region.center(), b.region.center()));
    }
}
