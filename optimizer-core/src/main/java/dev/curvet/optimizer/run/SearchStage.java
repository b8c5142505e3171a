package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.archive.Feasibility;
import dev.curvet.optimizer.engine.Engine;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.local.state.Termination.Cause;
import java.util.List;
import java.util.Optional;

/** The stage in which the engine searches, until it ends by a rule of its own or a value reaches the target. */
record SearchStage(Engine engine, RunContext plan, Feasibility feasibility, RunStatistics statistics) implements Stage {
    @Override
    public double[][] propose() {
        return engine.propose().stream().map(plan.free()::expand).toArray(double[][]::new);
    }

    @Override
    public void absorb(List<Sample> samples) {
        engine.absorb(samples.stream().map(sample -> plan.toEngine(sample)).toList());
        if (plan.roles().isConstrained() && engine.noiseLevel().isEmpty()) {
            engine.best().map(plan::fromEngine).ifPresent(statistics::reconsider);
        }
    }

    @Override
    public boolean isAsynchronous() {
        return engine.isAsynchronous();
    }

    @Override
    public Optional<Termination> termination() {
        if (reachedTarget()) {
            double target = plan.options().targetValue().orElseThrow();
            return Optional.of(new Termination(Cause.TARGET_REACHED, "A value reached the target of " + target + "."));
        }
        return engine.termination();
    }

    @Override
    public Sample solution() {
        return smoothedSolution().orElseGet(statistics::best);
    }

    /** Under noise, returns the fit's choice, unless a value has reached the target or only another point is feasible. */
    Optional<Sample> smoothedSolution() {
        return engine.smoothedBest()
                .filter(best -> !reachedTarget() && (feasibility.holds(best) || !feasibility.holds(statistics.best())))
                .map(plan::fromEngine);
    }

    /** Returns the evaluation at a point, if the engine has it among the earlier ones or, if asked, the recent. */
    Optional<Sample> recall(double[] point, boolean recent) {
        return engine.recall(plan.free().select(point), recent).map(plan::fromEngine);
    }

    void remember(Sample sample) {
        engine.remember(plan.toEngine(sample));
    }

    private boolean reachedTarget() {
        if (plan.options().targetValue().isEmpty()) {
            return false;
        }
        Sample best = statistics.best();
        return plan.reachesTarget(best.value()) && feasibility.holds(best);
    }
}
