package dev.curvet.benchmarks.tool.job;

import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;

/** Turns Ctrl-C and SIGTERM into an orderly stop: Java's exit waits until this is closed. */
public final class Interruption implements AutoCloseable {
    private final Thread driver = Thread.currentThread();
    private final Thread hook = new Thread(this::stopAndWait, "curvet-stop");
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private boolean searching = true;
    private boolean happened;

    /** Until {@link #endSearch}, a signal interrupts the calling thread. */
    public Interruption() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    private void stopAndWait() {
        synchronized (this) {
            happened = true;
            if (searching) {
                driver.interrupt();
            }
        }
        closed.join();
    }

    /** Lets the calling thread tidy up and write its files undisturbed. */
    synchronized void endSearch() {
        searching = false;
        happened |= Thread.interrupted();
    }

    synchronized boolean happened() {
        return happened;
    }

    @Override
    public void close() {
        closed.complete(true);
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            LoggerFactory.getLogger(Interruption.class).debug("Java is exiting already", e);
        }
    }
}
