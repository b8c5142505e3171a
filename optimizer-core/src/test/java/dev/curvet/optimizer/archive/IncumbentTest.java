package dev.curvet.optimizer.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Sample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IncumbentTest {
    private static final double[] VALUES = {
        -0.0, 0.0, 1, 2, Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY
    };

    @Test
    void keepsTheFirstLowestFiniteSampleInAnyOrderOfCompletion() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            List<Sample> proposed = IntStream.range(0, 1 + trial % 8)
                    .mapToObj(k -> Sample.of(new double[] {k}, VALUES[random.nextInt(VALUES.length)]))
                    .toList();
            Optional<Sample> expected = proposed.stream()
                    .filter(one -> Double.isFinite(one.value()))
                    .reduce((a, b) -> b.value() < a.value() ? b : a);
            List<Sample> completed = new ArrayList<>(proposed);
            Collections.shuffle(completed, random);
            Incumbent inOrder = Incumbent.lowest();
            Incumbent shuffled = Incumbent.lowest();

            proposed.forEach(inOrder::offer);
            for (Sample sample : completed) {
                boolean taken = shuffled.offer(sample, proposed.indexOf(sample));
                assertThat(taken).isEqualTo(shuffled.sample().equals(Optional.of(sample)));
            }

            assertThat(inOrder.sample()).isEqualTo(expected);
            assertThat(shuffled.sample()).isEqualTo(expected);
        }
    }

    @Test
    void followsTheRankingThatItIsGiven() {
        Incumbent highest =
                new Incumbent(Comparator.comparingDouble(Sample::value).reversed());

        DoubleStream.of(1, 3, Double.POSITIVE_INFINITY, 2)
                .forEach(value -> highest.offer(Sample.of(new double[1], value)));

        assertThat(highest.sample().orElseThrow().value()).isEqualTo(3);
    }
}
