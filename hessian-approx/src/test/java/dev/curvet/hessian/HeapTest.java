package dev.curvet.hessian;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A full Hessian in 1000 variables, whose points alone would take 4 GB, in a JVM with a small heap. */
class HeapTest {
    private static final int N = 1000;

    @Test
    void aThousandVariablesFitIn512Megabytes() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process child = new ProcessBuilder(
                        java, "-Xmx512m", "-cp", System.getProperty("java.class.path"), HeapTest.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(child.waitFor()).as(output).isZero();
    }

    public static void main(String[] args) {
        Random random = new Random(1);
        Directions dense = Directions.ofColumns(
                Stream.generate(() -> Oracles.vector(random, N)).limit(N).toArray(double[][]::new));
        HessianEstimate estimate = Stencil.minimalPoised(dense, 1).estimate(x -> x[0] * x[N - 1], new double[N]);
        double[][] error = estimate.hessian();
        error[0][N - 1]--;
        error[N - 1][0]--;
        assertThat(Oracles.matrix(error).getFrobeniusNorm()).isLessThan(1e-8);
        assertThat(estimate.evaluations()).isEqualTo((N + 1) * (N + 2) / 2);
    }
}
