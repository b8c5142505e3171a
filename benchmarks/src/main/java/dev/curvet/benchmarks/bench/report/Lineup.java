package dev.curvet.benchmarks.bench.report;

import dev.curvet.benchmarks.bench.profile.Comparison;
import dev.curvet.benchmarks.bench.profile.Costs;
import dev.curvet.benchmarks.bench.results.Contender;
import dev.curvet.benchmarks.io.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Which contenders of a comparison are shown, and in what order.
 *
 * @param listed those in the tables
 * @param drawn those in the plots
 */
public record Lineup(Comparison comparison, List<Contender> listed, List<Contender> drawn) {
    /** More curves than this are hard to follow. */
    private static final int HANDFUL = 5;

    /** The tables list everyone, the best first. The plots draw the best live solvers, then the best recorded ones. */
    public static Lineup of(Comparison comparison) {
        List<Contender> ranking = ranking(comparison);
        List<Contender> recorded = ranking.stream().filter(Contender::recorded).toList();
        Stream<Contender> live = ranking.stream()
                .filter(contender -> !contender.recorded())
                .limit(recorded.isEmpty() ? HANDFUL : HANDFUL - 1);
        return new Lineup(
                comparison,
                ranking,
                Stream.concat(live, recorded.stream()).limit(HANDFUL).toList());
    }

    /**
     * Shows the named contenders alone, in that order.
     *
     * @param patterns solvers' names or labels, with wildcards; none for the default
     * @throws InputException if a pattern matches in no comparison
     */
    public static List<Lineup> of(List<Comparison> comparisons, List<String> patterns) {
        List<Contender> known = comparisons.stream()
                .flatMap(comparison -> Stream.concat(
                        comparison.contenders().stream(),
                        comparison.skips().stream().map(skip -> skip.id().contender())))
                .toList();
        for (String pattern : patterns) {
            if (matching(known, pattern).findAny().isEmpty()) {
                throw Names.unknown(
                        "solver",
                        pattern,
                        known.stream().map(Contender::solver).distinct().toList());
            }
        }
        return comparisons.stream()
                .map(comparison -> patterns.isEmpty() ? of(comparison) : chosen(comparison, patterns))
                .toList();
    }

    private static Lineup chosen(Comparison comparison, List<String> patterns) {
        List<Contender> ranking = ranking(comparison);
        List<Contender> chosen = patterns.stream()
                .flatMap(pattern -> matching(ranking, pattern))
                .distinct()
                .toList();
        return new Lineup(comparison, chosen, chosen);
    }

    private static Stream<Contender> matching(List<Contender> contenders, String pattern) {
        Predicate<String> matches = Names.wildcards(Names.oneLine(pattern), true);
        return contenders.stream()
                .filter(contender -> matches.test(contender.solver()) || matches.test(contender.label()));
    }

    private static List<Contender> ranking(Comparison comparison) {
        if (comparison.contenders().isEmpty()) {
            return List.of();
        }
        Contender baseline = Costs.baseline(comparison);
        Map<Contender, Double> ratios = new LinkedHashMap<>();
        comparison
                .contenders()
                .forEach(contender -> ratios.put(contender, Costs.ratio(comparison, contender, baseline)));
        return ratios.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Those listed that are not recorded, by name and batch size. */
    List<Contender> live() {
        return comparison.liveContenders().stream().filter(listed::contains).toList();
    }
}
