package dev.curvet.optimizer.program;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.util.List;
import org.slf4j.LoggerFactory;

/** One process of a persistent program. One thread at a time uses it. */
final class Resident {
    /** What a pipe takes on every platform without being read. */
    private static final int PIPE_BYTES = 4096;

    private static final long POLL_MILLIS = 5;

    private final List<String> command;
    private final ProcessTree tree;
    private boolean used;
    private boolean inputClosed;

    Resident(List<String> command, ProcessTree tree) {
        this.command = command;
        this.tree = tree;
    }

    List<String> command() {
        return command;
    }

    ProcessTree tree() {
        return tree;
    }

    /** Returns whether it has been sent a point. */
    boolean isUsed() {
        return used;
    }

    /** Returns whether it can be sent another. */
    boolean isOpen() {
        return !inputClosed && tree.root().isAlive();
    }

    /** Writes a line. A long one gets a thread, so that a program that does not read it can still be timed out. */
    void send(String line) {
        used = true;
        byte[] bytes = (line + "\n").getBytes(US_ASCII);
        if (bytes.length <= PIPE_BYTES) {
            write(bytes);
        } else {
            Thread writer = new Thread(() -> write(bytes), "curvet-point-writer");
            writer.setDaemon(true);
            writer.start();
        }
    }

    private void write(byte[] bytes) {
        try {
            tree.root().getOutputStream().write(bytes);
            tree.root().getOutputStream().flush();
        } catch (IOException e) {
            LoggerFactory.getLogger(Resident.class).debug("The program has gone, as its exit status will show", e);
        }
    }

    /** Tells it that no more points will come. */
    void closeInput() {
        inputClosed = true;
        try {
            tree.root().getOutputStream().close();
        } catch (IOException e) {
            LoggerFactory.getLogger(Resident.class).debug("The program has gone already", e);
        }
    }

    /** Waits until it has finished, or until a time on the clock of {@link System#nanoTime}, and then ends it. */
    void retire(long deadline) {
        try {
            while (!tree.root().waitFor(POLL_MILLIS, MILLISECONDS) && System.nanoTime() - deadline < 0) {
                new Transcript().drain(tree.root());
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Resident.class).debug("The program's last words are lost", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        end();
    }

    /** Ends its whole tree, and frees its pipes. */
    void end() {
        tree.end();
        tree.release();
        inputClosed = true;
        tree.root().destroy();
    }
}
