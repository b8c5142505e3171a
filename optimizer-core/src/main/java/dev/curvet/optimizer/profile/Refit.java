package dev.curvet.optimizer.profile;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.FreeVariables;
import dev.curvet.optimizer.domain.Inequality;
import dev.curvet.optimizer.domain.LinearConstraints;
import dev.curvet.optimizer.local.state.RunState;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.outer.Searches;
import dev.curvet.optimizer.problem.Variables;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Poses a local search within a profile, which never looks far from where it ends. */
final class Refit {
    private final SearchProblem problem;
    private final RunState run;

    /**
     * Where a search ended.
     *
     * @param loss infinite if it found no feasible point, and NaN if the function failed
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Lowest(double[] point, double loss) {}

    Refit(SearchProblem problem, RunState run) {
        this.problem = problem;
        this.run = new RunState(run.feasibility(), run.errors(), null);
    }

    /** Searches over all the variables. */
    Task<Lowest> from(double[] start) {
        return search(free(start, problem.box(), List.of()));
    }

    /** Searches from the best of some starts, with a linear function held at the value that it has at the first. */
    Task<Lowest> holding(double[] row, List<double[]> starts) {
        double[] first = starts.get(0);
        double[] lower = problem.box().lower();
        double[] upper = problem.box().upper();
        int[] involved = IntStream.range(0, row.length).filter(i -> row[i] != 0).toArray();
        List<FreeVariables> choices = new ArrayList<>();
        for (double[] start : starts) {
            try {
                if (involved.length == 1) {
                    int i = involved[0];
                    double held = Vectors.clamp(first[i], lower[i], upper[i]);
                    choices.add(free(
                            start, Bounds.of(Vectors.with(lower, i, held), Vectors.with(upper, i, held)), List.of()));
                } else {
                    choices.add(free(start, problem.box(), List.of(new Held(row, Vectors.dot(row, first)))));
                }
            } catch (IllegalArgumentException contradiction) {
                return Task.done(new Lowest(first, Double.POSITIVE_INFINITY));
            }
        }
        return Task.evaluate(choices.stream().map(FreeVariables::start).toList())
                .then(samples -> IntStream.range(0, samples.size())
                        .filter(k -> !samples.get(k).failed())
                        .boxed()
                        .min(Comparator.comparing(samples::get, run.feasibility()::compareRanked))
                        .map(k -> choices.get(k).count() == 0
                                ? Task.done(
                                        lowest(samples.get(k), samples.get(k).point()))
                                : search(choices.get(k)))
                        .orElse(Task.done(new Lowest(first, Double.NaN))));
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Held(double[] row, double value) {}

    private FreeVariables free(double[] start, Bounds box, List<Held> equalities) {
        List<Inequality> walls = problem.domain().rows();
        double[][] rows = new double[walls.size() + equalities.size()][];
        double[] lower = new double[rows.length];
        double[] upper = new double[rows.length];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        for (int k = 0; k < rows.length; k++) {
            if (k < walls.size()) {
                rows[k] = walls.get(k).row();
                upper[k] = walls.get(k).limit();
            } else {
                Held held = equalities.get(k - walls.size());
                rows[k] = held.row;
                lower[k] = held.value;
                upper[k] = held.value;
            }
        }
        return new FreeVariables(
                start, box, new LinearConstraints(rows, Bounds.of(lower, upper)), List.of(), Variables.PLAIN::list);
    }

    private Task<Lowest> search(FreeVariables free) {
        double[] start = free.select(free.start());
        double[] typical = problem.typicalSizes();
        Searches searches = new Searches(
                problem.rough(
                        start,
                        free.domain(),
                        problem.roles(),
                        typical == null ? null : free.selectSizes(typical),
                        problem.tolerance()),
                run);
        return searches.search(searches.prepare(start, Set.of()), false, region -> false)
                .via(points -> Task.evaluate(points.stream().map(free::expand).toList())
                        .map(samples -> {
                            List<Sample> own = samples.stream()
                                    .map(sample -> sample.withPoint(free.select(sample.point())))
                                    .toList();
                            own.forEach(searches::note);
                            return own;
                        }))
                .map(answer -> {
                    Optional<Sample> best = run.errors().isNoisy() ? Optional.empty() : searches.best();
                    Sample last = best.orElse(answer.sample());
                    return lowest(last, free.expand(last.point()));
                });
    }

    private Lowest lowest(Sample sample, double[] point) {
        if (sample.failed() || !run.feasibility().holds(sample)) {
            return new Lowest(point, sample.failed() ? Double.NaN : Double.POSITIVE_INFINITY);
        }
        return new Lowest(
                point, problem.roles().isConstrained() ? problem.roles().goalOf(sample.outputs()) : sample.value());
    }
}
