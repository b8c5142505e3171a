package dev.curvet.hessian.adaptive;

/**
 * The accuracy at which an entry is good enough.
 *
 * @param scale a size against which the entry's error is judged, besides the entry's own
 * @param floor an error that is always small enough
 */
record Target(double scale, double floor) {
    static final Target OWN_SIZE = new Target(0, 0);

    /** The relative error sought. Estimates of error are cautious, so the true error is mostly far smaller. */
    private static final double TOLERANCE = 2e-9;

    double size(Window window) {
        return Math.max(scale, Math.abs(window.value()));
    }

    double error(Window window) {
        return Math.max(floor, TOLERANCE * size(window));
    }

    boolean isMetBy(Window window) {
        return window.error() < error(window);
    }
}
