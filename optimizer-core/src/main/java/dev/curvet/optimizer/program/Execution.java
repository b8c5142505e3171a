package dev.curvet.optimizer.program;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.curvet.optimizer.program.output.OutputScanner;
import dev.curvet.optimizer.program.output.Reading;
import dev.curvet.optimizer.program.output.UnreadableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One process, from its start to its outputs. Its pipes are polled by the calling thread, because a blocking read would
 * last as long as any stray process held them open.
 */
final class Execution {
    private static final long SHORTEST_PAUSE = MICROSECONDS.toNanos(100);
    private static final long FIRST_PAUSE = MILLISECONDS.toNanos(5);
    private static final long LONGEST_PAUSE = MILLISECONDS.toNanos(50);

    private final Recipe recipe;
    private final ProcessTree tree;
    private final Process process;
    private final OutputScanner scanner;
    private final Transcript transcript;
    private final @Nullable Path outputFile;
    private final Interpreter interpreter;

    /** Finds the outputs in what was scanned. */
    interface Interpreter {
        Reading read(OutputScanner scanner) throws UnreadableException;
    }

    Execution(
            Recipe recipe,
            ProcessTree tree,
            @Nullable Path outputFile,
            Transcript transcript,
            Interpreter interpreter) {
        this.recipe = recipe;
        this.tree = tree;
        this.process = tree.root();
        this.outputFile = outputFile;
        this.transcript = transcript;
        this.interpreter = interpreter;
        this.scanner = new OutputScanner(recipe.output());
    }

    /** Waits for the outputs. Unless the program exits by itself, its whole tree has ended when this returns. */
    Reading outputs() throws UnreadableException, IOException, InterruptedException {
        try (InputStream stdout = process.getInputStream();
                InputStream stderr = process.getErrorStream()) {
            // While these locks are free, the JDK meets an exit by copying into memory all that anything goes on
            // writing.
            synchronized (stdout) {
                synchronized (stderr) {
                    return awaitAndRead();
                }
            }
        } finally {
            tree.release();
        }
    }

    private Reading awaitAndRead() throws UnreadableException, IOException, InterruptedException {
        try {
            process.getOutputStream().close();
            awaitExit();
            return read();
        } catch (IOException | InterruptedException | RuntimeException | Error e) {
            tree.end();
            throw e;
        }
    }

    private void awaitExit() throws UnreadableException, IOException, InterruptedException {
        long started = System.nanoTime();
        long pause = FIRST_PAUSE;
        while (!process.waitFor(pause, NANOSECONDS)) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            if (System.nanoTime() - started >= recipe.timeoutNanos()) {
                tree.end();
                drain();
                throw new UnreadableException(recipe.timeoutReason());
            }
            pause = drain() ? 0 : Math.min(2 * pause + SHORTEST_PAUSE, LONGEST_PAUSE);
        }
    }

    private Reading read() throws UnreadableException, IOException, InterruptedException {
        try {
            return readNow();
        } catch (UnreadableException e) {
            tree.awaitStop();
            return readNow();
        }
    }

    private Reading readNow() throws UnreadableException, IOException {
        drain();
        if (process.exitValue() != 0) {
            throw new UnreadableException("it exited with status " + process.exitValue());
        }
        return interpreter.read(outputFile == null ? scanner : scan(outputFile));
    }

    private OutputScanner scan(Path file) throws UnreadableException {
        String name = String.valueOf(file.getFileName());
        if (!Files.isRegularFile(file)) {
            throw new UnreadableException("it did not write " + name);
        }
        try {
            return OutputScanner.ofFile(recipe.output(), file, transcript.ofFile(name));
        } catch (IOException e) {
            throw new UnreadableException(name + " cannot be read: " + e);
        }
    }

    /** Takes what is in the pipes now, and returns whether there was anything. */
    private boolean drain() throws IOException {
        byte[] printed = transcript.drain(process);
        if (outputFile == null) {
            scanner.accept(printed, 0, printed.length);
        }
        return transcript.heardAnything();
    }
}
