package dev.curvet.optimizer.local;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.check.Finding;
import dev.curvet.optimizer.local.check.Surroundings;
import dev.curvet.optimizer.local.check.ValleyWalk;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.Termination.Cause;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a point must show, besides passing the check, before a search may end there. A stencil cannot tell a minimum
 * from a plateau, or from the floor of a valley that bends away from it.
 */
final class LookAround {
    /** A quadratic that predicts every sample to this share of its rise leaves no other basin to look for. */
    private static final double EXACT = 1e-4;

    /** It must have been tried this many scales away. */
    private static final double AFAR = 0.2;

    /** A fit is tight if a move of one scale multiplies its loss by this. */
    private static final double TIGHT = 25;

    private final SearchState state;
    private final Finding finding;
    private final Drift drift;
    private final Sample center;
    private final Surroundings around;

    /** The search's answer, or else a lower sample, which may lie in another basin. */
    record Outlook(Optional<Answer> answer, Sample lower, boolean far) {}

    LookAround(SearchState state, Finding finding, Drift drift) {
        this.state = state;
        this.finding = finding;
        this.drift = drift;
        this.center = finding.center();
        this.around = new Surroundings(state, center, finding.margin());
    }

    Task<Outlook> run() {
        boolean idle = finding.valleys().hasFlat() && !state.isNoisy();
        return (idle ? around.findIneffective() : Task.done(List.<Integer>of())).then(ineffective -> new ValleyWalk(
                        state, finding)
                .run(ineffective)
                .then(walk -> walk.lower().isPresent()
                        ? Task.done(new Outlook(Optional.empty(), walk.lower().get(), false))
                        : scan(ineffective, runaways(walk), walk.conclusive())));
    }

    /** The variables that a walk found on a plateau, and those of its valleys that have grown for ever less gain. */
    private List<Integer> runaways(ValleyWalk.Outcome walk) {
        return Stream.concat(
                        walk.runaways().stream(),
                        walk.loose().isEmpty()
                                ? Stream.empty()
                                : drift.runaways(center).stream().filter(walk.loose()::contains))
                .distinct()
                .sorted()
                .toList();
    }

    private Task<Outlook> scan(List<Integer> ineffective, List<Integer> runaways, boolean conclusive) {
        boolean scans = state.problem().scans() && !state.isNoisy() && mayHaveLowerGround();
        return (scans ? around.scan(ineffective, this::predicted) : Task.done()).map(scanned -> {
            if (scans && around.foundLower()) {
                return new Outlook(Optional.empty(), state.history().lowest(), true);
            }
            Answer answer = !runaways.isEmpty()
                    ? Answer.runningOff(center, runaways).with(finding.margin(), ineffective)
                    : conclusive
                            ? Answer.converged(finding, ineffective)
                            : new Answer(
                                    center,
                                    Cause.STALLED,
                                    "The best point lies in a valley so gentle that the error of the values may hide its slope.");
            return new Outlook(Optional.of(answer), center, false);
        });
    }

    /** A scan is in vain beside a misfit of 0, on a quadratic, and where it cannot meet an equality. */
    private boolean mayHaveLowerGround() {
        Merit merit = state.merit();
        boolean perfect = finding.vanished()
                && (merit.goal().isFit() || !finding.valleys().hasFlat());
        return !perfect && !merit.constraints().hasEquality() && !isTightFit() && !isQuadratic();
    }

    /** Whether a fit to ample data is so close that a move of any variable by its scale would multiply the loss. */
    private boolean isTightFit() {
        double[] x = center.point();
        return state.merit().goal().isFit()
                && state.merit().roles().goalCount(center) > 2 * x.length
                && !finding.valleys().hasFlat()
                && IntStream.range(0, x.length).allMatch(i -> {
                    double[] moved = Vectors.with(x, i, x[i] + state.scales().scale(x, i));
                    return predicted(center.withPoint(moved)) > TIGHT * center.value();
                });
    }

    /** Whether the check's quadratic predicts all the recent samples, and some of them lie far away. */
    private boolean isQuadratic() {
        List<Sample> recent = state.history().recent();
        double slack = finding.margin() + EXACT * EXACT * state.relief(center);
        return !finding.valleys().hasFlat()
                && recent.stream().anyMatch(sample -> state.scales().distance(center.point(), sample.point()) >= AFAR)
                && recent.stream()
                        .allMatch(sample -> Math.abs(predicted(sample) - sample.value())
                                <= EXACT * Math.abs(sample.value() - center.value()) + slack);
    }

    private double predicted(Sample sample) {
        return finding.model().valueAt(finding.region().toLocal(sample.point()));
    }
}
