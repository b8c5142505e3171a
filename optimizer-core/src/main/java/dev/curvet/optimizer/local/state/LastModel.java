package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.merit.OutputQuadratics;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The last fit of the run's best search, which is all that a run knows of its point if it is cut short. */
public final class LastModel {
    private @Nullable SearchProblem whole;
    private @Nullable Snapshot latest;
    private @Nullable Snapshot ofEarlierSearches;
    private @Nullable EvaluationCount count;
    private long firstFitAt;

    /**
     * A fit, in its region's local coordinates.
     *
     * @param outputs the model of each output, if the search has those
     */
    public record Snapshot(
            SearchState state,
            Region region,
            QuadraticModel quadratic,
            @Nullable OutputQuadratics outputs) {}

    /** Names the run's own problem. The searches that it poses in other variables or of other outputs do not count. */
    public void follow(SearchProblem problem) {
        whole = problem;
    }

    void keep(Snapshot fit) {
        if (count == null) {
            count = fit.state.count();
            firstFitAt = count.total();
        }
        boolean usable = Quadratics.isUsable(fit.quadratic) && (fit.outputs == null || fit.outputs.isFinite());
        if (usable && fit.state.problem().equals(whole)) {
            if (latest != null && !latest.state.history().equals(fit.state.history())) {
                ofEarlierSearches = best().orElse(null);
            }
            latest = fit;
        }
    }

    /** Returns whether every evaluation so far came before the first fit. */
    public boolean hasTakenNoStep() {
        return count == null || count.total() == firstFitAt;
    }

    /** Returns the last fit of the search whose centre is best. */
    public Optional<Snapshot> best() {
        return Stream.concat(Stream.ofNullable(latest), Stream.ofNullable(ofEarlierSearches))
                .min((a, b) -> a.state.run().feasibility().compareRanked(a.region.center(), b.region.center()));
    }
}
