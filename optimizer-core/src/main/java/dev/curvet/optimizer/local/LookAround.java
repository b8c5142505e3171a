package dev.curvet.optimizer.local;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.check.Finding;
import dev.curvet.optimizer.local.check.Surroundings;
import dev.curvet.optimizer.local.noise.ValueError;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Optional;

/** Decides what a minimum's {@link Surroundings} must show before the search may end there. */
final class LookAround {
    /** A quadratic that predicts every sample to this share of its rise leaves no other basin to look for. */
    private static final double EXACT = 1e-4;

    /** A value below this share of the decrease is no 0 by chance, but that of a misfit which has vanished. */
    private static final double VANISHED = 1e-16;

    /** A change below this share of the value counts as none. */
    private static final double SLIGHT = 1e-12;

    private final SearchState state;
    private final Finding finding;
    private final Sample center;
    private final double decrease;
    private final Surroundings around;

    LookAround(SearchState state, Finding finding, ValueError error) {
        this.state = state;
        this.finding = finding;
        this.center = finding.region().center();
        this.decrease = state.history().decreaseTo(center);
        this.around = new Surroundings(
                state,
                center,
                error.leastGain() + SLIGHT * Math.min(decrease, Math.abs(center.value()) + EXACT * decrease));
    }

    /** Returns the answer, unless the search must go on. */
    Task<Optional<Answer>> run() {
        return (state.setup().lookFar() ? around.findRunaways(decrease) : Task.done(List.<Integer>of()))
                .then(runaways -> {
                    if (!runaways.isEmpty()) {
                        return Task.done(
                                Optional.of(Answer.runningOff(state.history().lowest(), runaways)));
                    }
                    if (finding.kind() != Finding.Kind.MINIMUM) {
                        return Task.done(Optional.empty());
                    }
                    return finding.hasFlatAxis() ? around.findIneffective().then(this::scan) : scan(List.of());
                });
    }

    private Task<Optional<Answer>> scan(List<Integer> ineffective) {
        return (state.setup().lookFar() && mayHaveLowerGround() ? around.scan(this::predicted) : Task.done())
                .map(unused -> around.foundLower()
                        ? Optional.empty()
                        : Optional.of(Answer.converged(
                                finding,
                                "A fresh stencil found neither descent nor negative curvature.",
                                ineffective,
                                ineffective.stream()
                                        .filter(around::hasSaturated)
                                        .toList())));
    }

    /** A scan is in vain beside a misfit of 0, on a quadratic, and where it cannot meet an equality. */
    private boolean mayHaveLowerGround() {
        Merit formulation = state.setup().formulation();
        boolean perfect = Math.abs(center.value()) < VANISHED * decrease
                && (formulation.goal().isFit() || !finding.hasFlatAxis());
        return !perfect && !formulation.constraints().hasEquality() && !isQuadratic();
    }

    /** Whether the check's quadratic predicts all the recent samples, and some of them are far up. */
    private boolean isQuadratic() {
        List<Sample> recent = state.history().recent();
        return !finding.hasFlatAxis()
                && recent.stream().anyMatch(sample -> sample.value() - center.value() >= decrease / 2)
                && recent.stream()
                        .allMatch(sample -> Math.abs(predicted(sample) - sample.value())
                                <= EXACT * (Math.abs(sample.value() - center.value()) + EXACT * decrease));
    }

    private double predicted(Sample sample) {
        return finding.model().valueAt(finding.region().toLocal(sample.point()));
    }
}
