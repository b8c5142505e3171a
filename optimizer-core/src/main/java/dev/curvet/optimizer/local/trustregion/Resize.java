package dev.curvet.optimizer.local.trustregion;

/** A decision on the region's size. */
record Resize(double factor, Ground ground) {
    /** Why the region is resized, which decides what becomes of the model's repairs. */
    enum Ground {
        /** The model has proved right, and its count of repairs starts afresh. */
        FAIR_STEP,
        /** The model is in doubt, so the region is resized only once that has no repair left. */
        DOUBT,
        /** A failure or an edge is in the way, which says nothing of the model. */
        OBSTACLE
    }

    static Resize afterFairStep(double factor) {
        return new Resize(factor, Ground.FAIR_STEP);
    }

    static Resize afterRepairs(double factor) {
        return new Resize(factor, Ground.DOUBT);
    }

    static Resize atObstacle(double factor) {
        return new Resize(factor, Ground.OBSTACLE);
    }

    /**
     * Returns this decision, made in a region that has since grown by a factor, for the region as it is. So steps that
     * were out together resize it once, and a late one never undoes what it would have done itself.
     */
    Resize since(double growth) {
        double rest = factor / growth;
        return new Resize(factor < 1 ? Math.min(rest, 1) : factor > 1 ? Math.max(rest, 1) : 1, ground);
    }
}
