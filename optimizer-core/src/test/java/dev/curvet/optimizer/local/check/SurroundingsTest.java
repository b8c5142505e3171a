package dev.curvet.optimizer.local.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.state.Searches;
import java.util.List;
import org.junit.jupiter.api.Test;

class SurroundingsTest {
    @Test
    void tellsAVariableThatRanOntoAPlateauFromOneThatNeverMattered() {
        Objective f = x -> 50 + x[0] * x[0] + Math.exp(-x[1]) + Math.max(1 - x[3], 0);
        double[] start = new double[4];
        double[] end = {0, 60, 60, 2};
        Surroundings around = new Surroundings(
                Searches.begunAt(Sample.of(start, f.value(start)), Bounds.none(4)),
                Sample.of(end, f.value(end)),
                1e-12);

        List<Integer> ineffective = Searches.resultOf(around.findIneffective(), f);

        assertThat(ineffective).containsExactly(1, 2, 3);
        assertThat(ineffective).filteredOn(around::hasSaturated).containsExactly(1);
    }
}
