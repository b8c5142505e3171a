package dev.curvet.optimizer;

import static dev.curvet.optimizer.Spy.ROSENBROCK;
import static dev.curvet.optimizer.Spy.VALLEY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.curvet.hessian.Sample;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordedRunTest {
    private static final String LABEL = "Flügel; mesh, 1";
    private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");

    private Path path;
    private Minimizer minimizer;
    private List<Sample> history;
    private String text;

    @BeforeEach
    void run(@TempDir Path folder) throws IOException {
        path = folder.resolve("run.csv");
        minimizer = Minimizer.builder()
                .journal(path, LABEL)
                .batchSize(4)
                .maxEvaluations(40)
                .build();
        history = minimizer.minimize(ROSENBROCK, VALLEY).history();
        text = Files.readString(path);
    }

    @Test
    void aJournalGivesItsRunEvenWhileItIsWritten() throws IOException {
        List<Integer> rounds = new ArrayList<>();
        Listener reader = progress -> {
            assertThat(RecordedRun.read(path).samples()).isEqualTo(history.subList(0, progress.evaluations()));
            return rounds.add(progress.round());
        };
        Files.delete(path);
        Minimizer.builder()
                .journal(path, LABEL)
                .batchSize(4)
                .maxEvaluations(40)
                .listener(reader)
                .build()
                .minimize(ROSENBROCK, VALLEY);

        RecordedRun run = RecordedRun.read(path);

        assertThat(run).hasToString("40 evaluations");
        assertThat(run.rounds())
                .containsExactly(rounds.stream().mapToInt(round -> round).toArray());
        assertThat(run.violations()).hasSize(40).containsOnly(0);
        assertThat(run.label()).isEqualTo(LABEL);
        assertThat(run.dimension()).isEqualTo(2);
        assertThat(run.kind()).isEmpty();
    }

    @Test
    void versionTwoGivesOutputsViolationsAndItsLatestKind() throws IOException {
        RecordedRun run = read(fixture(2));

        assertThat(run).hasToString("6 evaluations");
        assertThat(run.samples().get(0).outputs()).containsExactly(-5, -1, 2);
        assertThat(run.samples()).extracting(Sample::hasOutputs).containsExactly(true, false, true, true, true, true);
        assertThat(run.samplesWithoutOutputs().get(0)).isEqualTo(Sample.of(new double[] {1, 1}, 26));
        assertThat(run.violations()).containsExactly(0, 0, 0, 2.2 + 2.7 - 4, 0, 0);
        assertThat(run.rounds()).containsExactly(1, 1, 1, 2, 3, 4);
        assertThat(run.kind()).contains(RecordedRun.Kind.FIT);
        assertThat(run.constraints()).isZero();
        assertThat(read(fixture(2).split("\n#", 2)[0]).constraints()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void whatIsSavedWithoutLossIsVerified(int version) throws IOException {
        String written = fixture(version);
        RecordedRun original = read(written);
        List<byte[]> saved = new ArrayList<>();
        for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
            saved.add(written.getBytes(encoding));
            saved.add(("\ufeff" + written.replace("\n", "\r\n")).getBytes(encoding));
        }
        List.of(
                        "sep=;\r" + written.replace(',', ';').replace('.', ',').replace('\n', '\r'),
                        written.replace(',', ';').replace(".0;", ",0;"),
                        written.replace(',', '\t').replace("\n", "\t\t\n\t\n"),
                        written.replaceAll("([^,\n]+)", "\"$1\"").replace('.', ','),
                        written.replaceAll("(?m)^(.+)$", "\"$1\""),
                        written.replace("NaN", "")
                                .replace("MinusInfinity", "-inf")
                                .replace("Infinity", "inf"),
                        written.replaceAll("(?<=,)-", "\u2212").replace(".0,", ","),
                        written.replace("part,evaluation,round,value", " Part ,EVALUATION,Round,Value"),
                        written.replaceAll("(?m)^(?=[^#])", "\"a, note\","),
                        written.replaceAll("(?m)^part.*\n", ""),
                        written.stripTrailing())
                .forEach(variant -> saved.add(variant.getBytes(UTF_8)));
        for (byte[] bytes : saved) {
            RecordedRun run = RecordedRun.read(Files.write(path, bytes));

            assertThat(run.samples()).as(new String(bytes, UTF_8)).isEqualTo(original.samples());
            assertThat(run.violations()).isEqualTo(original.violations());
            assertThat(run.label()).isEqualTo(original.label()).endsWith(", mesh 1");
            assertThat(run).hasToString(original.samples().size() + " evaluations");
        }
    }

    @Test
    void rowsAndColumnsMayBeMovedRemovedAndRepeated() throws IOException {
        List<String> rows = new ArrayList<>(text.lines().skip(3).toList());
        Collections.shuffle(rows, new Random(1));
        rows.add(0, "part,evaluation,round,value,x1,x2,check");
        rows.add(rows.get(1));

        RecordedRun run = read(eachLine(String.join("\n", rows), line -> {
            List<String> cells = Arrays.asList(line.split(","));
            Collections.reverse(cells);
            return String.join(",", cells);
        }));

        assertThat(run.samples()).isEqualTo(history.subList(1, 40));
        assertThat(run).hasToString("39 evaluations; 1 line skipped, first line 41: it repeats line 2");
    }

    @Test
    void aWrongCharacterInARowCostsThatRowAndMisreadsNone() throws IOException {
        String row = text.lines().toList().get(21);
        List<Sample> others = new ArrayList<>(history);
        others.remove(19);
        for (int i = 0; i < row.length(); i++) {
            for (String wrong : List.of("", "7", ",", "z", "\"", "\0")) {
                RecordedRun run = read(text.replace(row, row.substring(0, i) + wrong + row.substring(i + 1)));

                assertThat(run.samples()).isEqualTo(run.skipped().containsKey(22) ? others : history);
                assertThat(run.unverified()).isEmpty();
            }
        }
    }

    @Test
    void aDamagedHeaderLineCostsNoRow() throws IOException {
        for (String damaged : List.of(text.replace("variables=2", "vari"), text.replace("x1,x2", "span,chord"))) {
            RecordedRun run = read(damaged);

            assertThat(run.samples()).isEqualTo(history);
            assertThat(run.skipped()).hasSize(1);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aFileCutAnywhereGivesOnlyWholeRows(int version) throws IOException {
        String whole = fixture(version);
        List<Sample> all = read(whole).samples();
        for (int length = whole.indexOf('\n'); length < whole.length(); length += 3) {
            String cut = whole.substring(0, length);
            int finishedRows =
                    (int) Pattern.compile("(?m)^\\d.*\n").matcher(cut).results().count();
            RecordedRun run = read(cut);

            assertThat(run.samples()).isSubsetOf(all).hasSizeBetween(finishedRows, finishedRows + 1);
            assertThat(run.unverified()).isEmpty();
        }
    }

    @Test
    void aSpreadsheetsSaveIsRefusedForResumingButServesAWarmStart() throws IOException {
        DoubleUnaryOperator rounding = number -> new BigDecimal(number, new MathContext(15)).doubleValue();
        RecordedRun run = read(eachNumber(text, rounding));
        long changed = history.stream()
                .filter(sample -> !sample.equals(change(sample, rounding)))
                .count();

        assertThatThrownBy(() -> minimizer.minimize(ROSENBROCK, VALLEY)).hasMessageContaining("RecordedRun.read");
        assertThat(run.samples())
                .isEqualTo(
                        history.stream().map(sample -> change(sample, rounding)).toList());
        assertThat(run.unverified()).hasSize((int) changed).isNotEmpty();
        assertThat(Minimizer.create()
                        .minimize(ROSENBROCK, VALLEY.withEarlierEvaluations(run.samples()))
                        .value())
                .isLessThan(1e-8);
    }

    @Test
    void aParserThatMissesByAnUlpDamagesNothing() throws IOException {
        RecordedRun run = read(eachNumber(text, Math::nextUp));

        assertThat(run.samples())
                .isEqualTo(history.stream()
                        .map(sample -> change(sample, Math::nextUp))
                        .toList());
        assertThat(run.unverified()).hasSize(40);
    }

    @Test
    void aTableOfValuesAndPointsIsEnough() throws IOException {
        RecordedRun run = read("My runs\nx1;value\n1.234,5;2,5E-03\n1,234;1 000\n1.234;0,5\n3;12.Mai\n");

        assertThat(run.samples())
                .containsExactly(
                        Sample.of(new double[] {1234.5}, 0.0025),
                        Sample.of(new double[] {1.234}, 1000),
                        Sample.of(new double[] {1234}, 0.5));
        assertThat(run.unverified()).containsExactly(3, 4, 5);
        assertThat(run.skipped()).containsOnlyKeys(1, 6).containsValue("\"12.Mai\" is not a number");
    }

    @Test
    void outputsThatASpreadsheetDroppedAreNeverAShorterRow() throws IOException {
        RecordedRun run = read(fixture(2).replaceAll("(?m)(,y2|,h\\w+,[^,\n]+,[^,\n]+),.*$", "$1"));

        assertThat(run.samples()).singleElement().matches(Sample::failed);
        assertThat(run.skipped().values()).hasSize(5).allMatch(why -> why.contains("3 outputs are missing"));
    }

    @Test
    void whatIsNoJournalOfOneObjectiveIsRefusedWithTheCause() {
        refuses("", "empty");
        refuses("name,price\nbolt,3\n", "not a Curvet journal");
        refuses("PK\3\4", "save it as CSV");
        refuses(text.replace("version=1", "version=4"), "line 1", "version 4");
        refuses(text.replace("x2", "chord"), "line 2", "x1 to x2");
        refuses(text + text.replace("mesh", "grid"), "line 43", "another objective");
        assertThatThrownBy(() -> RecordedRun.read(path.resolveSibling("lost.csv")))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("lost.csv");
    }

    private void refuses(String content, String... words) {
        assertThatThrownBy(() -> read(content))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("run.csv")
                .hasMessageContainingAll(words);
    }

    private RecordedRun read(String content) throws IOException {
        return RecordedRun.read(Files.writeString(path, content));
    }

    private String fixture(int version) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("journal-version-" + version + ".csv")) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static String eachLine(String content, UnaryOperator<String> change) {
        return content.lines().map(change).collect(joining("\n", "", "\n"));
    }

    private static String eachNumber(String content, DoubleUnaryOperator change) {
        return DECIMAL.matcher(content)
                .replaceAll(number -> Double.toString(change.applyAsDouble(Double.parseDouble(number.group()))));
    }

    private static Sample change(Sample sample, DoubleUnaryOperator change) {
        return Sample.of(Arrays.stream(sample.point()).map(change).toArray(), change.applyAsDouble(sample.value()));
    }
}
