package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.square;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.VectorObjective;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/** NIST's certified nonlinear regressions, from both starts. The files are read from -Dcurvet.reference=DIR. */
class NistTest {
    private interface Curve {
        double at(double[] b, double x);
    }

    private static final Curve CHWIRUT = (b, x) -> Math.exp(-b[0] * x) / (b[1] + b[2] * x);
    private static final Curve GAUSS = (b, x) -> b[0] * Math.exp(-b[1] * x)
            + b[2] * Math.exp(-square((x - b[3]) / b[4]))
            + b[5] * Math.exp(-square((x - b[6]) / b[7]));
    private static final Map<String, Curve> CURVES = new TreeMap<>(Map.of(
            "Bennett5",
            (b, x) -> b[0] * Math.pow(b[1] + x, -1 / b[2]),
            "BoxBOD",
            (b, x) -> b[0] * (1 - Math.exp(-b[1] * x)),
            "Chwirut1",
            CHWIRUT,
            "Chwirut2",
            CHWIRUT,
            "ENSO",
            (b, x) -> b[0] + wave(b[1], b[2], x / 12) + wave(b[4], b[5], x / b[3]) + wave(b[7], b[8], x / b[6]),
            "Gauss1",
            GAUSS,
            "Gauss2",
            GAUSS,
            "Gauss3",
            GAUSS,
            "MGH17",
            (b, x) -> b[0] + b[1] * Math.exp(-x * b[3]) + b[2] * Math.exp(-x * b[4]),
            "Thurber",
            (b, x) -> (b[0] + x * (b[1] + x * (b[2] + x * b[3]))) / (1 + x * (b[4] + x * (b[5] + x * b[6])))));

    private static double wave(double cosine, double sine, double turns) {
        return cosine * Math.cos(2 * Math.PI * turns) + sine * Math.sin(2 * Math.PI * turns);
    }

    private record Run(String name, Status status, double digits, double errorDigits, double excess, double cost) {}

    @Test
    void estimatesAndErrorsHaveTheCertifiedDigits() throws IOException {
        String folder = System.getProperty("curvet.reference", "");
        Assumptions.assumeTrue(!folder.isEmpty(), "NIST's files are not at hand");
        List<Run> runs = new ArrayList<>();
        for (String name : CURVES.keySet()) {
            List<String> lines = Files.readAllLines(Path.of(folder, "nist", name + ".dat"));
            runs.add(run(name, lines, 0));
            runs.add(run(name, lines, 1));
        }
        long certified = runs.stream()
                .filter(run -> run.digits >= 6 && run.errorDigits >= 3)
                .count();
        double cost = Math.exp(
                runs.stream().mapToDouble(run -> Math.log(run.cost)).average().orElseThrow());
        System.out.printf(
                Locale.ROOT,
                "NIST: %d of %d with the certified digits, in %.1f (n + 1) evaluations%n",
                certified,
                runs.size(),
                cost);

        assertThat(certified).as(runs.toString()).isEqualTo(runs.size());
        assertThat(runs).noneMatch(run -> run.status == Status.CONVERGED && run.excess > 1e-9);
        assertThat(cost).as(runs.toString()).isLessThanOrEqualTo(21);
    }

    private static Run run(String name, List<String> lines, int start) {
        double[][] parameters = lines.stream()
                .filter(line -> line.matches("\\s*b\\d+ =.*"))
                .map(line -> numbers(line.substring(line.indexOf('=') + 1)))
                .toArray(double[][]::new);
        double[][] data = lines.stream()
                .skip(60)
                .filter(line -> !line.isBlank())
                .map(NistTest::numbers)
                .toArray(double[][]::new);
        VectorObjective residuals = b -> Arrays.stream(data)
                .mapToDouble(row -> row[0] - CURVES.get(name).at(b, row[1]))
                .toArray();

        Result result = Minimizer.create().fit(residuals, column(parameters, start));

        double least = Arrays.stream(residuals.values(column(parameters, 2)))
                .map(Functions::square)
                .sum();
        return new Run(
                name + " " + (start + 1),
                result.status(),
                digits(result.point(), column(parameters, 2)),
                result.standardErrors()
                        .map(errors -> digits(errors, column(parameters, 3)))
                        .orElse(0.0),
                result.value() / least - 1,
                result.evaluations() / (parameters.length + 1.0));
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.strip().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static double[] column(double[][] rows, int index) {
        return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
    }

    private static double digits(double[] found, double[] certified) {
        return IntStream.range(0, found.length)
                .mapToDouble(i -> -Math.log10(Math.abs(found[i] / certified[i] - 1)))
                .min()
                .orElseThrow();
    }
}
