package dev.curvet.benchmarks.cli;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.optimizer.Minimizer;
import dev.curvet.optimizer.Problem;
import dev.curvet.optimizer.Program;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** The command line keeps up with the library. */
class FlagsTest {
    /** The methods whose flag is not their own name in lower case with hyphens. */
    private static final Map<String, String> RENAMED = Map.ofEntries(
            entry("startingAt", "--start"),
            entry("withBounds", "--lower"),
            entry("withEarlierEvaluations", "--warm-start"),
            entry("withLinearConstraints", "--linear"),
            entry("withConstraints", "--constraint"),
            entry("lookFar", "--no-look-far"),
            entry("listener", "--progress"),
            entry("executor", "--workers"),
            entry("evaluationTimeout", "--timeout"),
            entry("standardInput", "--stdin"),
            entry("withStep", "--variables"),
            entry("withValues", "--variables"),
            entry("withCategories", "--variables"),
            entry("categories", "--variables"),
            entry("outputCount", "--pick"));

    @ParameterizedTest
    @ValueSource(classes = {Minimizer.Builder.class, Problem.class, Program.Builder.class})
    void everyOptionOfTheLibraryHasAFlag(Class<?> type) {
        CommandLine command = new CommandLine(new Main()).getSubcommands().get("fit");
        List<String> flags = Arrays.stream(type.getMethods())
                .filter(method -> method.getReturnType() == type)
                .map(FlagsTest::flag)
                .toList();
        assertThat(command.getCommandSpec().optionsMap().keySet()).containsAll(flags);
        assertThat(flags).isNotEmpty();
    }

    private static String flag(Method method) {
        String words = method.getName().replaceAll("(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
        return RENAMED.getOrDefault(method.getName(), "--" + words.replaceFirst("^with-", ""));
    }
}
