package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.domain.FreeVariables;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.check.Sensitivities;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.outer.Searches;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;

/** The continuous problem within one cell, and the way between its variables and the user's. */
final class Slice {
    /** A variable that has settled below this share of its size no longer shows that size to a search. */
    private static final double NEAR_ZERO = 1e-2;

    private final Cells cells;
    private final FreeVariables free;
    private final Searches searches;
    private final double[] sizes;
    private int evaluations;

    /**
     * Poses the problem from an allowed point.
     *
     * @param whole whether it is for a search whose answer may be reported
     */
    Slice(Cells cells, double[] x, boolean whole) {
        SearchProblem outer = cells.problem();
        this.cells = cells;
        this.free = cells.lattice().slice(x);
        double[] start = free.select(free.start());
        this.sizes = free.selectSizes(IntStream.range(0, x.length)
                .mapToDouble(i -> cells.sizeOf(x, i))
                .toArray());
        boolean showsSizes = IntStream.range(0, start.length).allMatch(i -> Math.abs(start[i]) > NEAR_ZERO * sizes[i]);
        SearchProblem problem = new SearchProblem(
                start,
                free.domain(),
                whole ? outer.hasLinearConstraints() : !free.domain().rows().isEmpty(),
                outer.roles(),
                whole && outer.typicalSizes() == null && showsSizes ? null : sizes,
                List.of(),
                index -> false,
                outer.model(),
                outer.tolerance(),
                outer.batchSize(),
                whole && outer.lookFar(),
                whole && outer.scans(),
                false,
                OptionalLong.empty());
        this.searches = new Searches(problem, cells.searches().run());
    }

    Searches searches() {
        return searches;
    }

    /** Returns the state of a search from the start. */
    SearchState prepare() {
        return searches.prepare(searches.problem().start(), Set.of());
    }

    int dimension() {
        return free.count();
    }

    /** Returns how many points its searches have asked for. */
    int evaluations() {
        return evaluations;
    }

    /** Runs a task that is in this slice's variables. */
    <T> Task<T> pose(Task<T> task) {
        return task.via(points -> {
            List<double[]> inside = points.stream().map(this::inside).toList();
            return cells.evaluate(inside.stream().map(free::expand).toList()).map(samples -> {
                List<Sample> own = IntStream.range(0, samples.size())
                        .mapToObj(k -> samples.get(k).withPoint(inside.get(k)))
                        .toList();
                own.forEach(searches::note);
                evaluations += own.size();
                return IntStream.range(0, own.size())
                        .mapToObj(k -> free.domain().asAsked(points.get(k), own.get(k)))
                        .toList();
            });
        });
    }

    /** Where rounding defeats the projection, the start stands in, since no call may leave the domain. */
    private double[] inside(double[] point) {
        double[] nearest = free.domain().project(point, sizes);
        return cells.lattice().satisfiesRows(free.expand(nearest))
                ? nearest
                : searches.problem().start();
    }

    /** Returns one of the cell's samples in this slice's variables. */
    Sample select(Sample sample) {
        return sample.withPoint(free.select(sample.point()));
    }

    /** Returns a search's sample in the user's variables, and without its penalty. */
    Sample expand(Sample sample) {
        return (sample.failed() ? sample : sample.withValue(searches.goal(sample)))
                .withPoint(free.expand(sample.point()));
    }

    Answer expand(Answer answer) {
        Sample sample = expand(answer.sample());
        double[] x = sample.point();
        Sensitivities surface = answer.sensitivities();
        return new Answer(
                sample,
                answer.termination(),
                answer.margin(),
                free.indicesOf(answer.ineffective()),
                free.indicesOf(answer.runaways()),
                surface == null
                        ? null
                        : new Sensitivities(
                                surface.moves().stream()
                                        .map(move -> free.expandMove(x, move))
                                        .toList(),
                                surface.slopes(),
                                surface.errors(),
                                surface.outputs(),
                                surface.noise(),
                                surface.outputMultipliers(),
                                free.expandMultipliers(x, surface.multipliers()),
                                surface.allMoves().stream()
                                        .map(move -> free.expandMove(x, move))
                                        .toList(),
                                surface.allSlopes(),
                                new Sensitivities.KinkCrossing(
                                        surface.kinks().moves(),
                                        free.indicesOf(surface.kinks().variables()))));
    }
}
