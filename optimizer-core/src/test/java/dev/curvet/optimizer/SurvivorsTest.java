package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class SurvivorsTest {
    /** The point 1 leaves a server running on purpose, 2 hangs, and 3 tells whether that call has been ended. */
    private static final String SCRIPT = """
            cd "$0"
            case $1 in
                1*) sleep 600 >/dev/null 2>&1 & echo $! >server ;;
                2*) trap 'touch ended; exit 1' TERM; sleep 600 >/dev/null 2>&1 & exec 2>/dev/null; touch hanging; wait ;;
                3*) [ -e ended ] || exit 1 ;;
            esac
            echo 0
            """;

    private static Program program(String folder) {
        return Program.of("sh", "-c", SCRIPT, folder);
    }

    static final class Child {
        private Child() {}

        public static void main(String[] args) {
            Program program = program(args[0]);
            System.out.println("server " + program.value(new double[] {1}));
            System.out.println(program.value(new double[] {2}));
        }
    }

    @Test
    @Timeout(120)
    void theCallsOfAKilledRunAreEndedFirstAndNothingElseIs(@TempDir Path folder) throws Exception {
        try (ChildJvm child = new ChildJvm(ChildJvm.command(Child.class, folder))) {
            child.await("server ");
            while (!Files.exists(folder.resolve("hanging"))) {
                Thread.sleep(10);
            }
            assertThat(program(folder.toString()).value(new double[] {3}))
                    .as("while the run lives")
                    .isNaN();
        }
        ProcessHandle server = ProcessHandle.of(Long.parseLong(
                        Files.readString(folder.resolve("server")).trim()))
                .orElseThrow();
        try {
            assertThat(program(folder.toString()).value(new double[] {3})).isZero();
            assertThat(server.info().command()).isPresent();
        } finally {
            server.destroy();
        }
    }
}
