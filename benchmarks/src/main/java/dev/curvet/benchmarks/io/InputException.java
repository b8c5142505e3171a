package dev.curvet.benchmarks.io;

/** A mistake in an argument or a file. The command line prints the message alone and exits with status 2. */
public final class InputException extends RuntimeException {
    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
