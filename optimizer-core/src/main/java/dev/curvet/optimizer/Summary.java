package dev.curvet.optimizer;

import dev.curvet.optimizer.lattice.Grid;
import dev.curvet.optimizer.problem.Variables;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a result as a few lines for people. */
final class Summary {
    private static final int MOST_LISTED = 12;

    /** Estimates that are correlated this much are hard to tell apart. */
    private static final double STRONG = 0.9;

    private final Result result;
    private final Variables variables;
    private final StringBuilder text;

    private Summary(Result result) {
        this.result = result;
        this.variables = result.run().variables();
        this.text = new StringBuilder(result.status() + ": " + result.reason());
    }

    static String of(Result result) {
        Summary summary = new Summary(result);
        summary.line("value", result.value());
        summary.line("point", summary.byVariable(result.point(), String::valueOf));
        List<Integer> fixed = result.fixedVariables();
        if (!fixed.isEmpty()) {
            summary.line("fixed", summary.variables.list(fixed));
        }
        if (!result.discreteVariables().isEmpty()) {
            summary.line(
                    "discrete",
                    summary.variables.list(result.discreteVariables())
                            + (result.standardErrors().isPresent() ? "; errors are conditional on their values" : ""));
        }
        if (result.run().solution().constrained()) {
            summary.line("violation", result.violation() + (result.isFeasible() ? " (feasible)" : " (not feasible)"));
            summary.lines("active", result.activeConstraints());
        }
        result.fitStatistics().ifPresent(summary::describe);
        result.provisional().ifPresent(summary::describe);
        summary.describeRun();
        return summary.text.toString();
    }

    private void describe(FitStatistics fit) {
        double[] x = result.point();
        fit.standardErrors()
                .ifPresent(errors -> lines(
                        "estimates",
                        IntStream.range(0, x.length)
                                .mapToObj(i -> variables.label(i) + " = " + estimate(fit, i, x[i], errors[i]))
                                .toList()));
        fit.whyNoCovariance().ifPresent(reason -> line("standard errors", "none, since " + reason));
        if (result.status() == Status.CONVERGED) {
            line("fit", "rank " + fit.rank() + ", " + fit.degreesOfFreedom() + " degrees of freedom");
        }
        if (!Double.isNaN(fit.reducedChiSquared())) {
            line(
                    "goodness",
                    format(
                            "reduced chi-squared %.5g, AIC %.6g, BIC %.6g",
                            fit.reducedChiSquared(), fit.aic(), fit.bic()));
        }
        lines(
                "flat along",
                fit.flatDirections().stream()
                        .map(direction ->
                                byVariable(direction, entry -> format("%.3g", Math.abs(entry) < 1e-6 ? 0 : entry)))
                        .toList());
        fit.correlation()
                .ifPresent(correlation -> lines(
                        "correlated",
                        IntStream.range(0, x.length)
                                .boxed()
                                .flatMap(i -> IntStream.range(i + 1, x.length)
                                        .filter(j -> Math.abs(correlation[i][j]) >= STRONG)
                                        .mapToObj(j -> format(
                                                "%s and %s: %.4f",
                                                variables.label(i), variables.label(j), correlation[i][j])))
                                .toList()));
    }

    private String estimate(FitStatistics fit, int i, double value, double error) {
        if (result.discreteVariables().contains(i)) {
            return Grid.numeral(value) + ", discrete";
        }
        return format("%.8g", value)
                + (fit.variablesAtBound().contains(i)
                        ? (result.fixedVariables().contains(i) ? ", fixed" : ", at a bound")
                        : fit.variablesAtKink().contains(i) ? ", at a kink" : format(" +- %.4g", error));
    }

    private void describe(Provisional provisional) {
        line(
                "provisional",
                format(
                        "the last model, which no check has confirmed, expects a further gain of %.2g",
                        provisional.expectedGain()));
        line("  influence", byVariable(provisional.influence(), change -> format("%.2g", change)));
        lines("  nearly active", provisional.nearlyActive());
        provisional
                .fitStatistics()
                .ifPresent(fit -> line(
                        "  errors",
                        fit.standardErrors()
                                .map(errors -> byVariable(errors, error -> format("%.2g", error)))
                                .orElseGet(() ->
                                        "none, since " + fit.whyNoCovariance().orElseThrow())));
        provisional
                .nearMiss()
                .ifPresent(sample -> line(
                        "  near miss",
                        format(
                                "value %.8g, violation %.2g, at %s",
                                sample.value(),
                                provisional.nearMissViolation(),
                                byVariable(sample.point(), String::valueOf))));
    }

    private void describeRun() {
        line(
                "evaluations",
                result.evaluations() + " in " + result.rounds() + " rounds; " + result.failedEvaluations() + " failed, "
                        + result.checkEvaluations() + " checked convergence"
                        + (result.reusedEvaluations() > 0
                                ? ", " + result.reusedEvaluations() + " came from the journal"
                                : ""));
        if (!result.models().isEmpty()) {
            line("models", String.join(", ", result.models()));
        }
        if (!result.ineffectiveVariables().isEmpty()) {
            line("no effect", variables.list(result.ineffectiveVariables()));
        }
        if (!result.runawayVariables().isEmpty()) {
            line("running off", variables.list(result.runawayVariables()));
        }
        result.noiseLevel().ifPresent(level -> line("noise level", level));
        result.curvature().ifPresent(measured -> {
            line("curvature", measured.definiteness() + ", from " + measured.evaluations() + " evaluations");
            if (!measured.variablesAtKink().isEmpty()) {
                line("at a kink", variables.list(measured.variablesAtKink()) + ", which have no error");
            }
            measured.standardErrors()
                    .filter(unused -> result.fitStatistics().isEmpty())
                    .ifPresent(errors -> line("standard errors", byVariable(errors, String::valueOf)));
        });
    }

    /** Lists a number for each variable, with its name if it has one. */
    private String byVariable(double[] numbers, DoubleFunction<String> numeral) {
        return abridged(IntStream.range(0, numbers.length)
                .mapToObj(i -> (variables.isNamed() ? variables.label(i) + " = " : "") + numeral.apply(numbers[i]))
                .toList());
    }

    private void line(String name, Object content) {
        text.append(format("\n  %-16s %s", name, content));
    }

    private void lines(String name, List<?> contents) {
        for (int k = 0; k < Math.min(contents.size(), MOST_LISTED); k++) {
            line(k == 0 ? name : "", contents.get(k));
        }
        if (contents.size() > MOST_LISTED) {
            line("", "and " + (contents.size() - MOST_LISTED) + " more");
        }
    }

    private static String abridged(List<?> entries) {
        int omitted = entries.size() - MOST_LISTED;
        return entries.stream()
                .limit(MOST_LISTED)
                .map(String::valueOf)
                .collect(Collectors.joining(", ", "[", omitted > 0 ? ", and " + omitted + " more]" : "]"));
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
    private static String format(String pattern, Object... arguments) {
        return String.format(Locale.ROOT, pattern, arguments);
    }
}
