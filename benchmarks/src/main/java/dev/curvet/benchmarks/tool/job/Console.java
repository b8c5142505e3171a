package dev.curvet.benchmarks.tool.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** The standard error stream, where lines scroll past one live line. Any thread may write to it. */
public final class Console {
    private static final String ERASE = "\r\033[K";

    /** A line that wrapped could not be erased, and the terminal's width is not known. */
    private static final String WITHOUT_WRAPPING = "\033[?7l%s\033[?7h";

    private final PrintWriter err;
    private boolean showsLiveLine;

    public Console(PrintWriter err) {
        this.err = err;
    }

    /** Whether the process's standard error stream is a terminal that can redraw a line. */
    public static boolean isTerminal() {
        if (System.getenv().getOrDefault("TERM", "dumb").equals("dumb")) {
            return false;
        }
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException notLinux) {
            return hasConsole();
        }
    }

    /** Some later Javas have a console even in a pipe, and a method that tells. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        java.io.Console console = System.console();
        try {
            return console != null
                    && Boolean.TRUE.equals(
                            java.io.Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException earlierJava) {
            return true;
        }
    }

    /** Prints lines that stay. */
    public synchronized void remark(String text) {
        eraseLiveLine();
        err.println(text);
        err.flush();
    }

    synchronized void drawLiveLine(String text) {
        err.print(ERASE + WITHOUT_WRAPPING.formatted(text));
        err.flush();
        showsLiveLine = true;
    }

    synchronized void eraseLiveLine() {
        if (showsLiveLine) {
            err.print(ERASE);
            err.flush();
            showsLiveLine = false;
        }
    }
}
