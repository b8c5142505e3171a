package dev.curvet.benchmarks.bench.solvers;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.Trial;
import dev.curvet.benchmarks.io.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A solver in any language: a program that is started for each trial, and speaks the {@link SolverProtocol}.
 *
 * @param words the program and its arguments
 */
public record ExternalSolver(String name, List<String> words) implements Solver {
    /** One piece of a word: what stands in either kind of quotes, or a run of other characters; or else blanks. */
    private static final Pattern PIECE = Pattern.compile("'[^']*'|\"[^\"]*\"|([^'\"\\s]+)|\\s+");

    /** The program's own account of why it does not apply, or the runner's of how it failed. */
    public static final class Withdrawn extends Exception {
        private static final long serialVersionUID = 1;

        private final boolean skipped;

        Withdrawn(boolean skipped, String reason) {
            super(reason);
            this.skipped = skipped;
        }

        public boolean isSkip() {
            return skipped;
        }
    }

    public ExternalSolver {
        words = List.copyOf(words);
    }

    /** Splits a command at its blanks. Quotes keep a word together, and nothing else is special. */
    public static ExternalSolver of(String name, String command) {
        List<String> words = new ArrayList<>();
        boolean inWord = false;
        Matcher piece = PIECE.matcher(command);
        for (int at = 0; at < command.length(); at = piece.end()) {
            if (!piece.region(at, command.length()).lookingAt()) {
                throw new InputException("the command of " + name + " has a quote that is not closed: " + command);
            }
            String text = piece.group();
            if (!text.isBlank()) {
                String before = inWord ? words.remove(words.size() - 1) : "";
                words.add(before + (piece.group(1) == null ? text.substring(1, text.length() - 1) : text));
            }
            inWord = !text.isBlank();
        }
        if (words.isEmpty()) {
            throw new InputException("the command of " + name + " is empty");
        }
        return new ExternalSolver(name, words);
    }

    /** Starts the program and ends it at once, so that a mistyped command does not lose every trial. */
    public void requireStartable() {
        try {
            new SolverProcess(words).close();
        } catch (IOException e) {
            throw new InputException("the command of " + name + " cannot be started: " + e.getMessage(), e);
        }
    }

    @Override
    public String description() {
        return "external: " + String.join(" ", words);
    }

    /** The program is told of everything, and skips what it cannot do. */
    @Override
    public boolean handlesConstraints() {
        return true;
    }

    @Override
    public boolean handlesIntegers() {
        return true;
    }

    /** Reading a pipe cannot be interrupted, so another thread does that while this one stands by to end the program. */
    @Override
    public void solve(Trial trial) throws Exception {
        try (SolverProcess process = new SolverProcess(words)) {
            FutureTask<Boolean> talk = new FutureTask<>(() -> {
                new SolverProtocol(trial, process).serve();
                return true;
            });
            Thread thread = new Thread(talk, name + " protocol");
            thread.setDaemon(true);
            thread.start();
            talk.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof Exception cause ? cause : e;
        }
    }
}
