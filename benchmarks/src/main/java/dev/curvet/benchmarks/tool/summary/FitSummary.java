package dev.curvet.benchmarks.tool.summary;

import static java.util.stream.Collectors.joining;

import dev.curvet.benchmarks.io.Numbers;
import dev.curvet.benchmarks.tool.summary.ResultSummary.Fact;
import dev.curvet.optimizer.FitStatistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How well the data determine a fit's variables, by their names. */
final class FitSummary {
    private static final double STRONG_CORRELATION = 0.9;
    private static final int MOST_LISTED = 12;

    /** An entry of a flat direction that is this share of the largest is rounding. */
    private static final double NEGLIGIBLE = 1e-6;

    private FitSummary() {}

    static List<Fact> of(FitStatistics fit, List<String> names) {
        List<Fact> facts = new ArrayList<>();
        if (fit.rank() > 0) {
            facts.add(new Fact("fit", "rank " + fit.rank() + ", " + fit.degreesOfFreedom() + " degrees of freedom"));
        }
        if (!Double.isNaN(fit.reducedChiSquared())) {
            facts.add(new Fact(
                    "goodness",
                    "reduced chi-squared " + Numbers.brief(fit.reducedChiSquared(), 4) + ", AIC "
                            + Numbers.fixed(fit.aic(), 2) + ", BIC " + Numbers.fixed(fit.bic(), 2)));
        }
        fit.whyNoCovariance().ifPresent(reason -> facts.add(new Fact("standard errors", "none, since " + reason)));
        list(
                "flat along",
                fit.flatDirections().stream()
                        .map(direction -> along(direction, names))
                        .toList(),
                facts);
        fit.correlation().ifPresent(correlation -> list("correlated", strongPairs(correlation, names), facts));
        return facts;
    }

    private static String along(double[] direction, List<String> names) {
        double largest = Arrays.stream(direction).map(Math::abs).max().orElse(0);
        return IntStream.range(0, direction.length)
                .filter(i -> Math.abs(direction[i]) > NEGLIGIBLE * largest)
                .mapToObj(i -> names.get(i) + " " + Numbers.brief(direction[i], ResultSummary.ROUGH_DIGITS))
                .collect(joining(", "));
    }

    private static List<String> strongPairs(double[][] correlation, List<String> names) {
        List<String> pairs = new ArrayList<>();
        for (int i = 0; i < correlation.length; i++) {
            for (int j = i + 1; j < correlation.length; j++) {
                if (Math.abs(correlation[i][j]) >= STRONG_CORRELATION) {
                    pairs.add(names.get(i) + " and " + names.get(j) + ": " + Numbers.fixed(correlation[i][j], 4));
                }
            }
        }
        return pairs;
    }

    private static void list(String name, List<String> texts, List<Fact> facts) {
        texts.stream().limit(MOST_LISTED).forEach(text -> facts.add(new Fact(name, text)));
        if (texts.size() > MOST_LISTED) {
            facts.add(new Fact(name, "and " + (texts.size() - MOST_LISTED) + " more"));
        }
    }
}
