package dev.curvet.benchmarks.bench.sif;

/** Why reading stops, on its way up to the caller who knows the file's name. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int line;

    /** A refusal of one line, counted from 1. */
    Refusal(int line, String reason) {
        super(reason);
        this.line = line;
    }

    /** A refusal of the file as a whole. */
    Refusal(String reason) {
        this(0, reason);
    }

    int line() {
        return line;
    }
}
