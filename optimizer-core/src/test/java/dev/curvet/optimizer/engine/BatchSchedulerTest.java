package dev.curvet.optimizer.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.state.Fixtures;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchSchedulerTest {
    private static final Bounds BOX = Bounds.of(new double[] {0}, new double[] {20});
    private static final Objective SQUARE = x -> x[0] * x[0];

    private final List<List<double[]>> rounds = new ArrayList<>();
    private final List<Double> answers = new ArrayList<>();

    /** An algorithm that makes some requests, and keeps the values that it is told. */
    private Task<Termination> ask(List<double[]> requests) {
        if (requests.isEmpty()) {
            return Fixtures.end();
        }
        return new Task.Waiting<>(
                Arrays.stream(requests.get(0)).mapToObj(x -> new double[] {x}).toList(), samples -> {
                    samples.forEach(sample -> answers.add(sample.value()));
                    return ask(requests.subList(1, requests.size()));
                });
    }

    private Termination drive(BatchScheduler scheduler) {
        while (scheduler.termination().isEmpty()) {
            List<double[]> round = scheduler.nextRound();
            assertThat(round).isNotEmpty();
            rounds.add(round);
            scheduler.absorb(Fixtures.samples(round, SQUARE));
        }
        return scheduler.termination().orElseThrow();
    }

    private static BatchScheduler scheduler(int width, List<Sample> earlier, Supplier<Task<Termination>> algorithm) {
        return new BatchScheduler(Fixtures.setup(new double[] {1}, BOX, width, earlier), algorithm);
    }

    private List<List<Double>> paid() {
        return rounds.stream()
                .map(round -> round.stream().map(x -> x[0]).toList())
                .toList();
    }

    private static double clip(double x) {
        return Math.max(0, Math.min(20, x));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 50})
    void paysOnceForEachPointOfTheBoxInFullRoundsAndAnswersInOrder(int width) {
        Random random = new Random(width);
        List<double[]> requests = Stream.generate(() ->
                        random.ints(random.nextInt(9), -3, 24).asDoubleStream().toArray())
                .limit(12)
                .toList();
        Set<Double> known = new HashSet<>(Set.of(7.0));
        List<List<Double>> expected = new ArrayList<>();
        for (double[] request : requests) {
            List<Double> fresh = Arrays.stream(request)
                    .mapToObj(BatchSchedulerTest::clip)
                    .filter(known::add)
                    .toList();
            for (int k = 0; k < fresh.size(); k += width) {
                expected.add(fresh.subList(k, Math.min(k + width, fresh.size())));
            }
        }

        drive(scheduler(width, List.of(Sample.of(new double[] {7}, 49)), () -> ask(requests)));

        assertThat(paid()).isEqualTo(expected);
        assertThat(answers)
                .isEqualTo(requests.stream()
                        .flatMapToDouble(Arrays::stream)
                        .mapToObj(x -> clip(x) * clip(x))
                        .toList());
    }

    private static Task<Termination> circle() {
        return new Task.Waiting<>(List.<double[]>of(new double[] {2}), samples -> circle());
    }

    @Test
    void anAlgorithmThatGoesRoundInCirclesStalls() {
        assertThat(drive(scheduler(4, List.of(), BatchSchedulerTest::circle)).cause())
                .isEqualTo(Termination.Cause.STALLED);
        assertThat(paid()).containsExactly(List.of(2.0));
    }

    @Test
    void whatIsResumedKeepsTheMemory() {
        BatchScheduler scheduler = scheduler(4, List.of(), () -> ask(List.<double[]>of(new double[] {1, 2})));
        drive(scheduler);

        scheduler.resume(() -> ask(List.<double[]>of(new double[] {2, 3})));

        assertThat(drive(scheduler).cause()).isEqualTo(Termination.Cause.CONVERGED);
        assertThat(paid()).containsExactly(List.of(1.0, 2.0), List.of(3.0));
        assertThat(answers).containsExactly(1.0, 4.0, 4.0, 9.0);
    }
}
