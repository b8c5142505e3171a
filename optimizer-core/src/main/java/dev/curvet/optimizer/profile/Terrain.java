package dev.curvet.optimizer.profile;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Cholesky;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.RunState;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.statistics.ForwardJacobian;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What all the ends share: the estimates, the threshold, and the lengths by which moves are judged.
 *
 * @param least the loss at the estimates
 * @param tolerance how near the threshold an end's loss must come
 * @param widths how far each variable can move alone before the loss reaches the threshold, by the first quadratic
 * @param spans the same when the others follow it, within what its size and its width make plausible
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record Terrain(
        SearchProblem problem,
        RunState run,
        Sample center,
        double least,
        double rise,
        double tolerance,
        double[] widths,
        double[] spans) {
    /** An end's loss is found to this share of the rise, or to this many times its own error. */
    private static final double ACCURACY = 2e-3;

    private static final double DEVIATIONS = 2;

    /** No span is more than this many times its variable's size or width, or more than a factor of ten on a log scale. */
    private static final double WIDEST = 1e3;

    static final double DECADE = 2.302585092994046;

    /** A constraint holds if a move of this share of the widths would mend it. */
    private static final double SLIGHT = 1e-3;

    /** Takes the loss at the estimates, its noise, and what was measured there if anything could be. */
    static Terrain of(
            SearchProblem problem,
            RunState run,
            Sample center,
            double least,
            double rise,
            double noise,
            Optional<Surveyor.Origin> measured) {
        if (measured.isEmpty()) {
            double[] guess = Vectors.times(0.1, ForwardJacobian.sizes(problem, center.point()));
            return new Terrain(problem, run, center, least, rise, tolerance(rise, noise), guess, guess);
        }
        Surveyor.Origin origin = measured.get();
        double[][] hessian = origin.station().hessian();
        int n = hessian.length;
        double[] widest = IntStream.range(0, n)
                .mapToDouble(i -> problem.domain().isLogarithm(i) ? DECADE : WIDEST * origin.sizes()[i])
                .toArray();
        double[] widths = new double[n];
        Arrays.setAll(widths, i -> Math.min(Math.sqrt(2 * origin.rise() / Math.abs(hessian[i][i])), widest[i]));
        Cholesky factor = Cholesky.regularized(
                Matrices.over(Matrices.scaled(widths, hessian, widths), 2 * origin.rise()), 1 / (WIDEST * WIDEST));
        double[] spans = new double[n];
        Arrays.setAll(spans, i -> {
            double together = Vectors.norm(factor.forward(Vectors.with(new double[n], i, 1)));
            return Math.min(widths[i] * Vectors.clamp(together, 1, WIDEST), widest[i]);
        });
        return new Terrain(
                problem,
                run,
                center,
                least,
                origin.rise(),
                tolerance(origin.rise(), Math.max(noise, origin.deviation())),
                widths,
                spans);
    }

    private static double tolerance(double rise, double deviation) {
        return Math.max(ACCURACY * rise, DEVIATIONS * deviation);
    }

    double threshold() {
        return least + rise;
    }

    /** Returns the size of each variable at a point. */
    double[] scales(double[] x) {
        double[] estimates = center.point();
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.max(
                        Math.max(spans[i], Math.abs(x[i] - estimates[i])),
                        problem.domain().isLogarithm(i) ? 1 : Math.abs(x[i])))
                .toArray();
    }

    /** Returns whether a sample satisfies the black-box constraints, as closely as matters by some station's slopes. */
    boolean isFeasible(Sample sample, Station near) {
        int first = problem.roles().goalCount(sample);
        return run.feasibility().holds(sample)
                || IntStream.range(0, problem.roles().constraints().count())
                        .allMatch(j -> problem.roles().constraints().violation(j, sample)
                                <= SLIGHT * reach(near.slopesOf(first + j), widths));
    }

    /** Returns how much a linear function changes as each variable moves by some length. */
    static double reach(double[] row, double[] lengths) {
        return Vectors.norm(IntStream.range(0, row.length)
                .mapToDouble(i -> row[i] * lengths[i])
                .toArray());
    }
}
