package dev.curvet.optimizer.program;

import dev.curvet.optimizer.program.output.Tail;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** The end of what a program wrote during one call. */
final class Transcript {
    private final Tail out = new Tail();
    private final Tail err = new Tail();
    private Tail file = new Tail();
    private String fileName = "";
    private final List<String> input;
    private boolean heardAnything;

    Transcript() {
        this(List.of());
    }

    /** Of a call that got these numbers on its standard input. */
    Transcript(List<String> input) {
        this.input = input;
    }

    /** Takes what is in a process's pipes now, without waiting, and returns the part from its standard output. */
    byte[] drain(Process process) throws IOException {
        byte[] printed = take(process.getInputStream(), out);
        heardAnything = take(process.getErrorStream(), err).length + printed.length > 0;
        return printed;
    }

    /** Returns whether the latest {@link #drain} found anything in either pipe. */
    boolean heardAnything() {
        return heardAnything;
    }

    private static byte[] take(InputStream pipe, Tail tail) throws IOException {
        byte[] bytes = new byte[pipe.available()];
        int length = pipe.readNBytes(bytes, 0, bytes.length);
        tail.accept(bytes, length);
        return bytes;
    }

    boolean printedNothing() {
        return out.lines().isEmpty();
    }

    /** Returns an empty tail for the output file. */
    Tail ofFile(String name) {
        fileName = name;
        file = new Tail();
        return file;
    }

    /** Returns the last lines of each, marked with where they come from. */
    List<String> lines() {
        List<String> lines = new ArrayList<>();
        if (!input.isEmpty()) {
            lines.add("stdin | " + String.join(" ", input));
        }
        out.lines().forEach(line -> lines.add("stdout| " + line));
        err.lines().forEach(line -> lines.add("stderr| " + line));
        file.lines().forEach(line -> lines.add(fileName + "| " + line));
        return lines;
    }
}
