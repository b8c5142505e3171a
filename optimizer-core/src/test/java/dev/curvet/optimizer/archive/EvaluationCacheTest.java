package dev.curvet.optimizer.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.PointKey;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EvaluationCacheTest {
    private static PointKey key(double... x) {
        return new PointKey(x);
    }

    @Test
    void findsWhatALinearSearchWould() {
        Random random = new Random(1);
        List<Sample> all = IntStream.range(0, 120)
                .mapToObj(k -> Sample.of(new double[] {random.nextInt(15), random.nextInt(15)}, 1))
                .toList();
        List<Sample> earlier = all.subList(0, 60);
        EvaluationCache cache = new EvaluationCache(earlier, 2);
        all.subList(60, 120).forEach(cache::add);

        for (int k = 0; k < 15 * 15; k++) {
            double[] x = {k % 15, Math.floorDiv(k, 15)};
            Sample sample = Sample.of(x, 1);
            assertThat(cache.find(key(x))).isEqualTo(all.contains(sample) ? sample : null);
            assertThat(cache.findEarlier(key(x))).isEqualTo(earlier.contains(sample) ? sample : null);
        }
    }

    @Test
    void earlierPointsWhoseHashesCollideStayApart() {
        List<Sample> earlier = new Random(1)
                .doubles(200_000)
                .mapToObj(x -> Sample.of(new double[] {x}, x))
                .toList();
        Set<Integer> hashes = new HashSet<>();
        List<Sample> colliding = earlier.stream()
                .filter(one -> !hashes.add(key(one.point()).hashCode()))
                .toList();

        EvaluationCache cache = new EvaluationCache(earlier, 1);

        assertThat(colliding).isNotEmpty().allMatch(one -> one.equals(cache.find(key(one.point()))));
    }

    @Test
    void zeroHasNoSignButNeighboursDiffer() {
        Sample zero = Sample.of(new double[] {0.0, 1}, Double.NaN);
        EvaluationCache cache = new EvaluationCache(List.of(zero), 2);

        assertThat(cache.find(key(-0.0, 1))).isEqualTo(zero);
        assertThat(cache.find(key(0, Math.nextUp(1.0)))).isNull();
    }

    @Test
    void forgetsTheOldestOfThisRunAndNothingEarlier() {
        Sample earlier = Sample.of(new double[] {-1}, 0);
        EvaluationCache cache = new EvaluationCache(List.of(earlier), 1);
        double[] outputs = new double[100_000];
        IntStream.range(0, 60).forEach(k -> cache.add(Sample.ofOutputs(new double[] {k}, outputs)));
        assertThat(cache.find(key(0))).isNotNull();

        cache.trim();

        assertThat(IntStream.range(0, 60).mapToObj(k -> cache.find(key(k)) != null))
                .isSorted()
                .startsWith(false)
                .endsWith(true, true, true);
        assertThat(cache.find(key(-1))).isEqualTo(earlier);
    }
}
