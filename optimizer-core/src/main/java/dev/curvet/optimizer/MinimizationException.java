package dev.curvet.optimizer;

/**
 * Ends a run whose objective, listener, model or executor failed. Its {@linkplain #getCause() cause} is what was
 * thrown, and its {@linkplain #result() result} holds all that had been paid for.
 */
public final class MinimizationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Result result;

    MinimizationException(String message, Throwable cause, Result result) {
        super(message, cause);
        this.result = result;
    }

    /** {@return the run so far, with the status {@link Status#STOPPED}} */
    public Result result() {
        return result;
    }
}
