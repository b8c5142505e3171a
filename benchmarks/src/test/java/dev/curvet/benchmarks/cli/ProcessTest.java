package dev.curvet.benchmarks.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.benchmarks.tool.cli.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a JVM of its own can show. */
class ProcessTest {
    @TempDir
    Path folder;

    private ProcessBuilder process(String words) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Duser.home=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(Call.arguments(folder, words));
        return new ProcessBuilder(command).redirectErrorStream(true);
    }

    @Test
    void aKilledRunGoesOnToTheSameResults() throws Exception {
        String run = "run --suite more-wild-relative-noise --solvers commons-nelder-mead --seeds 3 --no-report --out ";
        Process child = process(run + "@/killed").start();
        try {
            assertThat(child.inputReader().readLine()).startsWith("[");
        } finally {
            child.destroyForcibly().waitFor();
        }
        assertThat(Call.succeeding(folder, run + "@/killed").err()).contains("already holds");
        Call.succeeding(folder, run + "@/whole");
        assertThat(folder.resolve("killed/histories.csv"))
                .hasSameBinaryContentAs(folder.resolve("whole/histories.csv"));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aJournalThatCannotBeWrittenEndsTheRunWithoutAStackTrace() throws Exception {
        new Workspace(folder).script("q", "rm @/run.csv; q");
        Process child =
                process("minimize --start 0,0 --journal @/run.csv -- @/q").start();
        String output = child.inputReader().lines().collect(Collectors.joining("\n"));
        assertThat(child.waitFor()).as(output).isOne();
        assertThat(output).contains("STOPPED", "run.csv cannot be written").doesNotContain("\tat ");
    }

    @Test
    void plotsNeedNoFontsAndNoDisplay() throws Exception {
        ProcessBuilder builder = process("run --suite bowls --solvers compass --out @");
        Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig></fontconfig>");
        builder.environment().put("FONTCONFIG_FILE", noFonts.toString());
        builder.environment().remove("DISPLAY");
        Process child = builder.start();
        String output = child.inputReader().lines().collect(Collectors.joining("\n"));
        assertThat(child.waitFor()).as(output).isZero();
        assertThat(folder.resolve("report.html")).content().contains("<svg");
    }
}
