package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class HistoryMemoryTest {
    /** Stored whole, these points would take 400 MB, and the child has 256. */
    private static final int EVALUATIONS = 50_000;

    @Test
    void theWholeHistoryOfALongRunInManyVariablesFitsASmallHeap() throws IOException {
        try (ChildJvm child = new ChildJvm(ChildJvm.command(Child.class))) {
            assertThat(child.await("kept ")).isEqualTo(Integer.toString(EVALUATIONS));
        }
    }

    static final class Child {
        private Child() {}

        public static void main(String[] args) {
            Result result =
                    Minimizer.builder().maxEvaluations(EVALUATIONS).build().minimize(Spy.ROSENBROCK, new double[1000]);
            System.out.println("kept " + result.history().size());
        }
    }
}
