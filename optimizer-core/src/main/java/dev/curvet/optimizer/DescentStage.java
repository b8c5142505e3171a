package dev.curvet.optimizer;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.engine.Engine;
import java.util.List;
import java.util.Optional;

/** The stage in which the engine searches, until it ends by a rule of its own or a value reaches the target. */
record DescentStage(Engine engine, Plan plan, Tally tally) implements Stage {
    @Override
    public double[][] propose() {
        List<double[]> free = engine.propose();
        double[][] points = new double[free.size()][];
        for (int i = 0; i < points.length; i++) {
            points[i] = plan.free().expand(free.get(i));
        }
        return points;
    }

    @Override
    public void absorb(double[] values) {
        engine.absorb(values);
    }

    @Override
    public Optional<Verdict> verdict() {
        if (reachedTarget()) {
            double target = plan.options().targetValue().orElseThrow();
            return Optional.of(new Verdict(Status.TARGET_REACHED, "A value reached the target of " + target + "."));
        }
        return engine.ending().map(Verdict::of);
    }

    @Override
    public Sample solution() {
        return smoothedSolution().orElseGet(tally::best);
    }

    /** Under noise, returns the fit's choice, unless a value has reached the target. */
    Optional<Sample> smoothedSolution() {
        return engine.smoothedBest()
                .filter(unused -> !reachedTarget())
                .map(best ->
                        Sample.of(plan.free().expand(best.point()), plan.sense().orient(best.value())));
    }

    private boolean reachedTarget() {
        return plan.reachesTarget(tally.best().value());
    }
}
