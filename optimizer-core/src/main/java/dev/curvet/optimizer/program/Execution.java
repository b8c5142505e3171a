package dev.curvet.optimizer.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.curvet.optimizer.text.Encodings;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One process, from its start to its outputs. Its pipes are polled by the calling thread, because a blocking read would
 * last as long as any stray process held them open.
 */
final class Execution {
    private static final long SHORTEST_PAUSE = MICROSECONDS.toNanos(100);
    private static final long FIRST_PAUSE = MILLISECONDS.toNanos(5);
    private static final long LONGEST_PAUSE = MILLISECONDS.toNanos(50);

    /**
     * Ctrl-C reaches the program as soon as it reaches Java, and the program may be quicker to go. So a failure counts
     * only if no stop follows within this time, in which a tee may also deliver the last of the output.
     */
    private static final Duration DOUBT = Duration.ofMillis(50);

    /** The same, for a program that a signal has ended. */
    private static final Duration DOUBT_AFTER_SIGNAL = Duration.ofSeconds(2);

    /** The exit statuses of SIGHUP, SIGINT and SIGTERM, and of Ctrl-C on Windows. */
    private static final Set<Integer> SIGNALLED = Set.of(129, 130, 143, 0xC000013A);

    private static final int LETTERS_AT_ONCE = 8192;

    private final Recipe recipe;
    private final ProcessTree tree;
    private final Process process;
    private final OutputScanner scanner;
    private final Tail out = new Tail();
    private final Tail err = new Tail();
    private final @Nullable Path outputFile;
    private byte[] buffer = {};

    Execution(Recipe recipe, ProcessTree tree, @Nullable Path outputFile) {
        this.recipe = recipe;
        this.tree = tree;
        this.process = tree.root();
        this.outputFile = outputFile;
        this.scanner = new OutputScanner(recipe.output());
    }

    /** Waits for the outputs. Unless the program exits by itself, its whole tree has ended when this returns. */
    double[] outputs() throws UnreadableException, IOException, InterruptedException {
        try (InputStream stdout = process.getInputStream();
                InputStream stderr = process.getErrorStream()) {
            // While these locks are free, the JDK meets an exit by copying into memory all that anything goes on
            // writing.
            synchronized (stdout) {
                synchronized (stderr) {
                    return awaitAndRead();
                }
            }
        }
    }

    private double[] awaitAndRead() throws UnreadableException, IOException, InterruptedException {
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
        long limit = recipe.timeout() == null ? Long.MAX_VALUE : NANOSECONDS.convert(recipe.timeout());
        long started = System.nanoTime();
        long pause = FIRST_PAUSE;
        while (!process.waitFor(pause, NANOSECONDS)) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            if (System.nanoTime() - started >= limit) {
                tree.end();
                drain();
                String seconds =
                        BigDecimal.valueOf(limit, 9).stripTrailingZeros().toPlainString();
                throw new UnreadableException("it ran past the time-out of " + seconds + " s");
            }
            pause = drain() ? 0 : Math.min(2 * pause + SHORTEST_PAUSE, LONGEST_PAUSE);
        }
    }

    private double[] read() throws UnreadableException, IOException, InterruptedException {
        try {
            return readNow();
        } catch (UnreadableException e) {
            Thread.sleep((SIGNALLED.contains(process.exitValue()) ? DOUBT_AFTER_SIGNAL : DOUBT).toMillis());
            requireNoShutdown();
            return readNow();
        }
    }

    /** A JVM that is shutting down refuses any change to its hooks, even that of one it does not have. */
    private static void requireNoShutdown() throws InterruptedException {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
        } catch (IllegalStateException shuttingDown) {
            throw new InterruptedException("the JVM is shutting down");
        }
    }

    private double[] readNow() throws UnreadableException, IOException {
        drain();
        if (process.exitValue() != 0) {
            throw new UnreadableException("it exited with status " + process.exitValue());
        }
        return outputFile == null ? scanner.outputs() : readFile(outputFile);
    }

    private double[] readFile(Path file) throws UnreadableException {
        if (!Files.isRegularFile(file)) {
            throw new UnreadableException("it did not write " + recipe.output().file());
        }
        try {
            OutputScanner ofFile = new OutputScanner(recipe.output());
            transfer(file, ofFile);
            return ofFile.outputs();
        } catch (IOException e) {
            throw new UnreadableException(recipe.output().file() + " cannot be read: " + e);
        }
    }

    /** Passes a file on as UTF-8. */
    private static void transfer(Path file, Sink sink) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            in.mark(Encodings.HEAD);
            Charset charset = Encodings.of(in.readNBytes(Encodings.HEAD));
            in.reset();
            Reader reader = new InputStreamReader(in, charset);
            char[] letters = new char[LETTERS_AT_ONCE];
            for (int length = reader.read(letters); length >= 0; length = reader.read(letters)) {
                byte[] bytes = new String(letters, 0, length).getBytes(UTF_8);
                sink.accept(bytes, bytes.length);
            }
        }
    }

    /** Takes what is in the pipes now, and returns whether there was anything. */
    private boolean drain() throws IOException {
        int printed = take(process.getInputStream());
        out.accept(buffer, printed);
        if (outputFile == null) {
            scanner.accept(buffer, printed);
        }
        int complained = take(process.getErrorStream());
        err.accept(buffer, complained);
        return printed + complained > 0;
    }

    private int take(InputStream pipe) throws IOException {
        int available = pipe.available();
        if (available > buffer.length) {
            buffer = new byte[available];
        }
        return pipe.readNBytes(buffer, 0, available);
    }

    /** Returns the last lines of both streams, each marked with its stream's name. */
    List<String> transcript() {
        List<String> lines = new ArrayList<>();
        out.lines().forEach(line -> lines.add("stdout| " + line));
        err.lines().forEach(line -> lines.add("stderr| " + line));
        return lines;
    }
}
