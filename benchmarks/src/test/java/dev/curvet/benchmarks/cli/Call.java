package dev.curvet.benchmarks.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** One call of the command line, in this JVM. */
public record Call(int status, String out, String err) {
    /** The words are split at spaces, and each {@code @} is replaced by the folder. */
    public static Call of(Path folder, String words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(out),
                new PrintWriter(err),
                arguments(folder, words).toArray(String[]::new));
        return new Call(status, out.toString(), err.toString());
    }

    public static Call succeeding(Path folder, String words) {
        Call call = of(folder, words);
        assertThat(call.status()).as(call.err()).isZero();
        return call;
    }

    public static List<String> arguments(Path folder, String words) {
        return Pattern.compile(" ")
                .splitAsStream(words)
                .map(word -> word.replace("@", folder.toString()))
                .toList();
    }
}
