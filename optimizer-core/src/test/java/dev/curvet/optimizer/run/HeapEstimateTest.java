package dev.curvet.optimizer.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeapEstimateTest {
    /** The first two run out of memory in that heap, and ScaleTest solves the others in theirs. */
    @ParameterizedTest
    @CsvSource({
        "2000, 1, 256, true",
        "100, 90000, 256, true",
        "10, 100000, 512, false",
        "500, 1000, 1024, false",
        "200, 201, 1024, false"
    })
    void itWarnsOfAHeapThatIsTooSmallAndNamesOneThatIsNot(int variables, int outputs, long megabytes, boolean warns) {
        HeapEstimate estimate = new HeapEstimate(variables, outputs);
        Optional<String> warning = estimate.warning(megabytes << 20);

        assertThat(warning.isPresent()).isEqualTo(warns);
        warning.map(text -> Long.parseLong(text.replaceAll(".*-Xmx(\\d+)m", "$1")))
                .ifPresent(advised ->
                        assertThat(estimate.warning((advised << 20) * 9 / 10)).isEmpty());
    }
}
