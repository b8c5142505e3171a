package dev.curvet.optimizer.program;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.optimizer.program.output.Reading;
import dev.curvet.optimizer.program.output.UnreadableException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One call at a time on hosts that are words, where the point says whether it would fail anywhere. */
class HostsTest {
    private final List<String> visits = new ArrayList<>();
    private final Set<String> down = new HashSet<>();
    private final Hosts hosts = new Hosts(List.of("a", "b", "c", "d"));

    private boolean succeeds(boolean goodPoint) {
        try {
            CallRecord call = hosts.call(host -> {
                visits.add(host);
                String reason = down.contains(host) ? "status 255" : goodPoint ? null : "status 1";
                return new CallRecord(
                        List.of(host),
                        null,
                        new Transcript(),
                        Reading.failed(1),
                        reason == null ? null : new UnreadableException(reason));
            });
            return call.failure() == null;
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private void allSucceed(int count) {
        assertThat(IntStream.range(0, count)).allMatch(k -> succeeds(true));
    }

    @ParameterizedTest
    @CsvSource({"0, a", "0, ab", "0, bcd", "8, c", "8, ab", "9, bc"})
    void hostsThatAreDownAreSetAsideAndComeBack(int before, String names) {
        allSucceed(before);
        down.addAll(List.of(names.split("", -1)));
        down.remove("");
        allSucceed(100);

        assertThat(visits).filteredOn(down::contains).hasSizeLessThanOrEqualTo((4 + before / 4) * down.size());

        down.clear();
        allSucceed(300);

        assertThat(visits.subList(visits.size() - 4, visits.size())).containsExactlyInAnyOrder("a", "b", "c", "d");
    }

    @Test
    void aWayInWhichPointsFailIsSoonBelievedAndSetsNoHostAside() {
        allSucceed(4);
        for (int k = 0; k < 20; k++) {
            assertThat(succeeds(false)).isFalse();
            allSucceed(4);
        }

        assertThat(visits).hasSize(4 + 20 * 5 + 2);
        assertThat(visits.subList(visits.size() - 4, visits.size())).containsExactlyInAnyOrder("a", "b", "c", "d");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4})
    void whenAllAreDownACallFailsAfterAFewAndWorksAgainLater(int before) {
        allSucceed(before);
        down.addAll(List.of("a", "b", "c", "d"));

        assertThat(IntStream.range(0, 5)).noneMatch(k -> succeeds(true));
        assertThat(visits).hasSizeLessThanOrEqualTo(before + 15);

        down.clear();
        allSucceed(20);
    }
}
