package dev.curvet.benchmarks.tool.job;

import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * A journal's label, as lines of {@code key: value}. It holds all that decides the program's outputs, so that a change
 * is noticed, and the goal and the names, so that the journal alone can be drawn.
 */
public record JournalLabel(String text) {
    private static final String GOAL = "goal";
    private static final String VARIABLE = "variable";
    private static final String CATEGORIES = "categories of variable";
    private static final String COMMAND = "command";
    private static final String FORMULA = "formula";
    private static final String CONSTRAINT = "constraint";

    public static JournalLabel of(Goal goal, List<String> names, List<String> command) {
        return of(goal, names)
                .with(
                        COMMAND,
                        List.of(command.stream().map(JournalLabel::quoted).collect(joining(" "))));
    }

    static JournalLabel ofFormula(List<String> names, String formula) {
        return of(Goal.FIT, names).with(FORMULA, List.of(formula));
    }

    private static JournalLabel of(Goal goal, List<String> names) {
        JournalLabel label = new JournalLabel(GOAL + ": " + goal.word());
        boolean named = !names.equals(Variable.defaultNames(names.size()));
        return label.with(VARIABLE, named ? names : List.of());
    }

    /** With the constraints' names, which decide the order of outputs that are labelled. */
    public JournalLabel withNamesOf(List<Constraint> constraints) {
        return with(
                CONSTRAINT,
                constraints.stream()
                        .map(Constraint::name)
                        .filter(name -> !name.isEmpty())
                        .toList());
    }

    /** With the categories' names, which decide what the program gets for the numbers in the journal. */
    public JournalLabel withCategoriesOf(Variables variables) {
        return with(
                CATEGORIES,
                variables.categorical().stream()
                        .map(variable -> variables.all().indexOf(variable) + 1 + ": "
                                + String.join("|", variable.allowed().categories()))
                        .toList());
    }

    /** The values of a variable, from 0, as far as it tells of them. */
    public AllowedValues allowed(int index) {
        String prefix = index + 1 + ": ";
        return values(CATEGORIES).stream()
                .filter(line -> line.startsWith(prefix))
                .findFirst()
                .<AllowedValues>map(line -> new AllowedValues.Named(
                        List.of(line.substring(prefix.length()).split("\\|"))))
                .orElse(AllowedValues.any());
    }

    /** Whether this is another label but for the constraints' names, so that its outputs are in the order printed. */
    boolean lacksOnlyNamesOf(JournalLabel other) {
        return !equals(other) && equals(other.without(CONSTRAINT));
    }

    /** Distinct words stay distinct, and on one line. */
    private static String quoted(String word) {
        return word.matches("[^\\s\"\\\\]+")
                ? word
                : '"' + word.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }

    /** A short text that changes when the content does. */
    public static String checksum(byte[] content) {
        CRC32 crc = new CRC32();
        crc.update(content);
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    static String checksum(List<Double> numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(numbers.size() * Double.BYTES);
        numbers.forEach(bytes::putDouble);
        return checksum(bytes.array());
    }

    /** This label with a line for each value. */
    public JournalLabel with(String key, List<?> values) {
        return new JournalLabel(
                text + values.stream().map(value -> "\n" + key + ": " + value).collect(joining()));
    }

    public Optional<Goal> goal() {
        return Arrays.stream(Goal.values())
                .filter(goal -> values(GOAL).contains(goal.word()))
                .findAny();
    }

    /** The variables' names, which are the default ones if it does not hold that many. */
    public List<String> names(int count) {
        return values(VARIABLE).size() == count ? values(VARIABLE) : Variable.defaultNames(count);
    }

    /** The command or the formula, or else the whole of a label that a Java program gave. */
    public String title() {
        return Stream.concat(values(COMMAND).stream(), values(FORMULA).stream())
                .findFirst()
                .orElse(text);
    }

    /** This label without the variables' names. */
    JournalLabel unnamed() {
        return without(VARIABLE);
    }

    private JournalLabel without(String key) {
        return new JournalLabel(
                lines().stream().filter(line -> !line.startsWith(key + ": ")).collect(joining("\n")));
    }

    /** The lines that this has and the other lacks, or all of them if the two differ only in their order. */
    List<String> differencesFrom(JournalLabel other) {
        List<String> own = new ArrayList<>(lines());
        other.lines().forEach(own::remove);
        return own.isEmpty() && lines().size() == other.lines().size() ? lines() : own;
    }

    private List<String> values(String key) {
        return lines().stream()
                .filter(line -> line.startsWith(key + ": "))
                .map(line -> line.substring(key.length() + 2))
                .toList();
    }

    private List<String> lines() {
        return text.lines().toList();
    }
}
