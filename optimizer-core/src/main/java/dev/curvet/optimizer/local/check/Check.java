package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.noise.NoiseProbe;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.ValueError;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.task.Task;
import java.util.stream.IntStream;

/** Judges a point by fresh evaluations: a smooth fit by its Jacobian, and whatever that leaves open by its curvature. */
public final class Check {
    /** A stencil is laid at most this many times, while it shows that it lay along the wrong constraints. */
    private static final int LAYINGS = 3;

    private final SearchState state;
    private final NoiseProbe probe;
    private final Region settled;
    private final double[][] guess;
    private final ValueError error;

    /**
     * Prepares to check a region's centre.
     *
     * @param guess the loop's last Hessian in that region, which only decides where the stencil is laid first
     */
    public Check(SearchState state, NoiseProbe probe, Region settled, double[][] guess, ValueError error) {
        this.state = state;
        this.probe = probe;
        this.settled = settled;
        this.guess = guess;
        this.error = error;
    }

    public Task<Finding> run() {
        Scalarization goal = state.merit().goal();
        boolean free =
                IntStream.range(0, state.merit().constraints().count()).noneMatch(state.binding(settled.center()));
        if (!goal.isFit() || goal.hasKinks() || !free) {
            return byCurvature(settled, guess, error, LAYINGS);
        }
        return new JacobianCheck(state, probe, settled, guess, error)
                .run()
                .then(found -> found.kind() == Finding.Verdict.UNCERTAIN
                        ? byCurvature(settled.movedTo(found.center()), guess, found.error(), LAYINGS)
                        : Task.done(found));
    }

    private Task<Finding> byCurvature(Region region, double[][] hessian, ValueError known, int left) {
        CurvatureCheck check = new CurvatureCheck(state, region, hessian, known);
        return check.run().then(found -> {
            if (left == 1 || found.kind() == Finding.Verdict.DESCENT || !check.wasMislaid()) {
                return Task.done(found);
            }
            state.stepper().settlePenalty();
            state.history().rankAgain();
            Sample center = state.merit().rank(region.center());
            return byCurvature(
                    region.movedTo(center),
                    hessian,
                    ValueError.of(state, center, found.error().outputs(), 0),
                    left - 1);
        });
    }
}
