package dev.curvet.optimizer.lattice;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.PointKey;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The allowed points nearest a target in a frame's metric, by branch and bound on its levels, from the last to the first.
 * Without constraints the first point is Babai's (1986), and the order is Schnorr and Euchner's (1994). With them, each
 * node projects the target on what is left of the polytope. Every branch that is taken up is followed down to a point,
 * so that a search which is cut short has some.
 *
 * <p>It works in whitened offsets from the target, whose entries from a level up depend only on those levels.
 */
public final class ClosestPoints {
    /** A side may be missed by this share of its largest term for a step. The lattice has the last word. */
    private static final double TOLERANCE = 1e-7;

    /** What is left of a coefficient is rounding if it is below this share of its terms. */
    private static final double CANCELLED = 1e-12;

    /** A side that is this many steps away never binds. */
    private static final double REMOTE = 1e12;

    /** What a node costs besides its arithmetic, in multiplications. */
    private static final int OVERHEAD = 2000;

    private final ReducedFrame frame;
    private final int levels;
    private final double[] target;

    /** For each level, how its multiple depends on the whitened offsets. */
    private final double[][] slopes;

    private final List<Facet> sides = new ArrayList<>();
    private final PriorityQueue<Branch> open =
            new PriorityQueue<>(Comparator.comparingDouble(Branch::bound).thenComparingLong(Branch::serial));
    private final List<Leaf> found = new ArrayList<>();
    private final Set<PointKey> met = new HashSet<>();
    private long branches;
    private double work;
    private boolean complete;

    /** A half-space in whitened offsets, with the length of its normal's part below each level. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Facet(double[] normal, double[] lengths, double room, double tolerance) {}

    /** The nearest place whose levels are fixed from one up. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Node(double[] place, int level, double square) {}

    /** A value for the level below a node's, and all the values beyond it in one direction. */
    private record Branch(Node parent, long index, int way, double shift, double bound, long serial) {}

    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Leaf(double[] point, double square) {}

    /**
     * Prepares one search.
     *
     * @param offsets the target, from the frame's origin
     * @param cuts half-spaces on the offsets, besides the box and the linear constraints
     */
    public ClosestPoints(ReducedFrame frame, double[] offsets, List<HalfSpace> cuts) {
        this.frame = frame;
        this.levels = offsets.length;
        this.target = frame.multiples(offsets);
        this.slopes = new double[levels][];
        Arrays.setAll(slopes, j -> frame.factor.forward(Vectors.with(new double[levels], j, 1)));
        Chart chart = frame.chart;
        double[] origin = chart.coordinates(frame.origin);
        for (int k = 0; k < levels; k++) {
            addSide(Vectors.with(new double[levels], k, 1), chart.box().upper(k) - origin[k]);
            addSide(
                    Vectors.with(new double[levels], k, -1),
                    origin[k] - chart.box().lower(k));
        }
        for (List<HalfSpace> some : List.of(chart.inequalities(frame.origin), chart.equalities(frame.origin), cuts)) {
            some.forEach(side -> addSide(side.normal(), side.room()));
        }
        chart.equalities(frame.origin).forEach(side -> addSide(Vectors.times(-1, side.normal()), -side.room()));
    }

    private void addSide(double[] row, double room) {
        double[] scaled = frame.inUnits(row);
        double size = Vectors.maxAbs(scaled);
        if (!(size > 0 && room < REMOTE * size)) {
            return;
        }
        double[] onAxes = Matrices.times(frame.axes, Vectors.over(scaled, size));
        double terms = Math.abs(room / size);
        for (int j = 0; j < levels; j++) {
            boolean mixes = j >= frame.firstDiscrete && j < frame.firstListed;
            onAxes[j] = mixes && Math.abs(onAxes[j]) < CANCELLED * Vectors.maxAbs(frame.axes[j]) ? 0 : onAxes[j];
            terms += Math.abs(onAxes[j] * target[j]);
        }
        double[] normal = frame.factor.forward(onAxes);
        double[] lengths = new double[levels + 1];
        for (int j = 0; j < levels; j++) {
            lengths[j + 1] = Math.sqrt(lengths[j] * lengths[j] + normal[j] * normal[j]);
        }
        sides.add(new Facet(normal, lengths, room / size - Vectors.dot(onAxes, target), TOLERANCE + CANCELLED * terms));
    }

    /**
     * Returns up to so many of the wanted points, the nearest first.
     *
     * @param effort about how many multiplications to spend
     */
    public List<double[]> find(int count, Predicate<double[]> wanted, double effort) {
        Node root = relax(new double[levels], levels);
        if (root != null) {
            dive(root, count, wanted);
        }
        while (!open.isEmpty() && open.peek().bound < worst(count) && work < effort) {
            Node node = take(open.remove());
            if (node != null) {
                dive(node, count, wanted);
            }
        }
        complete = open.isEmpty() || open.peek().bound >= worst(count);
        if (!complete) {
            offerAxes(count, wanted);
        }
        return found.stream().map(Leaf::point).toList();
    }

    /** Returns whether the search has proved that no wanted point is nearer than those that it found. */
    public boolean isComplete() {
        return complete;
    }

    private double worst(int count) {
        return found.size() < count ? Double.POSITIVE_INFINITY : found.get(count - 1).square;
    }

    /** Fixes each level that is left at its nearer value, or at the other if that leaves no room. */
    private void dive(Node from, int count, Predicate<double[]> wanted) {
        Node node = from;
        while (node != null && node.level > frame.firstDiscrete) {
            long below = floor(node.level - 1, multiple(node.place, node.level - 1));
            Branch down = branch(node, below, -1);
            Branch up = branch(node, below + 1, 1);
            Branch near = down.bound <= up.bound ? down : up;
            Branch far = down.bound <= up.bound ? up : down;
            node = take(near);
            if (node == null) {
                node = take(far);
            } else {
                postpone(far);
            }
            node = node != null && node.square < worst(count) ? node : null;
        }
        if (node != null) {
            offer(node, count, wanted);
        }
    }

    private Branch branch(Node parent, long index, int way) {
        int level = parent.level - 1;
        double shift = (multipleAt(level, index) - multiple(parent.place, level)) / slopes[level][level];
        double bound = Double.isNaN(shift) ? Double.POSITIVE_INFINITY : parent.square + shift * shift;
        return new Branch(parent, index, way, shift, bound, branches++);
    }

    private void postpone(Branch branch) {
        if (branch.bound < Double.POSITIVE_INFINITY) {
            open.add(branch);
        }
    }

    /** Returns a branch's node. If it has none, the polytope is convex, and so no value beyond has one. */
    private @Nullable Node take(Branch branch) {
        if (branch.bound == Double.POSITIVE_INFINITY) {
            return null;
        }
        Node parent = branch.parent;
        int level = parent.level - 1;
        Node node = Math.abs(branch.shift * slopes[level][level]) < TOLERANCE / 100
                ? new Node(parent.place, level, parent.square)
                : relax(Vectors.with(parent.place, level, parent.place[level] + branch.shift), level);
        if (node != null) {
            postpone(branch(parent, branch.index + branch.way, branch.way));
        }
        return node;
    }

    /** Returns the nearest place in the polytope that agrees with a given one from a level up, if there is any. */
    private @Nullable Node relax(double[] place, int level) {
        Arrays.fill(place, 0, level, 0);
        double[] rooms = new double[sides.size()];
        int violated = 0;
        for (int s = 0; s < rooms.length; s++) {
            Facet side = sides.get(s);
            rooms[s] = side.room - Vectors.dot(side.normal, place);
            if (rooms[s] < -side.tolerance && side.lengths[level] == 0) {
                return null;
            }
            violated += rooms[s] < -side.tolerance ? 1 : 0;
        }
        work += OVERHEAD + (double) levels * rooms.length * (1 + 2 * violated);
        if (violated > 0) {
            List<HalfSpace> left = new ArrayList<>();
            double[] tolerances = new double[rooms.length];
            for (int s = 0; s < rooms.length; s++) {
                Facet side = sides.get(s);
                double length = side.lengths[level];
                if (length > 0) {
                    tolerances[left.size()] = side.tolerance / length;
                    left.add(new HalfSpace(Vectors.over(Arrays.copyOf(side.normal, level), length), rooms[s] / length));
                }
            }
            Projection projection = Projection.of(left, tolerances, level);
            if (!projection.conflict().isEmpty()) {
                return null;
            }
            System.arraycopy(projection.move(), 0, place, 0, level);
        }
        return new Node(place, level, Vectors.dot(place, place));
    }

    private double multiple(double[] place, int level) {
        return target[level] + Vectors.dot(slopes[level], place);
    }

    /** Returns the number of the greatest value of a level that is at most some multiple. */
    private long floor(int level, double multiple) {
        if (level < frame.firstListed) {
            return (long) Math.floor(multiple);
        }
        int k = frame.order[level];
        return frame.chart.grid(k).floor(frame.chart.value(k, start(k) + multiple * frame.units[level]));
    }

    /** Returns the multiple at a level's value with some number, or NaN if there is no such value. */
    private double multipleAt(int level, long index) {
        if (level < frame.firstListed) {
            return (double) index;
        }
        int k = frame.order[level];
        Grid grid = frame.chart.grid(k);
        return index < grid.first() || index > grid.last()
                ? Double.NaN
                : (frame.chart.coordinate(k, grid.value(index)) - start(k)) / frame.units[level];
    }

    private double start(int k) {
        return frame.chart.coordinate(k, frame.origin[frame.chart.variable(k)]);
    }

    /** A search that is cut short may have missed the origin's own neighbours, along the axes. */
    private void offerAxes(int count, Predicate<double[]> wanted) {
        for (int moved = frame.firstDiscrete; moved < levels; moved++) {
            for (int way = -1; way <= 1; way += 2) {
                double[] place = new double[levels];
                for (int j = levels - 1; j >= frame.firstDiscrete; j--) {
                    double wish = j == moved ? stride(j, way) : 0;
                    place[j] = (wish - multiple(place, j)) / slopes[j][j];
                }
                Node node = Vectors.dot(place, place) < worst(count) ? relax(place, frame.firstDiscrete) : null;
                if (node != null) {
                    offer(node, count, wanted);
                }
            }
        }
    }

    private double stride(int level, int way) {
        return level < frame.firstListed
                ? way
                : way * frame.chart.gap(frame.origin, frame.order[level], way) / frame.units[level];
    }

    private void offer(Node leaf, int count, Predicate<double[]> wanted) {
        double[] multiples = new double[levels];
        Arrays.setAll(multiples, j -> multiple(leaf.place, j));
        for (int j = frame.firstDiscrete; j < frame.firstListed; j++) {
            multiples[j] = Math.rint(multiples[j]);
        }
        Lattice lattice = frame.chart.lattice();
        double[] x = frame.chart.place(frame.origin, frame.offsets(multiples));
        work += OVERHEAD + 2.0 * levels * levels;
        if (leaf.square < worst(count) && met.add(lattice.cell(x)) && wanted.test(x)) {
            lattice.complete(x).ifPresent(point -> found.add(new Leaf(point, leaf.square)));
            found.sort(Comparator.comparingDouble(Leaf::square));
            found.subList(Math.min(count, found.size()), found.size()).clear();
        }
    }
}
