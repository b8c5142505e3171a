package dev.curvet.benchmarks.bench.jmh;

import dev.curvet.benchmarks.bench.jmh.DenseKernel.Contest;
import dev.curvet.hessian.dense.Jacobi;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Reflections;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Decompositions;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.PhysicalStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;

/** Contests on the solver's own terms: its kinds of operand, as arrays of rows, and a new result from each call. */
final class KernelsInUse {
    private KernelsInUse() {}

    /** Each side gives the largest eigenvalue of each of a run's Hessians, having found all the vectors too. */
    static Contest spectra(int n, double tolerance) {
        List<double[][]> hessians = RecordedHessians.of(n);
        Function<double[][], double[]> rotations = hessian -> {
            Jacobi.diagonalize(hessian, tolerance);
            return Matrices.diagonalOf(hessian);
        };
        return new Contest(
                () -> largest(hessians, rotations),
                List.of(() -> RawStore.wrap(largest(
                        hessians, hessian -> Decompositions.spectrum(hessian).values()))));
    }

    private static double[][] largest(List<double[][]> matrices, Function<double[][], double[]> eigenvalues) {
        double[] largest = new double[matrices.size()];
        Arrays.setAll(largest, k -> Vectors.maxAbs(eigenvalues.apply(Matrices.copy(matrices.get(k)))));
        return new double[][] {largest};
    }

    static Contest product(double[][] a, double[][] b) {
        return new Contest(
                () -> Matrices.times(a, b), List.of(() -> onRows(a, RawStore.wrap(b)), () -> flat(a, transposed(b))));
    }

    static Contest dots(double[][] a, double[][] b) {
        return new Contest(
                () -> Matrices.dots(a, b),
                List.of(
                        () -> onRows(a, RawStore.wrap(b).transpose()),
                        () -> onRows(a, RawStore.wrap(Matrices.transpose(b))),
                        () -> flat(a, transposed(Matrices.transpose(b)))));
    }

    /** Multiplies into new rows, without copying the operands. */
    private static MatrixStore<Double> onRows(double[][] a, MatrixStore<Double> b) {
        RawStore product = RawStore.wrap(Matrices.zeros(a.length, b.getColDim()));
        product.fillByMultiplying(RawStore.wrap(a), b);
        return product;
    }

    /** Multiplies on the store that holds columns, as {@code (B'A')'}, so that every copy is of whole rows. */
    private static MatrixStore<Double> flat(double[][] a, R064Store bTransposed) {
        int columns = bTransposed.getRowDim();
        double[] entries = new double[a.length * columns];
        R064Store.wrap(entries, columns).fillByMultiplying(bTransposed, transposed(a));
        double[][] rows = new double[a.length][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(entries, i * columns, (i + 1) * columns));
        return RawStore.wrap(rows);
    }

    private static R064Store transposed(double[][] a) {
        int columns = a[0].length;
        double[] entries = new double[a.length * columns];
        for (int i = 0; i < a.length; i++) {
            System.arraycopy(a[i], 0, entries, i * columns, columns);
        }
        return R064Store.wrap(entries, columns);
    }

    /** A least-squares solution after each new column, as a projection needs. ojAlgo has to factor again for each. */
    static Contest growing(double[][] columns, double[] b) {
        Supplier<double[][]> byHand = () -> {
            Reflections reflections = new Reflections();
            double[] weights = {};
            for (double[] column : columns) {
                reflections.add(column);
                weights = reflections.coefficients(b);
            }
            return new double[][] {weights};
        };
        return new Contest(byHand, List.of(() -> {
            MatrixStore<Double> side = transposed(new double[][] {b});
            MatrixStore<Double> weights = side;
            for (int k = 1; k <= columns.length; k++) {
                PhysicalStore<Double> first = transposed(Arrays.copyOf(columns, k));
                QR<Double> qr = QR.R064.make(first);
                qr.decompose(first);
                weights = qr.getSolution(side);
            }
            return weights.transpose();
        }));
    }

    /** {@code Q'HQ} for the whole Q of some normals, as a step along walls needs. Only its first entry is unique. */
    static Contest face(double[][] normals, double[][] h) {
        Supplier<double[][]> byHand = () -> {
            Reflections reflections = new Reflections();
            for (double[] normal : normals) {
                reflections.add(normal);
            }
            return new double[][] {{reflections.rotate(h)[0][0]}};
        };
        return new Contest(byHand, List.of(() -> {
            PhysicalStore<Double> columns = transposed(normals);
            QR<Double> qr = QR.R064.make(columns, true);
            qr.decompose(columns);
            MatrixStore<Double> q = qr.getQ();
            return q.transpose().multiply(transposed(h).multiply(q));
        }));
    }
}
