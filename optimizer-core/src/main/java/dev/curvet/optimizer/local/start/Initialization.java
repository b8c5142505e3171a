package dev.curvet.optimizer.local.start;

import dev.curvet.hessian.Directions;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.Stencil;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Noise;
import dev.curvet.optimizer.local.state.SampleHistory;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The first evaluations of a search: the start, a way out if that fails or lies on a plateau, and the first stencil. */
public final class Initialization {

    /** Pairs are laid among this many variables at most, which fills a round of ten thousand. */
    private static final int MOST_PAIRED = 100;

    private final SearchState state;
    private final SampleHistory history;
    private final Noise noise;
    private final boolean fitsScatteredSamples;
    private final boolean warm;

    /** Only a model that fits scattered samples can take earlier ones in place of the initial design. */
    public Initialization(SearchState state, Noise noise, boolean fitsScatteredSamples) {
        this.noise = noise;
        this.fitsScatteredSamples = fitsScatteredSamples;
        this.state = state;
        this.history = state.history();
        this.warm = history.hasValue();
    }

    /** Returns the first model, unless the function fails everywhere that was tried. */
    public Task<Optional<InitialModel>> run() {
        return state.problem().batchSize() == 1 ? inRounds() : Task.either(this::inRounds, this::withoutRounds);
    }

    /** Only the start is waited for, while the design's first points go out behind it. */
    private Task<Optional<InitialModel>> withoutRounds() {
        double[] start = state.scales().start();
        List<double[]> axes = warm
                ? List.of()
                : state.modelsOutputs()
                        ? new SimplexDesign(state, null).wholeOpening()
                        : new InitialDesign(state, noise).opening(start);
        List<double[]> points = new ArrayList<>(List.of(start));
        points.addAll(axes);
        List<Task<Task.Unit>> pairs = pairs(axes, state.problem().batchSize() - points.size()).stream()
                .map(pair -> history.send(pair, sample -> {}))
                .toList();
        return Task.fork(Task.evaluate(points))
                .andThen(() -> Task.all(pairs))
                .andThen(() -> history.peek(List.of(start)))
                .then(first -> first.get(0).failed() ? history.peek(points) : Task.done(first))
                .then(samples -> begin(samples, List.of()));
    }

    private Task<Optional<InitialModel>> inRounds() {
        double[] start = state.scales().start();
        List<double[]> axes = warm
                ? List.of()
                : state.modelsOutputs()
                        ? new SimplexDesign(state, null).opening()
                        : new InitialDesign(state, noise).opening(start);
        List<double[]> round = new ArrayList<>(List.of(start));
        round.addAll(axes);
        round.addAll(pairs(axes, state.problem().batchSize() - round.size()));
        return history.peek(round).then(samples -> begin(samples, samples.subList(1 + axes.size(), samples.size())));
    }

    /** Takes the start's sample and those that went out with it, of which the pairs are no part of the design. */
    private Task<Optional<InitialModel>> begin(List<Sample> samples, List<Sample> pairs) {
        // The other samples wait, so that the stencil stays about the start and finds its points in memory.
        Optional<Sample> inherited = warm ? Optional.of(history.lowest()) : Optional.empty();
        history.add(samples.get(0));
        inherited.filter(best -> state.merit().isConstrained()).ifPresent(history::preferForNow);
        if (!history.hasValue()) {
            samples.subList(1, samples.size()).forEach(history::add);
        }
        return new FiniteStartSearch(state)
                .search(history::hasValue)
                .andThen(() -> history.hasValue() ? design(pairs).map(Optional::of) : Task.done(Optional.empty()));
    }

    /** The rest of the GCSH, as far as there is room: one variable moved each way, for each pair, neighbours first. */
    private List<double[]> pairs(List<double[]> axes, int room) {
        int n = state.problem().dimension();
        List<double[]> pairs = new ArrayList<>();
        if (axes.size() == 2 * n && room > 0 && n > 1 && !state.modelsOutputs()) {
            // It is laid in units of the axes' own steps, which may be uneven beside a bound.
            int paired = Math.min(n, MOST_PAIRED);
            Stencil.fullCentered(Directions.identity(paired)).points(new double[paired]).stream()
                    .filter(place -> Vectors.norm(place) > 1)
                    .map(place -> new int[] {Vectors.argMax(place), Vectors.argMax(Vectors.times(-1, place))})
                    .sorted(Comparator.<int[], Boolean>comparing(pair -> pair[0] > pair[1])
                            .thenComparingInt(pair -> Math.abs(pair[0] - pair[1]))
                            .thenComparingInt(pair -> pair[0]))
                    .limit(room)
                    .forEach(pair -> pairs.add(
                            Vectors.with(axes.get(2 * pair[0]), pair[1], axes.get(2 * pair[1] + 1)[pair[1]])));
        }
        return pairs;
    }

    private Task<InitialModel> design(List<Sample> pairs) {
        state.watch().judge(history.lowest(), history.recent());

        return design(state, noise, warm && fitsScatteredSamples ? new EarlierSamples(state) : null)
                .then(initial -> {
                    pairs.forEach(history::add);
                    return initial.spread() > 0 ? Task.done(initial) : leavePlateau(initial);
                });
    }

    /** Tries points all around the start, until one is nearer feasibility than a sample at which the violation has no slope. */
    public static Task<Task.Unit> seekFeasibility(SearchState state, Sample stuck) {
        return new FiniteStartSearch(state).search(() -> state.history().recent().stream()
                .anyMatch(sample -> state.merit().isClearlyLessInfeasible(sample, stuck)));
    }

    /** Lays the design that suits the models around the lowest sample. */
    public static Task<InitialModel> designAfresh(SearchState state, Noise noise) {
        return design(state, noise, null);
    }

    private static Task<InitialModel> design(SearchState state, Noise noise, @Nullable EarlierSamples earlier) {
        if (state.modelsOutputs()) {
            return new SimplexDesign(state, earlier).run();
        }
        return (earlier == null ? new InitialDesign(state, noise) : new InitialDesign(state, noise, earlier)).run();
    }

    private Task<InitialModel> leavePlateau(InitialModel flat) {
        Sample level = history.lowest();
        return new FiniteStartSearch(state)
                .search(() -> !history.lowest().equals(level))
                .andThen(() -> history.lowest().equals(level) ? Task.done(flat) : design(state, noise, null));
    }
}
