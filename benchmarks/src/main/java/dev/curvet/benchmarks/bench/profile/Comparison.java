package dev.curvet.benchmarks.bench.profile;

import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.bench.results.Contender;
import dev.curvet.benchmarks.bench.results.History;
import dev.curvet.benchmarks.bench.results.Improvement;
import dev.curvet.benchmarks.bench.results.ProblemId;
import dev.curvet.benchmarks.bench.results.RecordedPeers;
import dev.curvet.benchmarks.bench.results.TrialId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Every contender's results on the problems of one suite. A trial that is missing counts as unsolved, and
 * a problem on which a contender was skipped does not count for it. */
public final class Comparison {
    /** Within how many times n + 1 evaluations, or rounds, a problem must be solved. */
    public static final int BUDGET = 100;

    /** What a problem that is not solved within the budget counts as, in the same units. */
    public static final int UNSOLVED = 200;

    /** The tolerances of the cost, unless a report asks for others. */
    public static final List<Double> TOLERANCES = List.of(1e-3, 1e-5, 1e-7);

    /** The middle one, at which rounds and times are compared. */
    public static final double MAIN_TOLERANCE = 1e-5;

    private final String suite;
    private final List<Double> tolerances;
    private final Map<ProblemId, ProgressScale> yardsticks = new LinkedHashMap<>();
    private final Map<Contender, Set<String>> seeds = new TreeMap<>(Contender.ORDER);
    private final Map<TrialId, History> histories = new TreeMap<>(TrialId.ORDER);

    private final List<History> skips;
    private final Map<Contender, Set<ProblemId>> skipped = new HashMap<>();

    private Comparison(String suite, List<History> given, List<Double> tolerances) {
        this.tolerances =
                tolerances.stream().distinct().sorted(Comparator.reverseOrder()).toList();
        this.suite = suite;
        Optional<StandardSuite> standard = StandardSuite.named(suite);
        Map<ProblemId, ProgressScale> known = ProgressScale.standard(suite);
        given.stream()
                .collect(Collectors.groupingBy(
                        history -> history.id().problem(), () -> new TreeMap<>(ProblemId.ORDER), Collectors.toList()))
                .forEach((problem, own) -> yardsticks.put(
                        problem, known.computeIfAbsent(problem, unused -> ProgressScale.of(problem, own))));
        skips = given.stream()
                .filter(History::isSkipped)
                .sorted(Comparator.comparing(History::id, TrialId.ORDER))
                .toList();
        skips.forEach(skip -> skipped.computeIfAbsent(skip.id().contender(), unused -> new HashSet<>())
                .add(skip.id().problem()));
        given.stream()
                .filter(history ->
                        applies(history.id().contender(), history.id().problem()))
                .forEach(this::add);
        standard.map(RecordedPeers::of).orElse(List.of()).stream()
                .filter(peer -> yardsticks.containsKey(peer.id().problem()))
                .forEach(this::add);
        histories.keySet().forEach(id -> seeds.computeIfAbsent(id.contender(), unused -> new LinkedHashSet<>())
                .add(id.seed()));
    }

    private void add(History history) {
        histories.put(history.id(), history);
    }

    /** One comparison for each suite, on the problems that the histories cover, with the recorded peers added. */
    public static List<Comparison> of(List<History> histories) {
        return of(histories, TOLERANCES);
    }

    /** The same, at one tolerance or more of the caller's choice. */
    public static List<Comparison> of(List<History> histories, List<Double> tolerances) {
        Map<String, List<History>> suites = histories.stream()
                .collect(Collectors.groupingBy(
                        history -> history.id().problem().suite(), TreeMap::new, Collectors.toList()));
        return suites.entrySet().stream()
                .map(suite -> new Comparison(suite.getKey(), suite.getValue(), tolerances))
                .toList();
    }

    public String suite() {
        return suite;
    }

    /** From the loosest to the tightest. */
    public List<Double> tolerances() {
        return tolerances;
    }

    /** The middle tolerance, or the tighter of two in the middle. */
    public double mainTolerance() {
        return tolerances.get(tolerances.size() / 2);
    }

    public boolean isJudgedByMinimum() {
        return yardsticks.values().stream().anyMatch(ProgressScale::byMinimum);
    }

    /** Whether a contender ran on the simulated clock. */
    public boolean isTimed(Contender contender) {
        return histories(contender).stream()
                .flatMap(history -> history.improvements().stream())
                .anyMatch(improvement -> !Double.isNaN(improvement.time()));
    }

    public List<ProblemId> problems() {
        return List.copyOf(yardsticks.keySet());
    }

    /** The problems on which none of these contenders was skipped. */
    public List<ProblemId> problemsOf(Contender... contenders) {
        return yardsticks.keySet().stream()
                .filter(problem -> Arrays.stream(contenders).allMatch(contender -> applies(contender, problem)))
                .toList();
    }

    public boolean applies(Contender contender, ProblemId problem) {
        return !skipped.getOrDefault(contender, Set.of()).contains(problem);
    }

    /** The trials that were skipped. A solver that has no others is no contender. */
    public List<History> skips() {
        return skips;
    }

    public boolean isConstrained() {
        return yardsticks.values().stream().anyMatch(ProgressScale::constrained);
    }

    public ProgressScale yardstick(ProblemId problem) {
        return Objects.requireNonNull(yardsticks.get(problem));
    }

    /** The live ones by name and batch size, then the recorded ones. */
    public List<Contender> contenders() {
        return List.copyOf(seeds.keySet());
    }

    public List<Contender> liveContenders() {
        return seeds.keySet().stream()
                .filter(contender -> !contender.recorded())
                .toList();
    }

    public List<String> seeds(Contender contender) {
        return List.copyOf(seeds.getOrDefault(contender, Set.of()));
    }

    /** The trials of one contender that are there. */
    public List<History> histories(Contender contender) {
        return histories.values().stream()
                .filter(history -> history.id().contender().equals(contender))
                .toList();
    }

    public Optional<History> history(Contender contender, ProblemId problem, String seed) {
        return Optional.ofNullable(histories.get(new TrialId(contender, problem, seed)));
    }

    /** For each seed, the evaluations, rounds or time that solved a problem; infinity if the budget did not suffice. */
    public double[] needed(
            Contender contender, ProblemId problem, double tolerance, ToDoubleFunction<Improvement> count) {
        ProgressScale yardstick = yardstick(problem);
        return seeds(contender).stream()
                .mapToDouble(seed -> history(contender, problem, seed)
                        .flatMap(history -> history.improvements().stream()
                                .filter(improvement -> yardstick.isSolvedBy(improvement, tolerance))
                                .findFirst())
                        .map(improvement -> count.applyAsDouble(improvement))
                        .filter(spent -> spent <= BUDGET * (problem.dimension() + 1.0))
                        .orElse(Double.POSITIVE_INFINITY))
                .toArray();
    }

    /** The median over the seeds of the evaluations needed; of two middle values, the lower. */
    public double typicalEvaluations(Contender contender, ProblemId problem, double tolerance) {
        double[] needed = needed(contender, problem, tolerance, Improvement::evaluation);
        Arrays.sort(needed);
        return needed[(needed.length - 1) / 2];
    }
}
