package dev.curvet.benchmarks.bench.solvers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An external solver's process and its three streams. It ends, with its children, when it is closed or the JVM exits. */
final class SolverProcess implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SolverProcess.class);

    /** Room for a round of 600,000 numbers. What follows on a line is dropped, so that no program fills the heap. */
    static final int LONGEST_LINE = 1 << 24;

    /** How long a program may take to exit once it is told to, and its last words to arrive. */
    private static final long GRACE_MILLIS = 2000;

    private final Process process;
    private final BufferedReader out;
    private final Writer in;
    private final Thread listener = new Thread(this::listen, "solver's standard error");
    private final Thread hook = new Thread(this::kill);
    private volatile String lastComplaint = "";

    SolverProcess(List<String> words) throws IOException {
        process = new ProcessBuilder(words).start();
        out = process.inputReader(UTF_8);
        in = process.outputWriter(UTF_8);
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            kill();
            throw exiting;
        }
        listener.setDaemon(true);
        listener.start();
    }

    private void listen() {
        try (Reader errors = process.errorReader(UTF_8)) {
            for (String line = line(errors); line != null; line = line(errors)) {
                LOG.debug("{}", line);
                lastComplaint = line.isBlank() ? lastComplaint : line;
            }
        } catch (IOException e) {
            LOG.debug("The solver's standard error was closed", e);
        }
    }

    /** The next line of its standard output, or null at the end. */
    @Nullable
    String read() throws IOException {
        return line(out);
    }

    private static @Nullable String line(Reader reader) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = reader.read(); c != '\n'; c = reader.read()) {
            if (c < 0) {
                return line.isEmpty() ? null : line.toString();
            }
            if (line.length() < LONGEST_LINE) {
                line.append((char) c);
            }
        }
        return line.toString();
    }

    /** A program that has stopped listening is judged by how it exits, so that is no error here. */
    void write(String lines) {
        try {
            in.write(lines);
            in.flush();
        } catch (IOException e) {
            LOG.debug("The solver has closed its standard input", e);
        }
    }

    /** Gives the program a moment to exit by itself. */
    void dismiss() throws InterruptedException {
        try {
            in.close();
        } catch (IOException e) {
            LOG.debug("The solver has closed its standard input", e);
        }
        process.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
    }

    int exitStatus() throws InterruptedException {
        return process.waitFor();
    }

    /** The last line on the standard error of a program that has exited, or nothing. */
    String lastComplaint() throws InterruptedException {
        listener.join(GRACE_MILLIS);
        return lastComplaint;
    }

    /** By its handle: {@link Process#destroy} would also close the pipes, and wait for a thread that is stuck in one. */
    private void kill() {
        List<ProcessHandle> children = process.descendants().toList();
        process.toHandle().destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    @Override
    public void close() {
        kill();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            LOG.debug("The JVM is exiting", exiting);
        }
    }
}
