package dev.curvet.optimizer.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SampleLogTest {
    @Property(tries = 200, seed = "1")
    void holdsTheLatestSamplesBitForBitAndACopyStaysAsItWas(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int n, @ForAll @IntRange(max = 80) int limit) {
        Random random = new Random(seed);
        SampleLog log = new SampleLog(limit);
        List<Sample> plain = new ArrayList<>();
        double[] point = new double[n];
        for (int k = 0; k < 60; k++) {
            for (int changes = random.nextInt(random.nextInt(5) == 0 ? n : 4); changes > 0; changes--) {
                point[random.nextInt(n)] = random.nextBoolean() ? -0.0 : random.nextGaussian();
            }
            log.append(point.clone(), k);
            plain.add(Sample.of(point, k));
        }
        SampleLog copy = log.copy();
        log.append(point, -1);

        assertThat(copy).isEqualTo(plain.subList(Math.max(0, 60 - limit), 60));
    }
}
