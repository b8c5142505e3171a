package dev.curvet.benchmarks.bench.sif;

import java.nio.file.Path;

/** A SIF file that cannot be used. The message holds the file's name, the line where there is one, and the reason. */
public final class SifException extends Exception {
    private static final long serialVersionUID = 1L;

    SifException(Path file, Refusal refusal) {
        super(file + (refusal.line() > 0 ? ", line " + refusal.line() : "") + ": " + refusal.getMessage());
    }
}
