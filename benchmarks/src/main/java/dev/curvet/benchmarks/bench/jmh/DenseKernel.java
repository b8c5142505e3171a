package dev.curvet.benchmarks.bench.jmh;

import dev.curvet.hessian.dense.Cholesky;
import dev.curvet.hessian.dense.Jacobi;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Reflections;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.PhysicalStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;

/**
 * The hand-written kernels, each with the same work done by ojAlgo at its best: its operands are in its own stores
 * already, and its decompositions and results are allocated once. Those {@code IN_USE} race on the solver's terms.
 */
public enum DenseKernel {
    /** Factors a matrix and solves one system. */
    CHOLESKY,
    /** Forward substitution with half as many right-hand sides as rows. */
    SUBSTITUTION,
    /** Eigenvalues and eigenvectors of a matrix whose couplings are 1% of its diagonal. */
    JACOBI_NEARLY_DIAGONAL,
    JACOBI_DENSE,
    /** A QR factorization of half as many coordinate vectors as rows, and one least-squares solution. */
    REFLECTIONS_OF_AXES,
    REFLECTIONS_DENSE,
    /** A A' for half as many columns as rows. */
    GRAM,
    /** A B' for square matrices. */
    DOTS,
    /** A B for square matrices. */
    PRODUCT,
    MATRIX_VECTOR,
    /** The Hessians of a run, to the tolerance at which the region is bent. */
    IN_USE_JACOBI_ROUGH,
    /** The same, to that of the trust-region step. */
    IN_USE_JACOBI,
    /** A B' for three times as many rows as columns in A, as when samples go into local coordinates. */
    IN_USE_DOTS,
    IN_USE_PRODUCT,
    IN_USE_REFLECTIONS_GROWING,
    IN_USE_REFLECTIONS_FACE;

    /** The tolerance at which the region's shape follows the model. */
    private static final double ROUGH = 1e-3;

    /** The tolerance at which the trust-region step diagonalizes. */
    private static final double UNCOUPLED = 1e-7;

    /** The same work by hand, and by ojAlgo on each of its two kinds of store. */
    record Contest(Supplier<double[][]> byHand, List<Supplier<MatrixStore<Double>>> byOjAlgo) {}

    private interface Stores extends Function<double[][], PhysicalStore<Double>> {}

    /** Returns how many matrices one call works through. */
    int matrices() {
        return this == IN_USE_JACOBI || this == IN_USE_JACOBI_ROUGH ? RecordedHessians.KEPT : 1;
    }

    Contest contest(int n) {
        Random random = new Random(1);
        double[][] a = gaussian(random, n, n);
        double[][] half = gaussian(random, (n + 1) / 2, n);
        double[] b = gaussian(random, 1, n)[0];
        double[][] units = rows(half.length, i -> Vectors.over(half[i], Vectors.norm(half[i])));
        return switch (this) {
            case CHOLESKY -> cholesky(definite(a), b);
            case SUBSTITUTION -> substitution(definite(a), half);
            case JACOBI_NEARLY_DIAGONAL -> jacobi(nearlyDiagonal(a));
            case JACOBI_DENSE -> jacobi(definite(a));
            case REFLECTIONS_OF_AXES -> reflections(rows(half.length, i -> Vectors.with(new double[n], 2 * i, 1)), b);
            case REFLECTIONS_DENSE -> reflections(units, b);
            case GRAM -> gram(Matrices.transpose(half));
            case DOTS -> product(() -> Matrices.dots(a, a), a, Matrices.transpose(a));
            case PRODUCT -> product(() -> Matrices.times(a, a), a, a);
            case MATRIX_VECTOR -> matrixVector(a, b);
            case IN_USE_JACOBI_ROUGH -> KernelsInUse.spectra(n, ROUGH);
            case IN_USE_JACOBI -> KernelsInUse.spectra(n, UNCOUPLED);
            case IN_USE_DOTS -> KernelsInUse.dots(gaussian(random, 3 * n, n), a);
            case IN_USE_PRODUCT -> KernelsInUse.product(a, gaussian(random, n, n));
            case IN_USE_REFLECTIONS_GROWING -> KernelsInUse.growing(units, b);
            case IN_USE_REFLECTIONS_FACE -> KernelsInUse.face(units, definite(a));
        };
    }

    private static Contest cholesky(double[][] matrix, double[] b) {
        return against(() -> new double[][] {factor(matrix).solve(b)}, stores -> {
            PhysicalStore<Double> store = stores.apply(matrix);
            PhysicalStore<Double> side = stores.apply(column(b));
            var cholesky = org.ojalgo.matrix.decomposition.Cholesky.R064.make(store);
            PhysicalStore<Double> solution = cholesky.preallocate(store, side);
            return () -> {
                cholesky.decompose(store);
                return cholesky.getSolution(side, solution).transpose();
            };
        });
    }

    private static Contest substitution(double[][] matrix, double[][] sides) {
        Cholesky factor = factor(matrix);
        Supplier<double[][]> byHand = () -> {
            double[][] solutions = Matrices.copy(sides);
            factor.forwardInPlace(solutions);
            return solutions;
        };
        return against(byHand, stores -> {
            var cholesky = org.ojalgo.matrix.decomposition.Cholesky.R064.make(stores.apply(matrix));
            cholesky.decompose(stores.apply(matrix));
            PhysicalStore<Double> lower = stores.apply(cholesky.getL().toRawCopy2D());
            double[][] solutions = Matrices.copy(sides);
            MatrixStore<Double> view = RawStore.wrap(solutions);
            return () -> {
                for (int k = 0; k < sides.length; k++) {
                    System.arraycopy(sides[k], 0, solutions[k], 0, matrix.length);
                    lower.substituteForwards(false, false, solutions[k]);
                }
                return view;
            };
        });
    }

    private static Contest jacobi(double[][] symmetric) {
        double[][] matrix = Matrices.over(symmetric, Matrices.maxAbs(symmetric));
        Supplier<double[][]> byHand = () -> {
            double[][] rotated = Matrices.copy(matrix);
            double[][] axes = Jacobi.diagonalize(rotated, UNCOUPLED);
            return new double[][] {axes[Vectors.argMax(Matrices.diagonalOf(rotated))]};
        };
        return against(byHand, stores -> {
            PhysicalStore<Double> store = stores.apply(matrix);
            Eigenvalue<Double> eigen = Eigenvalue.R064.make(store, true);
            return () -> {
                eigen.decompose(store);
                return eigen.getV().transpose();
            };
        });
    }

    private static Contest reflections(double[][] columns, double[] b) {
        Supplier<double[][]> byHand = () -> {
            Reflections reflections = new Reflections();
            for (double[] column : columns) {
                reflections.add(column);
            }
            return new double[][] {reflections.coefficients(b)};
        };
        return against(byHand, stores -> {
            PhysicalStore<Double> store = stores.apply(Matrices.transpose(columns));
            PhysicalStore<Double> side = stores.apply(column(b));
            QR<Double> qr = QR.R064.make(store);
            PhysicalStore<Double> solution = qr.preallocate(store, side);
            return () -> {
                qr.decompose(store);
                return qr.getSolution(side, solution).transpose();
            };
        });
    }

    private static Contest gram(double[][] a) {
        return product(() -> Matrices.gram(a), a, Matrices.transpose(a));
    }

    private static Contest matrixVector(double[][] a, double[] x) {
        Contest asColumn = product(() -> new double[][] {Matrices.times(a, x)}, a, column(x));
        return new Contest(
                asColumn.byHand(),
                asColumn.byOjAlgo().stream()
                        .<Supplier<MatrixStore<Double>>>map(
                                way -> () -> way.get().transpose())
                        .toList());
    }

    private static Contest product(Supplier<double[][]> byHand, double[][] a, double[][] b) {
        return against(byHand, stores -> {
            PhysicalStore<Double> left = stores.apply(a);
            PhysicalStore<Double> right = stores.apply(b);
            PhysicalStore<Double> product = stores.apply(new double[a.length][b[0].length]);
            return () -> {
                product.fillByMultiplying(left, right);
                return product;
            };
        });
    }

    private static Contest against(
            Supplier<double[][]> byHand, Function<Stores, Supplier<MatrixStore<Double>>> byOjAlgo) {
        Stream<Stores> kinds = Stream.of(
                rows -> RawStore.wrap(Matrices.copy(rows)), rows -> R064Store.FACTORY.copy(RawStore.wrap(rows)));
        return new Contest(byHand, kinds.map(byOjAlgo).toList());
    }

    private static Cholesky factor(double[][] matrix) {
        return Objects.requireNonNull(Cholesky.of(matrix, 0));
    }

    private static double[][] definite(double[][] a) {
        double[][] matrix = Matrices.dots(a, a);
        IntStream.range(0, a.length).forEach(i -> matrix[i][i] += 1);
        return matrix;
    }

    private static double[][] nearlyDiagonal(double[][] a) {
        return rows(a.length, i -> IntStream.range(0, a.length)
                .mapToDouble(j -> i == j ? 1 + Math.abs(a[i][i]) : 0.01 * a[Math.min(i, j)][Math.max(i, j)])
                .toArray());
    }

    private static double[][] gaussian(Random random, int rows, int columns) {
        return rows(rows, i -> IntStream.range(0, columns)
                .mapToDouble(j -> random.nextGaussian())
                .toArray());
    }

    private static double[][] column(double[] entries) {
        return Arrays.stream(entries).mapToObj(entry -> new double[] {entry}).toArray(double[][]::new);
    }

    private static double[][] rows(int count, IntFunction<double[]> row) {
        return IntStream.range(0, count).mapToObj(row).toArray(double[][]::new);
    }
}
