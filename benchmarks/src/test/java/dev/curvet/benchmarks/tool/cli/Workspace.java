package dev.curvet.benchmarks.tool.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.benchmarks.cli.Call;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A folder with small programs, and the commands that optimize them. */
public record Workspace(Path folder) {
    /** Writes a shell script, in which {@code calc} prints awk's expressions of x and y, and @ is the folder. */
    public Path script(String name, String body) throws IOException {
        String head = """
                #!/bin/sh
                x=$1 y=$2
                calc() { LC_ALL=C awk -v x="$x" -v y="$y" -v OFMT=%.17g "BEGIN { print $1 }"; }
                q() { calc '(x - 1)^2 + (y - 2)^2'; }
                """;
        Path file = write(name, head + body.replace("@/", folder + "/") + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return file;
    }

    Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    List<Path> list(String name) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(name))) {
            return files.sorted().toList();
        }
    }

    Call call(String words) {
        return Call.of(folder, words);
    }

    Call succeed(String words) {
        return Call.succeeding(folder, words);
    }

    /** Asserts that a command is refused as a mistake. */
    void refuse(String words, String... message) {
        Call call = call(words);
        assertThat(call.err()).contains(message).doesNotContain("Exception", "RefusedCall");
        assertThat(call.status()).as(call.err()).isEqualTo(2);
    }

    /** The numbers under a key of the JSON, which has a line for each. */
    static double[] numbers(String json, String key) {
        Matcher field = Pattern.compile("(?m)^  \"" + key + "\": (.*?),?$").matcher(json);
        assertThat(field.find()).as("%s in %s", key, json).isTrue();
        return Pattern.compile("[^\\[\\], ]+")
                .matcher(field.group(1))
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
    }
}
