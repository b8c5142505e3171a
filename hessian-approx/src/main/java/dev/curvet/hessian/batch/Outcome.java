package dev.curvet.hessian.batch;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What came of one call of a function.
 *
 * @param value the value, which is NaN if the call threw or ran out of time
 * @param thrown what the function threw, if anything
 * @param interrupted whether the call failed while its thread was interrupted, which says nothing about the point
 */
public record Outcome(double value, @Nullable Throwable thrown, boolean interrupted) implements Serializable {
    static final Outcome TIMED_OUT = new Outcome(Double.NaN, null, false);
    static final Outcome ABANDONED = new Outcome(Double.NaN, null, true);

    /** A chain of causes can loop, so it is followed only this far. */
    private static final int DEEPEST_CAUSE = 16;

    /** Calls the function on this thread, and restores an interruption that the function turned into an exception. */
    static Outcome of(PortableFunction function, double[] point) {
        Thread thread = Thread.currentThread();
        try {
            double value = function.value(point);
            return new Outcome(value, null, !Double.isFinite(value) && thread.isInterrupted());
        } catch (Throwable thrown) {
            if (stemsFromInterruption(thrown)) {
                thread.interrupt();
            }
            return new Outcome(Double.NaN, thrown, thread.isInterrupted());
        }
    }

    private static boolean stemsFromInterruption(Throwable thrown) {
        Throwable cause = thrown;
        for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++) {
            if (cause instanceof InterruptedException) {
                return true;
            }
            cause = cause.getCause();
        }
        return false;
    }

    /** Returns this in a form that can be sent back: an exception that cannot would look like a lost evaluation. */
    Outcome portable() {
        if (thrown == null) {
            return this;
        }
        try (ObjectOutputStream trial = new ObjectOutputStream(OutputStream.nullOutputStream())) {
            trial.writeObject(thrown);
            return this;
        } catch (IOException notSerializable) {
            RuntimeException substitute = new RuntimeException(thrown.toString());
            substitute.setStackTrace(thrown.getStackTrace());
            return new Outcome(value, substitute, interrupted);
        }
    }
}
