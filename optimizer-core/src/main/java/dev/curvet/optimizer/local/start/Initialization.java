package dev.curvet.optimizer.local.start;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Noise;
import dev.curvet.optimizer.local.state.Request;
import dev.curvet.optimizer.local.state.SampleHistory;
import dev.curvet.optimizer.local.state.SearchState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The first evaluations of a search: the start, a way out if that fails or lies on a plateau, and the first stencil. */
public final class Initialization {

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

    public Request run(Supplier<Request> onNoValue, Function<InitialModel, Request> then) {
        double[] start = state.scales().start();
        List<double[]> axes = warm
                ? List.of()
                : state.setup().modelsOutputs()
                        ? new SimplexDesign(state, null).opening()
                        : new InitialDesign(state, noise).opening(start);
        List<double[]> round = new ArrayList<>(List.of(start));
        round.addAll(axes);
        round.addAll(pairs(axes, state.setup().batchSize() - round.size()));
        return new Request.Evaluate(round, samples -> {
            // The other samples wait, so that the stencil stays about the start and finds its points in memory.
            Optional<Sample> inherited = warm ? Optional.of(history.lowest()) : Optional.empty();
            history.add(samples.get(0));
            inherited
                    .filter(best -> state.setup().formulation().isConstrained())
                    .ifPresent(history::preferForNow);
            if (!history.hasValue()) {
                samples.subList(1, samples.size()).forEach(history::add);
            }
            List<Sample> pairs = samples.subList(1 + axes.size(), samples.size());
            return new FiniteStartSearch(state)
                    .search(history::hasValue, () -> history.hasValue() ? design(pairs, then) : onNoValue.get());
        });
    }

    /** The rest of the GCSH, as far as there is room: one variable moved each way, for each pair of them. */
    private List<double[]> pairs(List<double[]> axes, int room) {
        int n = state.setup().dimension();
        List<double[]> pairs = new ArrayList<>();
        for (int side = 0; side < 2 && axes.size() == 2 * n && !state.setup().modelsOutputs(); side++) {
            for (int gap = 1; gap < n; gap++) {
                for (int i = 0, j = gap; j < n && pairs.size() < room; i++, j++) {
                    pairs.add(Vectors.with(axes.get(2 * i + side), j, axes.get(2 * j + 1 - side)[j]));
                }
            }
        }
        return pairs;
    }

    private Request design(List<Sample> pairs, Function<InitialModel, Request> then) {

        return design(state, noise, warm && fitsScatteredSamples ? new EarlierSamples(state) : null, initial -> {
            pairs.forEach(history::add);
            return initial.spread() > 0 ? then.apply(initial) : leavePlateau(initial, then);
        });
    }

    /** Tries points all around the start, until one is nearer feasibility than a sample at which the violation has no slope. */
    public static Request seekFeasibility(SearchState state, Sample stuck, Supplier<Request> then) {
        return new FiniteStartSearch(state)
                .search(
                        () -> state.history().recent().stream()
                                .anyMatch(sample -> state.setup().formulation().isClearlyLessInfeasible(sample, stuck)),
                        then);
    }

    /** Lays the design that suits the models around the lowest sample. */
    public static Request designAfresh(SearchState state, Noise noise, Function<InitialModel, Request> then) {
        return design(state, noise, null, then);
    }

    private static Request design(
            SearchState state, Noise noise, @Nullable EarlierSamples earlier, Function<InitialModel, Request> then) {
        if (state.setup().modelsOutputs()) {
            return new SimplexDesign(state, earlier).run(then);
        }
        return (earlier == null ? new InitialDesign(state, noise) : new InitialDesign(state, noise, earlier)).run(then);
    }

    private Request leavePlateau(InitialModel flat, Function<InitialModel, Request> then) {
        Sample level = history.lowest();
        return new FiniteStartSearch(state)
                .search(
                        () -> !history.lowest().equals(level),
                        () -> history.lowest().equals(level) ? then.apply(flat) : design(state, noise, null, then));
    }
}
