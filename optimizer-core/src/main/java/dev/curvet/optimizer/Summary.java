package dev.curvet.optimizer;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a result as a few lines for people. */
final class Summary {
    private static final int MOST_LISTED = 12;

    /** Estimates that are correlated this much are hard to tell apart. */
    private static final double STRONG = 0.9;

    private final Result result;
    private final StringBuilder text;

    private Summary(Result result) {
        this.result = result;
        this.text = new StringBuilder(result.status() + ": " + result.reason());
    }

    static String of(Result result, boolean constrained) {
        Summary summary = new Summary(result);
        summary.line("value", result.value());
        summary.line("point", abridged(Arrays.stream(result.point()).boxed().toList()));
        if (constrained) {
            summary.line("violation", result.violation() + (result.isFeasible() ? " (feasible)" : " (not feasible)"));
            summary.lines("active", result.activeConstraints());
        }
        result.fitStatistics().ifPresent(summary::describe);
        summary.describeRun();
        return summary.text.toString();
    }

    private void describe(FitStatistics fit) {
        double[] x = result.point();
        fit.standardErrors()
                .ifPresent(errors -> lines(
                        "estimates",
                        IntStream.range(0, x.length)
                                .mapToObj(i -> format("x[%d] = %.8g", i, x[i])
                                        + (fit.variablesAtBound().contains(i)
                                                ? ", at a bound"
                                                : format(" +- %.4g", errors[i])))
                                .toList()));
        fit.whyNoCovariance().ifPresent(reason -> line("standard errors", "none, since " + reason));
        if (result.status() == Status.CONVERGED) {
            line("fit", "rank " + fit.rank() + ", " + fit.degreesOfFreedom() + " degrees of freedom");
        }
        lines(
                "flat along",
                fit.flatDirections().stream()
                        .map(direction -> abridged(Arrays.stream(direction)
                                .mapToObj(entry -> format("%.3g", Math.abs(entry) < 1e-6 ? 0 : entry))
                                .toList()))
                        .toList());
        fit.correlation()
                .ifPresent(correlation -> lines(
                        "correlated",
                        IntStream.range(0, x.length)
                                .boxed()
                                .flatMap(i -> IntStream.range(i + 1, x.length)
                                        .filter(j -> Math.abs(correlation[i][j]) >= STRONG)
                                        .mapToObj(j -> format("x[%d] and x[%d]: %.4f", i, j, correlation[i][j])))
                                .toList()));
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
            line("no effect", "variables " + abridged(result.ineffectiveVariables()));
        }
        if (!result.runawayVariables().isEmpty()) {
            line("running off", "variables " + abridged(result.runawayVariables()));
        }
        result.noiseLevel().ifPresent(level -> line("noise level", level));
        result.curvature().ifPresent(measured -> {
            line("curvature", measured.definiteness() + ", from " + measured.evaluations() + " evaluations");
            if (!measured.variablesAtKink().isEmpty()) {
                line("at a kink", "variables " + abridged(measured.variablesAtKink()) + ", which have no error");
            }
            measured.standardErrors()
                    .filter(unused -> result.fitStatistics().isEmpty())
                    .ifPresent(errors -> line(
                            "standard errors",
                            abridged(Arrays.stream(errors).boxed().toList())));
        });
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
