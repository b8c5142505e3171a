package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.optimizer.archive.SampleLog;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class HistoryMemoryTest {
    /** Stored whole, the points would take 800 MB, and the child has 256. */
    @Test
    void aHundredGradientsInAThousandVariablesFitASmallHeap() throws IOException {
        try (ChildJvm child = new ChildJvm(ChildJvm.command(Child.class))) {
            assertThat(child.await("kept ")).isEqualTo("100000");
        }
    }

    static final class Child {
        private Child() {}

        public static void main(String[] args) {
            SampleLog history = new SampleLog();
            for (int k = 0; k < 100_000; k++) {
                double[] point = new double[1000];
                Arrays.fill(point, Math.floorDiv(k, point.length));
                point[k % point.length] += 1e-8;
                history.append(point, k);
            }
            System.out.println("kept " + history.size());
        }
    }
}
