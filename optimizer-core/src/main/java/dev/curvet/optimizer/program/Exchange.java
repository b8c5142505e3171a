package dev.curvet.optimizer.program;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.curvet.optimizer.program.output.AnswerReader;
import dev.curvet.optimizer.program.output.OutputReader;
import dev.curvet.optimizer.program.output.Reading;
import dev.curvet.optimizer.program.output.UnreadableException;
import dev.curvet.optimizer.program.output.UnreadableException.Symptom;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One point and its answer, between a thread and a process that keeps running. Only the order of the lines ties an answer
 * to its point, so a process that may have lost count is ended, and a second answer is never overlooked.
 */
final class Exchange {
    /** A pause is a small share of the wait so far, within these limits. */
    private static final int PAUSES_PER_WAIT = 16;

    private static final long SHORTEST_PAUSE = MICROSECONDS.toNanos(10);
    private static final long LONGEST_PAUSE = MILLISECONDS.toNanos(20);

    /** How often a program that has not answered is looked at, since each look goes through all processes. */
    private static final long FIRST_LOOK = MILLISECONDS.toNanos(100);

    private static final long LONGEST_BETWEEN_LOOKS = SECONDS.toNanos(5);

    /** How long the first answer is held back for a second one, unless the program is seen to wait for input. */
    private static final long SETTLING = SECONDS.toNanos(2);

    private static final long PATIENCE = SECONDS.toNanos(10);

    private static final String FLUSH = "A persistent program must read one line at a time, print one line of numbers"
            + " for each, and flush it: print(f, flush=True) in Python. Octave's fgetl and mawk wait for more than a line; use input('', 's') and mawk -W interactive.";

    private static final String ONE_LINE =
            "Print all outputs on one line and other numbers to the standard error stream,"
                    + " or find the outputs with `outputPattern`.";

    private final Recipe recipe;
    private final OutputReader reader;
    private final Resident resident;
    private final Process process;
    private final Transcript transcript;
    private final List<String> point;
    private final boolean scalar;
    private final boolean isFirst;
    private AnswerReader answers;
    private int answered;
    private @Nullable Reading reading;
    private @Nullable UnreadableException failure;

    Exchange(
            Recipe recipe,
            OutputReader reader,
            Resident resident,
            Transcript transcript,
            List<String> point,
            boolean scalar) {
        this.recipe = recipe;
        this.reader = reader;
        this.resident = resident;
        this.process = resident.tree().root();
        this.transcript = transcript;
        this.point = point;
        this.scalar = scalar;
        this.isFirst = !reader.hasSucceeded();
        this.answers = new AnswerReader(recipe.output(), reader, point.size(), scalar);
    }

    /** Returns the outputs, or nothing if the process had finished with its last point, so that another must be asked. */
    Optional<Reading> outputs() throws UnreadableException, IOException, InterruptedException {
        boolean wasUsed = resident.isUsed();
        if (wasUsed) {
            requireInStep();
            if (!resident.isOpen()) {
                return Optional.empty();
            }
        }
        resident.send(String.join(" ", point));
        boolean stalled = awaitAnswer();
        if (answered == 0) {
            if (wasUsed && !stalled && process.exitValue() == 0 && transcript.printedNothing()) {
                return Optional.empty();
            }
            readLastWords(stalled);
        }
        if (isFirst && !resident.isOpen() && stalled && failure == null) {
            throw new UnreadableException(
                    Symptom.AMBIGUOUS,
                    "it did not flush its answer, or it reads ahead: the answer came only when its input was closed",
                    FLUSH);
        }
        if (isFirst && reading != null) {
            settle();
        }
        return Optional.of(theOnlyAnswer());
    }

    private void requireInStep() throws IOException {
        listen();
        if (answered > 0) {
            answered++; // with the one before, which leaves the process out of step
            throw new IOException("the program printed more lines of numbers than it was given points, so earlier"
                    + " answers may belong to other points; print other numbers to the standard error stream");
        }
    }

    private void listen() throws IOException {
        for (byte next : transcript.drain(process)) {
            try {
                Optional<Reading> answer = answers.accept(next);
                if (answer.isPresent()) {
                    hear(answer.get(), null);
                }
            } catch (UnreadableException e) {
                hear(null, e);
            }
        }
    }

    private void hear(@Nullable Reading outputs, @Nullable UnreadableException fault) {
        if (answered++ == 0) {
            reading = outputs;
            failure = fault;
        }
        answers = new AnswerReader(recipe.output(), reader, point.size(), scalar);
    }

    /**
     * Waits for an answer or an exit, and returns whether the program stalled: it asked for more input without having
     * answered. Its input is then closed, so that it gives up what it has buffered.
     */
    private boolean awaitAnswer() throws UnreadableException, IOException, InterruptedException {
        long started = System.nanoTime();
        long nextLook = FIRST_LOOK;
        int idleLooks = 0;
        boolean warned = !isFirst;
        while (true) {
            boolean alive = process.isAlive();
            listen();
            long waited = System.nanoTime() - started;
            if (answered > 0 || !alive) {
                return idleLooks >= 2;
            }
            if (waited >= recipe.timeoutNanos()) {
                throw new UnreadableException(recipe.timeoutReason()
                        + (isFirst ? ", which includes its start; it may also have failed to flush its answer" : ""));
            }
            if (waited >= nextLook && idleLooks < 2) {
                idleLooks = resident.tree().waitsForInput() ? idleLooks + 1 : 0;
                nextLook = waited + (idleLooks > 0 ? FIRST_LOOK : Math.min(waited, LONGEST_BETWEEN_LOOKS));
                if (idleLooks == 2) {
                    resident.closeInput();
                }
            }
            if (waited >= PATIENCE && !warned) {
                warned = true;
                LoggerFactory.getLogger(Exchange.class)
                        .warn("There is no answer yet, which is as it should be if the program is slow. {}", FLUSH);
            }
            pause(waited);
        }
    }

    private void pause(long waited) throws InterruptedException {
        if (!transcript.heardAnything()) {
            LockSupport.parkNanos(Math.min(SHORTEST_PAUSE + waited / PAUSES_PER_WAIT, LONGEST_PAUSE));
        }
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    /** An answer needs no line break if the program exits after it. */
    private void readLastWords(boolean stalled) throws UnreadableException, InterruptedException {
        if (process.exitValue() != 0 && !stalled) {
            resident.tree().awaitStop();
            throw new UnreadableException("it exited with status " + process.exitValue());
        }
        try {
            hear(answers.finish(), null);
        } catch (UnreadableException e) {
            resident.tree().awaitStop();
            String reason =
                    (stalled ? "it asked for the next point" : "it exited") + " without an answer: " + e.reason();
            throw new UnreadableException(e.symptom(), reason, isFirst ? FLUSH : null);
        }
    }

    /** A banner with a number in it would pass for the first answer, and put every later one off by a point. */
    private void settle() throws IOException, InterruptedException {
        long started = System.nanoTime();
        boolean done = false;
        while (!done && answered == 1) {
            long waited = System.nanoTime() - started;
            done = waited >= SETTLING || !process.isAlive() || resident.tree().waitsForInput();
            listen();
            pause(waited);
        }
    }

    private Reading theOnlyAnswer() throws UnreadableException {
        if (answered > 1) {
            throw new UnreadableException(
                    Symptom.AMBIGUOUS, "it printed several lines of numbers for one point", ONE_LINE);
        }
        if (failure != null) {
            throw failure;
        }
        return Objects.requireNonNull(reading);
    }

    /** Returns whether the process has given exactly one answer, though perhaps that of a failure. */
    boolean isInStep() {
        return answered == 1 && (failure == null || failure.symptom() == Symptom.FAILED);
    }
}
