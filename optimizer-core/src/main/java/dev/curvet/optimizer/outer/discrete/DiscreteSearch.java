package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.archive.Incumbent;
import dev.curvet.optimizer.lattice.Lattice;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.local.state.Termination.Cause;
import dev.curvet.optimizer.outer.Searches;
import dev.curvet.optimizer.outer.discrete.Cell.Depth;
import dev.curvet.optimizer.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A whole run with discrete variables, in the user's variables. After a first descent, the best cell must stand a row of
 * challenges, from the cheapest to the dearest. Whenever another cell takes the lead, the row begins again.
 */
public final class DiscreteSearch {
    /** Where the start fails, this many points are tried for each variable. */
    private static final int TRIES = 20;

    /** Of the other categories, this many of the most promising get a search of the ordered variables too. */
    private static final int MOST_BRANCHES = 8;

    /** So many cells are always tried in full: if each is one evaluation, and if each is a search. */
    private static final int FEW_POINTS = 64;

    private static final int FEW_CELLS = 8;

    /** No more cells than this are listed to see which the linear constraints allow. */
    private static final int MOST_LISTED = 20_000;

    /** Restarts go on for this many searches, and as many again for each variable. */
    private static final int RESTARTS = 6;

    private final Lattice lattice;
    private final SearchProblem problem;
    private final Cells cells;
    private final Settler settler;
    private final Scatter scatter;

    /** The search that found the leader, or goes on from it. */
    private @Nullable OrderedSearch current;

    private @Nullable Sample leader;
    private @Nullable Sample origin;
    private @Nullable Answer checked;
    private int restarts;
    private int exhausted;

    public DiscreteSearch(Lattice lattice, Searches searches) {
        this.lattice = lattice;
        this.problem = searches.problem();
        this.cells = new Cells(lattice, searches);
        this.settler = new Settler(cells);
        this.scatter = new Scatter(lattice, problem);
    }

    public Task<Answer> run() {
        Incumbent first = new Incumbent(cells.feasibility()::compareRanked);
        problem.earlier().forEach(cells::note);
        IntStream.range(0, problem.earlier().size())
                .filter(problem.inherited())
                .forEach(k -> first.offer(problem.earlier().get(k)));
        return cells.evaluate(List.of(problem.start()))
                .then(samples -> {
                    first.offer(samples.get(0));
                    return first.sample().isPresent() ? Task.done(first.sample()) : seekValue(0);
                })
                .then(found -> found.isPresent()
                        ? begin(found.get())
                        : Task.done(new Answer(
                                Sample.of(problem.start(), Double.NaN),
                                Cause.NO_FINITE_VALUE,
                                "The objective failed at the start and at every point tried around it.")));
    }

    /** Goes on after the ending, from a lower sample that was found elsewhere. */
    public Task<Answer> resumeFrom(Sample lower) {
        cells.note(lower);
        return challenge(0);
    }

    /** Under noise, returns the best sample that a search has smoothed. */
    public Optional<Sample> smoothedBest() {
        return cells.smoothedBest();
    }

    /** Tries the neighbours of a start that failed, then points ever farther off, and then all of a small space. */
    private Task<Optional<Sample>> seekValue(int round) {
        double[] x = problem.start();
        int tries = TRIES * (x.length + 1);
        if (cells.best().isPresent() || round > tries + 1) {
            return Task.done(cells.best());
        }
        List<double[]> points = round == 0
                ? allowed(Stream.concat(Neighbours.steps(lattice, x).stream(), Neighbours.swaps(lattice, x).stream()))
                : round > tries
                        ? lattice.size() <= TRIES * FEW_POINTS ? lattice.everyCell(x) : List.of()
                        : IntStream.range(0, problem.batchSize())
                                .mapToObj(k -> scatter.anywhere(x, StrictMath.pow(1e3, round / (double) tries) / 10))
                                .flatMap(Optional::stream)
                                .toList();
        int next = round == 0 || round > tries ? round + 1 : Math.min(round + problem.batchSize(), tries + 1);
        return inTurn(points, 0, cells::evaluate, () -> cells.best().isPresent())
                .andThen(() -> seekValue(next));
    }

    private Task<Answer> begin(Sample first) {
        origin = first;
        return swapCategories(first, 0)
                .then(from -> {
                    OrderedSearch search = new OrderedSearch(cells, settler, from);
                    current = search;
                    searched = from;
                    return search.approach(0.2, Double.POSITIVE_INFINITY);
                })
                .andThen(this::follow);
    }

    private @Nullable Sample searched;

    /** Takes the best category of each variable in turn, at one evaluation each. */
    private Task<Sample> swapCategories(Sample from, int place) {
        int[] variables = lattice.categorical();
        if (place == variables.length) {
            return Task.done(from);
        }
        return cells.evaluate(Neighbours.swaps(lattice, from.point(), variables[place]))
                .then(samples -> swapCategories(
                        samples.stream().reduce(from, (best, other) -> cells.isBetter(other, best) ? other : best),
                        place + 1));
    }

    private Sample best() {
        return cells.best().orElseThrow();
    }

    private boolean hasNewLeader() {
        return leader == null || !cells.areInOneCell(leader, best());
    }

    /** Searches on from a new leader, and then challenges it. */
    private Task<Answer> follow() {
        return settler.settle(List.of(best().point()), Depth.QUICK)
                .andThen(() -> {
                    Sample best = best();
                    double[] known = Objects.requireNonNull(searched).point();
                    if (current == null
                            || Arrays.stream(lattice.categorical()).anyMatch(i -> known[i] != best.point()[i])) {
                        current = new OrderedSearch(cells, settler, best);
                        searched = best;
                        return current.approach(0, Double.POSITIVE_INFINITY);
                    }
                    return Task.done();
                })
                .andThen(() -> Objects.requireNonNull(current).refine(best()))
                .andThen(() -> {
                    leader = best();
                    return challenge(0);
                });
    }

    private Task<Answer> challenge(int stage) {
        if (hasNewLeader()) {
            return Task.defer(this::follow);
        }
        List<Supplier<Task<Task.Unit>>> stages = List.of(
                () -> tryNeighbours(Depth.QUICK),
                this::tryBranches,
                this::check,
                () -> tryNeighbours(Depth.THOROUGH),
                this::exhaust,
                () -> kick(0),
                this::exhaust,
                this::restart,
                this::check,
                () -> tryNeighbours(Depth.THOROUGH));
        if (stage == stages.size() || (checked != null && checked.is(Cause.UNBOUNDED))) {
            return Task.done(verdict());
        }
        return Task.defer(stages.get(stage)).andThen(() -> challenge(stage + 1));
    }

    private List<double[]> allowed(Stream<double[]> points) {
        return Neighbours.distinct(lattice, points)
                .map(lattice::complete)
                .flatMap(Optional::stream)
                .toList();
    }

    /** Does something with a round's worth of points at a time, until there are none left or a condition holds. */
    private Task<Task.Unit> inTurn(
            List<double[]> points,
            int from,
            java.util.function.Function<List<double[]>, Task<List<Sample>>> action,
            java.util.function.BooleanSupplier enough) {
        if (from == points.size() || enough.getAsBoolean()) {
            return Task.done();
        }
        int to = Math.min(from + problem.batchSize(), points.size());
        return action.apply(points.subList(from, to)).andThen(() -> inTurn(points, to, action, enough));
    }

    private Task<Task.Unit> settleInTurn(List<double[]> points, Depth depth) {
        return inTurn(
                points.stream()
                        .filter(x -> cells.depthAt(x).compareTo(depth) < 0)
                        .toList(),
                0,
                some -> settler.settle(some, depth),
                this::hasNewLeader);
    }

    /** The first try of a cell begins where it is expected to settle, and the second also where the leader has. */
    private Task<Task.Unit> tryNeighbours(Depth depth) {
        double[] x = best().point();
        OrderedSearch search = Objects.requireNonNull(current);
        List<double[]> steps = allowed(Neighbours.steps(lattice, x).stream());
        List<double[]> swaps = Neighbours.swaps(lattice, x);
        boolean quick = depth == Depth.QUICK;
        cells.searches().run().count().setChecking(true);
        return (quick
                        ? swapCategories(best(), 0)
                        : cells.evaluate(allowed(Stream.concat(steps.stream(), swaps.stream()))))
                .andThen(() ->
                        settleInTurn(quick ? steps.stream().map(search::predict).toList() : steps, depth))
                .andThen(() -> settleInTurn(swaps, depth))
                .andThen(() -> hasNewLeader()
                        ? Task.done()
                        : settleInTurn(allowed(Neighbours.exchanges(lattice, x, this::isBarred).stream()), depth))
                .andThen(() -> {
                    cells.searches().run().count().setChecking(false);
                    return Task.done();
                });
    }

    private boolean isBarred(double[] step) {
        return lattice.complete(step).isEmpty() || !cells.feasibility().holds(cells.at(step).best);
    }

    /** Another category may need other values of the ordered variables to win. */
    private Task<Task.Unit> tryBranches() {
        List<Sample> promising = Neighbours.swaps(lattice, best().point()).stream()
                .map(x -> cells.at(x).best)
                .filter(sample -> !sample.failed() && lattice.ordered().length > 0)
                .sorted(cells.feasibility()::compareRanked)
                .limit(MOST_BRANCHES)
                .toList();
        return searchFromEach(promising, 0);
    }

    private Task<Task.Unit> searchFromEach(List<Sample> starts, int next) {
        return next == starts.size() || hasNewLeader()
                ? Task.done()
                : searchFrom(starts.get(next), 0.1).andThen(() -> searchFromEach(starts, next + 1));
    }

    /** Runs another search, which takes over if it leads. */
    private Task<Task.Unit> searchFrom(Sample from, double share) {
        OrderedSearch search = new OrderedSearch(cells, settler, from);
        return search.approach(share, cells.record()).andThen(() -> {
            if (hasNewLeader()) {
                current = search;
                searched = from;
            }
            return Task.done();
        });
    }

    private Task<Task.Unit> searchFrom(Optional<double[]> point, double share) {
        return cells.evaluate(point.stream().toList())
                .then(samples ->
                        samples.isEmpty() || samples.get(0).failed() ? Task.done() : searchFrom(samples.get(0), share));
    }

    private Task<Task.Unit> check() {
        return settler.conclude(best()).andThen(() -> {
            checked = cells.at(Objects.requireNonNull(leader).point()).answer;
            return Task.done();
        });
    }

    /** Tries all cells that are left, if they are few, or no more than have been tried. */
    private Task<Task.Unit> exhaust() {
        if (!problem.lookFar() || lattice.size() > MOST_LISTED || exhausted > 0) {
            return Task.done();
        }
        List<double[]> all = lattice.everyCell(best().point());
        long left = all.stream().filter(x -> cells.depthAt(x) == Depth.NONE).count();
        long few = (lattice.isMixed() ? FEW_CELLS : FEW_POINTS)
                * (cells.feasibility().holds(best()) ? 1L : TRIES);
        if (left > Math.max(few, all.size() - left)) {
            return Task.done();
        }
        return settleInTurn(all, Depth.THOROUGH).andThen(() -> {
            exhausted = hasNewLeader() ? 0 : all.size();
            return Task.done();
        });
    }

    /** A lattice has many local minima, so searches begin again from points near the best, until several gain nothing. */
    private Task<Task.Unit> kick(int idle) {
        int most = lattice.isMixed() ? 0 : 6;
        if (idle >= most || !problem.scans() || exhausted > 0 || lattice.ordered().length == 0 || hasNewLeader()) {
            return Task.done();
        }
        return searchFrom(scatter.near(best().point(), 1 / 12.0), 0.1).andThen(() -> kick(idle + 1));
    }

    private Task<Task.Unit> restart() {
        if (problem.restartSeed().isEmpty()
                || restarts >= RESTARTS * (problem.dimension() + 1)
                || (exhausted > 0 && !lattice.isMixed())
                || hasNewLeader()) {
            return Task.done();
        }
        restarts++;
        return searchFrom(scatter.anywhere(best().point(), 4), 0.2).andThen(this::restart);
    }

    private Answer verdict() {
        Answer inner = Objects.requireNonNull(checked);
        double[] x = inner.sample().point();
        List<Integer> runaways = Arrays.stream(lattice.ordered())
                .filter(i -> lattice.grid(i).isAtLimit(x[i]))
                .boxed()
                .toList();
        if (!runaways.isEmpty() && cells.feasibility().holds(inner.sample())) {
            double start = Objects.requireNonNull(origin).value();
            boolean unbounded = inner.sample().value() < -1e6 * Math.abs(start)
                    && inner.sample().value() < start - 1e3;
            return new Answer(
                    inner.sample(),
                    new Termination(
                            unbounded ? Cause.UNBOUNDED : Cause.STALLED,
                            "A discrete variable has run off to 1e15 steps, and the value "
                                    + (unbounded ? "still falls steeply." : "levels out.")),
                    0,
                    List.of(),
                    runaways,
                    null);
        }
        if (inner.is(Cause.UNBOUNDED)) {
            return inner;
        }
        String sentence = exhausted > 0
                ? "All " + exhausted + " allowed choices of the discrete variables were tried."
                : "No neighbouring choice of the discrete variables does better.";
        return new Answer(
                inner.sample(),
                new Termination(
                        inner.termination().cause(), (inner.termination().reason() + " " + sentence).strip()),
                inner.margin(),
                inner.ineffective(),
                inner.runaways(),
                inner.sensitivities());
    }
}
