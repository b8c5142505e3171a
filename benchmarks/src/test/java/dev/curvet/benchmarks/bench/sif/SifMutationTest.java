package dev.curvet.benchmarks.bench.sif;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged file gives a problem that can be evaluated, or a one-line refusal, and nothing else. */
@ExtendWith(SifWarnings.class)
class SifMutationTest {
    private static final int MUTANTS = Integer.getInteger("curvet.mutants", 1_500);
    private static final List<String> DAMAGE = List.of(
            "",
            " ",
            "\t",
            "\n",
            "(",
            ")",
            ",",
            "$",
            "*",
            "+",
            "-",
            ".",
            ";",
            "_",
            "'",
            "0",
            "9",
            "é",
            "X",
            "Z",
            "A",
            "D",
            "E",
            "I",
            "R",
            "T",
            "DO",
            "ND",
            "1D308",
            "'DEFAULT'",
            "'SCALE'",
            "ENDATA",
            "FREE FORMAT\n");

    static Stream<String> originals() {
        return Stream.of(
                SifFiles.sampler(),
                SifFiles.element(
                        "R A; I K; L C; GLOBALS; A K 7/2", "A C X.GT.1; I C A MAX(X,1.)**K; E C A -X; F A; F+ /3"));
    }

    @ParameterizedTest(name = "original {index}")
    @MethodSource("originals")
    void damageGivesCleanErrorsOnly(String original, @TempDir Path folder) throws IOException {
        SifFiles files = new SifFiles(folder);
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < MUTANTS; i++) {
            String mutant = original;
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                mutant = random.nextBoolean() ? withDamagedText(mutant, random) : withMovedLine(mutant, random);
            }
            refused += isRefused(files, mutant) ? 1 : 0;
        }
        assertThat(refused).as("both outcomes occur").isBetween(MUTANTS / 4, MUTANTS - MUTANTS / 100);
    }

    private static boolean isRefused(SifFiles files, String mutant) throws IOException {
        try {
            SifProblem problem = files.read(mutant);
            assertThat(problem.bounds().contains(problem.start())).as(mutant).isTrue();
            problem.objective().value(problem.start());
            return false;
        } catch (SifException e) {
            assertThat(e.getMessage()).as(mutant).matches(".*TRIAL\\.SIF(, line \\d+)?: \\S.+");
            return true;
        } catch (RuntimeException e) {
            throw new AssertionError("the reader crashed on\n" + mutant, e);
        }
    }

    private static String withDamagedText(String text, Random random) {
        int from = random.nextInt(text.length() + 1);
        String damage = DAMAGE.get(random.nextInt(DAMAGE.size()));
        int replaced = random.nextBoolean() ? damage.length() : random.nextInt(4);
        return text.substring(0, from) + damage + text.substring(Math.min(text.length(), from + replaced));
    }

    private static String withMovedLine(String text, Random random) {
        List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
        int one = random.nextInt(lines.size());
        int other = random.nextInt(lines.size());
        switch (random.nextInt(3)) {
            case 0 -> lines.remove(one);
            case 1 -> lines.add(other, lines.get(one));
            default -> Collections.swap(lines, one, other);
        }
        return String.join("\n", lines);
    }
}
