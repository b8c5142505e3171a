package dev.curvet.benchmarks.bench.solvers;

import dev.curvet.benchmarks.Constraints;
import dev.curvet.benchmarks.Trial;
import dev.curvet.benchmarks.bench.solvers.ExternalSolver.Withdrawn;
import dev.curvet.optimizer.text.Numerals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The runner's side of the talk with an external solver, in lines of words. docs/extending.md defines it. */
final class SolverProtocol {
    private static final int VERSION = 1;

    private static final Pattern BLANKS = Pattern.compile("\\s+");

    private final Trial trial;
    private final SolverProcess process;
    private final int n;

    SolverProtocol(Trial trial, SolverProcess process) {
        this.trial = trial;
        this.process = process;
        this.n = trial.start().length;
    }

    /** Poses the problem, and answers until the program exits or asks for more than its budget. */
    void serve() throws IOException, InterruptedException, Withdrawn {
        process.write(problem());
        for (String line = process.read(); line != null; line = process.read()) {
            String[] parts = BLANKS.split(line.strip(), 2);
            String rest = parts.length > 1 ? parts[1] : "";
            if (parts[0].equals("skip")) {
                throw new Withdrawn(true, rest.isEmpty() ? "it gave no reason" : rest);
            }
            if (parts[0].equals("eval") && line.length() >= SolverProcess.LONGEST_LINE) {
                throw new Withdrawn(
                        false, "it wrote a line of more than " + SolverProcess.LONGEST_LINE + " characters");
            }
            if (parts[0].equals("eval") && !answer(points(rest))) {
                process.dismiss();
                return;
            }
        }
        int status = process.exitStatus();
        if (status != 0 || trial.evaluations() == 0) {
            String complaint = process.lastComplaint();
            throw new Withdrawn(
                    false,
                    "it exited with status " + status + " after " + trial.evaluations() + " evaluations"
                            + (complaint.isEmpty() ? "" : ": " + complaint));
        }
    }

    private String problem() {
        StringBuilder text = new StringBuilder("curvet " + VERSION + "\n");
        text.append("n ").append(n).append('\n');
        text.append(line("start", trial.start()));
        text.append(line("lower", trial.bounds().lower()));
        text.append(line("upper", trial.bounds().upper()));
        text.append("outputs ").append(trial.isFit() ? "residuals" : "value").append('\n');
        text.append("budget ").append(trial.budget()).append('\n');
        text.append("batch ").append(trial.batchSize()).append('\n');
        text.append("seed ").append(trial.seed() & Integer.MAX_VALUE).append('\n');
        Arrays.stream(trial.integers())
                .forEach(i -> text.append("integer ").append(i).append('\n'));
        Constraints constraints = trial.constraints();
        double[][] rows = constraints.rows();
        double[] least = constraints.linearLower();
        double[] greatest = constraints.linearUpper();
        for (int i = 0; i < rows.length; i++) {
            DoubleStream sides = DoubleStream.of(least[i], greatest[i]);
            text.append(line(
                    "row", DoubleStream.concat(sides, Arrays.stream(rows[i])).toArray()));
        }
        for (int i = 0; i < constraints.blackBoxCount(); i++) {
            text.append(line("constraint", constraints.lower()[i], constraints.upper()[i]));
        }
        return text + "go\n";
    }

    private static String line(String keyword, double... numbers) {
        return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" ", keyword + " ", "\n"));
    }

    /** Returns whether the budget had room for all the points. Those for which it had are evaluated in any case. */
    private boolean answer(List<double[]> points) {
        StringBuilder reply = new StringBuilder();
        int done = 0;
        while (done < points.size() && trial.evaluations() < trial.budget()) {
            int count = Math.min(points.size() - done, trial.budget() - trial.evaluations());
            for (double[] outputs : trial.outputs(points.subList(done, done + count))) {
                reply.append(line("values", outputs));
            }
            done += count;
        }
        process.write(done == points.size() ? reply.toString() : reply + "stop\n");
        return done == points.size();
    }

    private List<double[]> points(String text) throws Withdrawn {
        String[] words = text.isEmpty() ? new String[0] : BLANKS.split(text, -1);
        if (words.length == 0 || words.length % n != 0) {
            throw new Withdrawn(false, "its eval had " + words.length + " numbers, and each point needs " + n);
        }
        List<double[]> points = new ArrayList<>();
        for (int first = 0; first < words.length; first += n) {
            double[] point = new double[n];
            for (int i = 0; i < n; i++) {
                point[i] = number(words[first + i]);
            }
            points.add(point);
        }
        return points;
    }

    private static double number(String word) throws Withdrawn {
        return Numerals.read(word)
                .orElseThrow(() -> new Withdrawn(false, "its eval had a word that is not a number: " + word));
    }
}
