package dev.curvet.optimizer.archive;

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

    @Property(tries = 200, seed = "1")
    void theLatestSamplesKeepAsManyOutputsAsTheCapAllows(
            @ForAll long seed, @ForAll @IntRange(max = 40) int limit, @ForAll @IntRange(max = 100) int cap) {
        Random random = new Random(seed);
        SampleLog log = new SampleLog(limit, cap);
        List<Sample> all = new ArrayList<>();
        for (int k = 0; k < 60; k++) {
            double[] point = {k, random.nextGaussian()};
            double[] outputs = random.doubles(1 + random.nextInt(9)).toArray();
            all.add(
                    random.nextInt(5) == 0
                            ? Sample.of(point, k)
                            : Sample.ofOutputs(point, outputs).withValue(k));
            SampleLog before = log.copy();
            log.append(all.get(k));

            assertThat(log).isEqualTo(kept(all, limit, cap));
            assertThat(before).isEqualTo(kept(all.subList(0, k), limit, cap));
            log = log.copy();
        }
    }

    private static List<Sample> kept(List<Sample> all, int limit, int cap) {
        List<Sample> kept = new ArrayList<>(all.subList(Math.max(0, all.size() - limit), all.size()));
        for (int i = kept.size() - 1, outputs = 0; i >= 0; i--) {
            Sample sample = kept.get(i);
            outputs += sample.hasOutputs() ? sample.outputCount() : 0;
            if (outputs > cap) {
                kept.set(i, Sample.of(sample.point(), sample.value()));
            }
        }
        return kept;
    }
}
