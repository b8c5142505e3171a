package dev.curvet.optimizer;

import static dev.curvet.optimizer.Spy.ROSENBROCK;
import static dev.curvet.optimizer.Spy.VALLEY;
import static dev.curvet.optimizer.Spy.assertSameRun;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.curvet.hessian.Objective;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class SearchTest {
    private final Minimizer minimizer = Minimizer.builder().batchSize(4).build();
    private final Result expected = minimizer.minimize(ROSENBROCK, VALLEY);

    static Result finish(Search search, Objective objective) {
        while (!search.isDone()) {
            search.tell(valuesAt(search.ask(), objective));
        }
        return search.result();
    }

    static double[] valuesAt(List<double[]> points, Objective objective) {
        return points.stream().mapToDouble(objective::value).toArray();
    }

    @Test
    void askAndTellIsTheSameRunAsMinimize() {
        assertSameRun(finish(minimizer.start(VALLEY), ROSENBROCK), expected);
    }

    @Test
    void askAndTellCanMaximize() {
        Objective hill = x -> -ROSENBROCK.value(x);

        assertSameRun(finish(minimizer.startMaximizing(VALLEY), hill), minimizer.maximize(hill, VALLEY));
    }

    @Test
    void valuesMayComeOneByOneInAnyOrder() {
        Search search = minimizer.start(VALLEY);
        int rounds = 0;
        for (; !search.isDone(); rounds++) {
            List<double[]> points = search.ask();
            assertThat(points).hasSizeBetween(1, 4);
            for (int i = points.size() - 1; i >= 0; i--) {
                search.tell(i, ROSENBROCK.value(points.get(i)));
            }
        }

        assertSameRun(search.result(), expected);
        assertThat(expected.rounds()).isEqualTo(rounds);
    }

    @Test
    void misuseIsRefusedAndLeavesTheSearchUsable() {
        Search search = minimizer.start(VALLEY);
        assertThatIllegalStateException()
                .isThrownBy(() -> search.tell(new double[4]))
                .withMessageContaining("ask()");
        double[] values = valuesAt(search.ask(), ROSENBROCK);
        search.ask().forEach(point -> Arrays.fill(point, 99));
        assertThat(valuesAt(search.ask(), ROSENBROCK)).isEqualTo(values);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> search.tell(new double[9]))
                .withMessageContaining("9 entries");
        assertThatIllegalArgumentException().isThrownBy(() -> search.tell(values.length, 0));
        search.tell(values);
        assertThatIllegalStateException().isThrownBy(() -> search.tell(values));

        assertSameRun(finish(search, ROSENBROCK), expected);
        assertThatIllegalStateException().isThrownBy(search::ask).withMessageContaining("done");
        assertThatIllegalStateException().isThrownBy(() -> search.tell(values));
    }

    @Test
    void aPointTakesOneValueAndClosingKeepsIt() {
        Search search = minimizer.start(VALLEY);
        while (search.ask().size() == 1) {
            search.tell(valuesAt(search.ask(), ROSENBROCK));
        }
        List<double[]> points = search.ask();
        Result before = search.result();
        search.tell(1, -5);
        assertThatIllegalStateException().isThrownBy(() -> search.tell(1, -6));
        assertThatIllegalStateException().isThrownBy(() -> search.tell(new double[points.size()]));

        search.close();

        assertThat(search.isDone()).isTrue();
        assertThat(search.result().status()).isEqualTo(Status.STOPPED);
        assertThat(search.result().point()).isEqualTo(points.get(1));
        assertThat(search.result().history()).hasSize(before.history().size() + 1);
    }

    @Test
    void aListenersStopWaitsForTheRoundsOtherValues() {
        Search search = Minimizer.builder()
                .batchSize(4)
                .listener(progress -> false)
                .build()
                .start(VALLEY);
        int size = search.ask().size();
        for (int i = 0; i < size; i++) {
            search.tell(i, i);
        }

        assertThat(search.isDone()).isTrue();
        assertThat(search.result().evaluations()).isEqualTo(size);
    }
}
