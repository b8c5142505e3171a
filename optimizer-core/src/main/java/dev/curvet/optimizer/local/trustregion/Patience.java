package dev.curvet.optimizer.local.trustregion;

/**
 * How long a noisy search has gone without a gain that stands out.
 *
 * @param level the centre's value after the last such gain
 * @param evaluations how many the run had made by then
 * @param turns the loop's turns since
 */
record Patience(double level, long evaluations, int turns) {
    static final Patience FRESH = new Patience(Double.POSITIVE_INFINITY, 0, 0);

    /** The run has settled after this many times n + 1 evaluations that do not lower the centre by a deviation. */
    private static final double GRADIENTS = 40;

    Patience afterTurn(double value, double deviation, long now) {
        return value < level - deviation ? new Patience(value, now, 1) : new Patience(level, evaluations, turns + 1);
    }

    /** Wide rounds need some turns as well, and a model that asks for nothing new must not turn for ever. */
    boolean isSpent(long now, int dimension) {
        double allowed = GRADIENTS * (dimension + 1);
        return (now - evaluations > allowed && turns > GRADIENTS / 2) || turns > 2 * allowed;
    }
}
