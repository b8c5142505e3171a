package dev.curvet.optimizer.engine;

import dev.curvet.hessian.model.Noise;

/** What the parts of one search share. */
record Context(Setup setup, Findings findings, Scales scales, Trail trail) {
    int dimension() {
        return setup.bounds().dimension();
    }

    int width() {
        return setup.batchSize();
    }

    Noise noise() {
        return findings.noise();
    }

    /** The same with no sample but the lowest. */
    Context afresh() {
        return new Context(setup, findings, scales, trail.afresh());
    }
}
