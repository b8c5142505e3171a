package dev.curvet.optimizer.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Sample;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TaskTest {
    private final List<List<Double>> rounds = new ArrayList<>();

    /** Runs a task on the square of one variable, and keeps its rounds. */
    private <T> T run(Task<T> task) {
        Task<T> rest = task;
        while (rest instanceof Task.Waiting<T> next) {
            if (!next.points().isEmpty()) {
                rounds.add(next.points().stream().map(x -> x[0]).toList());
            }
            rest = next.resume()
                    .apply(next.points().stream()
                            .map(x -> Sample.of(x, x[0] * x[0]))
                            .toList());
        }
        return ((Task.Done<T>) rest).value();
    }

    private static Task<Double> valueAt(double x) {
        return Task.evaluate(List.<double[]>of(new double[] {x}))
                .map(samples -> samples.get(0).value());
    }

    private static Task<Double> squared(double x, int times) {
        return times == 0 ? Task.done(x) : valueAt(x).then(y -> squared(y, times - 1));
    }

    private static Task<Integer> countDown(int left) {
        return left == 0 ? Task.done(0) : Task.defer(() -> countDown(left - 1));
    }

    @Test
    void tasksSideBySideShareRoundsAndKeepTheirOrder() {
        assertThat(run(Task.all(List.of(squared(2, 3), squared(7, 0), squared(3, 2)))))
                .containsExactly(256.0, 7.0, 81.0);
        assertThat(rounds).containsExactly(List.of(2.0, 3.0), List.of(4.0, 9.0), List.of(16.0));
    }

    @Test
    void anotherEvaluatorAnswersOnlyTheTaskThatItWasGiven() {
        Task<Double> shifted = squared(1, 2)
                .via(points -> Task.evaluate(
                        points.stream().map(x -> new double[] {x[0] + 1}).toList()));
        assertThat(run(shifted.then(TaskTest::valueAt))).isEqualTo(625);
        assertThat(rounds).containsExactly(List.of(2.0), List.of(5.0), List.of(25.0));
    }

    @Test
    void longLoopsDoNotDeepenTheStack() {
        double last = run(squared(1, 200_000).via(Task::evaluate).map(y -> y + 1));
        assertThat(last).isEqualTo(2);
        assertThat(run(countDown(200_000).via(Task::evaluate))).isZero();
    }
}
