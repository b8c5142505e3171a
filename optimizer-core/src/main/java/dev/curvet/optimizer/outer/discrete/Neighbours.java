package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.dense.PointKey;
import dev.curvet.optimizer.lattice.Grid;
import dev.curvet.optimizer.lattice.Lattice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The cells next to a point's, as the manual defines them. The points that stand for them may miss linear constraints. */
final class Neighbours {
    /** With more ordered variables than this, there are too many exchanges to try them all. */
    private static final int MOST_FOR_EXCHANGES = 12;

    private Neighbours() {}

    /** Returns the points with one ordered variable at its next value. */
    static List<double[]> steps(Lattice lattice, double[] x) {
        return Arrays.stream(lattice.ordered())
                .boxed()
                .flatMap(i -> Stream.of(lattice.moved(x, i, -1), lattice.moved(x, i, 1)))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Returns the points with one categorical variable in another of its categories. */
    static List<double[]> swaps(Lattice lattice, double[] x, int variable) {
        Grid grid = lattice.grid(variable);
        long own = grid.nearest(x[variable]);
        return LongStream.rangeClosed(grid.first(), grid.last())
                .filter(index -> index != own)
                .mapToObj(index -> lattice.moved(x, variable, index - own).orElseThrow())
                .toList();
    }

    static List<double[]> swaps(Lattice lattice, double[] x) {
        return Arrays.stream(lattice.categorical())
                .boxed()
                .flatMap(i -> swaps(lattice, x, i).stream())
                .toList();
    }

    /** Returns the points that take a step which constraints bar, together with a step of another ordered variable. */
    static List<double[]> exchanges(Lattice lattice, double[] x, Predicate<double[]> barred) {
        List<double[]> exchanges = new ArrayList<>();
        if (lattice.ordered().length <= MOST_FOR_EXCHANGES) {
            for (double[] step : steps(lattice, x).stream().filter(barred).toList()) {
                steps(lattice, step).stream()
                        .filter(point -> IntStream.range(0, x.length)
                                        .filter(i -> point[i] != x[i])
                                        .count()
                                == 2)
                        .forEach(exchanges::add);
            }
        }
        return exchanges;
    }

    /** Returns an allowed point for each cell that has one. */
    static List<double[]> allowed(Lattice lattice, List<double[]> points) {
        return distinct(lattice, points.stream())
                .map(lattice::complete)
                .flatMap(Optional::stream)
                .toList();
    }

    /** Returns the steps and the swaps. */
    static List<double[]> single(Lattice lattice, double[] x) {
        return Stream.concat(steps(lattice, x).stream(), swaps(lattice, x).stream())
                .toList();
    }

    /** Returns the first point of each cell. */
    static Stream<double[]> distinct(Lattice lattice, Stream<double[]> points) {
        Set<PointKey> met = new HashSet<>();
        return points.sequential().filter(x -> met.add(lattice.cell(x)));
    }
}
