package dev.curvet.benchmarks.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lists the commands in the help under a heading for each half of the module. */
final class CommandGroups {
    private CommandGroups() {}

    static void install(CommandLine line) {
        Map<String, CommandLine.IHelpSectionRenderer> sections = line.getHelpSectionMap();
        sections.remove(UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING);
        sections.put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, CommandGroups::render);
    }

    private static String render(Help help) {
        Map<String, Map<String, Help>> groups = new LinkedHashMap<>();
        help.subcommands()
                .forEach((name, command) -> groups.computeIfAbsent(heading(command), unused -> new LinkedHashMap<>())
                        .put(name, command));
        return groups.entrySet().stream()
                .map(group -> help.createHeading("%n%s:%n", group.getKey()) + help.commandList(group.getValue()))
                .collect(Collectors.joining());
    }

    private static String heading(Help command) {
        String home = command.commandSpec().userObject().getClass().getPackageName();
        if (home.endsWith(".tool.cli")) {
            return "To optimize your own program";
        }
        return home.endsWith(".bench.cli") ? "To compare solvers" : "Other commands";
    }
}
