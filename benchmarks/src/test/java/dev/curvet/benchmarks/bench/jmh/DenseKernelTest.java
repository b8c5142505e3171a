package dev.curvet.benchmarks.bench.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.matrix.store.MatrixStore;

/** A race is fair only if both sides do the same work, also when it is repeated. */
class DenseKernelTest {
    @ParameterizedTest
    @EnumSource(DenseKernel.class)
    void bothSidesGiveTheSameAnswer(DenseKernel kernel) {
        DenseKernel.Contest contest = kernel.contest(10);
        double tolerance = kernel == DenseKernel.IN_USE_JACOBI_ROUGH ? 1e-3 : 1e-5;
        double[][] byHand = contest.byHand().get();
        for (Supplier<MatrixStore<Double>> way : contest.byOjAlgo()) {
            MatrixStore<Double> first = way.get().copy();
            MatrixStore<Double> again = way.get();
            for (int i = 0; i < byHand.length; i++) {
                for (int j = 0; j < byHand[i].length; j++) {
                    // An eigenvector has no sign of its own.
                    assertThat(Math.abs(again.doubleValue(i, j)))
                            .isEqualTo(Math.abs(first.doubleValue(i, j)))
                            .isCloseTo(Math.abs(byHand[i][j]), offset(tolerance));
                }
            }
        }
    }
}
