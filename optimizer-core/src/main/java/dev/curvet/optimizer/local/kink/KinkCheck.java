package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.check.Sensitivities;
import dev.curvet.optimizer.local.kink.FacetLagrangian.KinkPlace;
import dev.curvet.optimizer.local.kink.KinkCurvature.ReducedModel;
import dev.curvet.optimizer.local.kink.KinkFloor.Heading;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Judges a point whose facets have been surveyed. Across the kinks, their planes bound the merit from below. Along them,
 * a GSH of their Lagrangian does, and the directions that neither holds are walked. The point is a minimum if a feasible
 * sample reaches that bound, to within the errors or the tolerance.
 */
final class KinkCheck {
    /** A difference of a few values is real once it is this many times the error of one. */
    private static final double SIGNIFICANT = 4;

    /** The Newton step may promise this share too little. */
    private static final double UNDERRATED = 0.03;

    /** A walk's strides grow by this factor, up to this many scales. */
    private static final double STRIDE = 5;

    private static final double FARTHEST = 0.3;

    /** A walk that loses the kinks tries a shorter stride this many times. */
    private static final int MOST_RETREATS = 3;

    private final Ring ring;
    private final SearchState state;
    private final FacetSurvey survey;
    private final KinkFloor floor;
    private final double noise;
    private final double farthest;
    private final List<double[]> level = new ArrayList<>();

    /**
     * A minimum.
     *
     * @param margin the gain up to which another sample is no better
     * @param level the moves along the kinks in which the ground stayed level for as far as it was walked
     */
    record Certificate(
            Sample sample,
            double margin,
            boolean onKink,
            List<double[]> level,
            @Nullable Sensitivities sensitivities) {}

    KinkCheck(Ring ring, FacetSurvey survey) {
        this.ring = ring;
        this.state = ring.state();
        this.survey = survey;
        this.floor = new KinkFloor(ring, survey.facets());
        this.noise = SIGNIFICANT * floor.lagrangian().error();
        this.farthest = state.problem().lookFar() ? FARTHEST : FARTHEST / 10;
    }

    Task<Optional<Certificate>> run() {
        List<FacetLagrangian.WeightedFacet> parts = floor.lagrangian().parts();
        double doubt = parts.stream()
                .mapToDouble(part -> part.factor() * part.facet().doubt())
                .sum();
        if (floor.isOutlying()
                || doubt > noise + ring.errors().tolerable()
                || parts.stream().anyMatch(part -> survey.isConcave(part.term()))) {
            return floor.land().map(landed -> Optional.empty());
        }
        return new KinkCurvature(ring, floor.lagrangian(), farthest)
                .run(floor.along())
                .then(along ->
                        along.map(this::judge).orElseGet(() -> floor.land().map(landed -> Optional.empty())));
    }

    /** The gain that may be left at the end of a move. The tolerance allows some only if the move is short. */
    private double tolerable(double[] move) {
        double[] sizes = state.scales().sizes(ring.center().point());
        double nearness = Math.sqrt(10 * state.problem().tolerance());
        return IntStream.range(0, move.length).allMatch(i -> Math.abs(move[i]) <= nearness * sizes[i])
                ? ring.errors().tolerable()
                : Double.NEGATIVE_INFINITY;
    }

    private Task<Optional<Certificate>> judge(ReducedModel along) {
        boolean near = tolerable(along.newton()) >= 0;
        double margin = noise + Math.max(tolerable(along.newton()), 0);
        double bound = floor.level() - (1 + UNDERRATED) * along.gain();
        boolean slides = along.gain() > floor.lagrangian().error();
        return (slides ? floor.slide(new Heading(floor.lagrangian(), along.newton())) : floor.land()).andThen(() -> {
            Optional<Sample> reached = floor.feasible()
                    .filter(best -> Math.abs(ring.terms().value(0, best) - bound)
                            <= margin + Math.min(UNDERRATED * along.gain(), margin));
            if (!along.saddle() && (reached.isEmpty() || !(near || along.gain() <= 2 * noise))) {
                return Task.done(Optional.empty());
            }
            double slack = 2 * (noise + ring.errors().tolerable());
            List<Heading> open = floor.openHeadings();
            return walkEach(headings(along, open), 0).map(holds -> reached.filter(best -> holds
                            && isConclusive(along, !open.isEmpty())
                            && ring.terms().merit(ring.sampler().best()) > bound - slack)
                    .map(best -> certificate(best, slack)));
        });
    }

    /** A few lines cannot search a plain of several dimensions, unless its stencil was long enough to show any slope.
     * Nor can one line tell a rise from losing the way, where several kinks bend.
     */
    private boolean isConclusive(ReducedModel along, boolean open) {
        double shortest =
                along.loose().stream().mapToDouble(ring::lengthOf).min().orElse(farthest);
        // A kink without a multiplier is not followed, so the plain may go on where a line has crossed it.
        int unheld = floor.lagrangian().freedom() - floor.along().length;
        int dimensions = along.loose().size() + (open || !along.loose().isEmpty() ? unheld : 0);
        shortest = unheld > 0 ? Math.min(shortest, farthest / 30) : shortest;
        double unseen = floor.lagrangian().error() / shortest;
        return !along.saddle()
                && (dimensions <= (floor.lagrangian().parts().size() > 2 ? 0 : 1)
                        || shortest >= farthest / 10
                        || unseen
                                <= state.problem().tolerance()
                                        / 10
                                        * ring.errors().steepness());
    }

    private Certificate certificate(Sample best, double slack) {
        return new Certificate(
                best,
                2 * slack,
                !survey.facets().kinks().isEmpty(),
                level,
                best.hasOutputs() ? KinkSensitivities.of(ring, survey.facets(), floor.lagrangian(), best) : null);
    }

    private List<Heading> headings(ReducedModel along, List<Heading> open) {
        return Stream.concat(
                        along.loose().stream()
                                .flatMap(move -> Stream.of(Vectors.over(move, 3), Vectors.over(move, -3)))
                                .map(stride -> new Heading(floor.lagrangian(), stride)),
                        open.stream())
                .toList();
    }

    /** Returns whether no heading leads down. One that does is taken. */
    private Task<Boolean> walkEach(List<Heading> headings, int k) {
        return k == headings.size()
                ? Task.done(true)
                : new KinkWalk(headings.get(k))
                        .stride(1)
                        .then(holds -> holds ? walkEach(headings, k + 1) : Task.done(false));
    }

    /** A walk in ever longer strides, until the ground rises. */
    private final class KinkWalk {
        private final FacetLagrangian lagrangian;
        private final double[] unit;
        private final double slight;
        private final double end;

        /** How far the kinks lay from the straight line at the last stride, over the square of its length. */
        private double[] bend;

        private KinkPlace lowest;
        private double walked;
        private int retreats;

        KinkWalk(Heading heading) {
            this.lagrangian = heading.lagrangian();
            this.unit = heading.stride();
            this.slight = 1.5 * SIGNIFICANT * lagrangian.error();
            this.end = Math.min(0.9 * lagrangian.room(unit), farthest / ring.lengthOf(unit));
            this.bend = new double[unit.length];
            this.lowest = new KinkPlace(bend, 0);
        }

        /** Goes to a multiple of the first stride and onward, and returns whether the ground nowhere falls. */
        Task<Boolean> stride(double wanted) {
            double length = Math.min(wanted, end);
            double[] straight = Vectors.times(length, unit);
            return lagrangian
                    .follow(Vectors.plus(straight, length * length, bend))
                    .then(lagrangian::closer)
                    .then(reached -> {
                        if (Double.isNaN(reached.change())) {
                            return retreats++ < MOST_RETREATS ? stride(walked + (length - walked) / 3) : finish(false);
                        }
                        lowest = reached.change() < lowest.change() ? reached : lowest;
                        if (reached.change() > lowest.change() + slight) {
                            return finish(true);
                        }
                        walked = length;
                        bend = Vectors.over(Vectors.minus(reached.move(), straight), length * length);
                        return length < end ? stride((retreats > 0 ? 2 : STRIDE) * length) : finishLevel(straight);
                    });
        }

        private Task<Boolean> finishLevel(double[] move) {
            double[] z = ring.region().toLocalOffset(move);
            boolean known = level.stream()
                    .map(ring.region()::toLocalOffset)
                    .anyMatch(other -> Math.abs(Vectors.dot(z, other)) > 0.95 * Vectors.norm(z) * Vectors.norm(other));
            if (!known && ring.lengthOf(move) > farthest / 2) {
                level.add(move);
            }
            return finish(true);
        }

        /** Takes whether the kinks were followed to the end. */
        private Task<Boolean> finish(boolean followed) {
            return lowest.change() >= -slight - Math.max(tolerable(lowest.move()), 0)
                    ? Task.done(followed)
                    : floor.slide(new Heading(lagrangian, lowest.move())).map(done -> false);
        }
    }
}
