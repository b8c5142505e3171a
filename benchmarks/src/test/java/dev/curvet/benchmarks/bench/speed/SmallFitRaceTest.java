package dev.curvet.benchmarks.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.benchmarks.bench.solvers.CurvetSolver;
import java.util.List;
import org.junit.jupiter.api.Test;

class SmallFitRaceTest {
    @Test
    void bothSidesDoTheSameWork() {
        List<List<String>> rows =
                new SmallFitRace(CurvetSolver.DEFAULT, 0).measure().shown();

        assertThat(rows).map(row -> row.get(0)).containsExactly("30", "2000");
        assertThat(rows)
                .as("the fits that agree")
                .map(row -> row.get(row.size() - 1))
                .containsOnly("20");
    }
}
