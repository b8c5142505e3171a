package dev.curvet.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a checkout of its own, with stand-ins for Maven and Java. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class LauncherTest {
    private static final String THREE_AT_ONCE = """
            mkdir -p bin benchmarks/src/main benchmarks/target
            touch pom.xml benchmarks/pom.xml
            cp "$1/benchmarks/curvet" benchmarks
            for tool in cat dirname find head ln mkdir readlink rm sleep touch; do ln -s "$(which $tool)" bin; done
            jar=benchmarks/target/curvet-benchmarks.jar
            printf '#!/bin/sh\\necho built >>builds; echo half >%s; sleep 0.3; echo whole >%s\\n' $jar $jar >bin/mvn
            printf '#!/bin/sh\\ncat %s >>runs\\n' $jar >bin/java
            chmod +x bin/mvn bin/java
            ln -s "$(sh -c 'echo $$')" benchmarks/target/launcher.lock
            for i in 1 2 3; do JAVA_HOME= PATH=$PWD/bin benchmarks/curvet & done
            wait
            """;

    @Test
    void withoutFlockLaunchersTakeTurnsEvenAfterOneWasKilled(@TempDir Path folder)
            throws IOException, InterruptedException {
        Process process = new ProcessBuilder("sh", "-ec", THREE_AT_ONCE, "sh", Checkout.ROOT.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile())
                .start();
        assertThat(process.waitFor())
                .as(Files.readString(folder.resolve("output")))
                .isZero();
        assertThat(Files.readAllLines(folder.resolve("builds"))).hasSize(1);
        assertThat(Files.readAllLines(folder.resolve("runs"))).containsExactly("whole", "whole", "whole");
        assertThat(folder.resolve("benchmarks/target").toFile().list()).containsExactly("curvet-benchmarks.jar");
    }
}
