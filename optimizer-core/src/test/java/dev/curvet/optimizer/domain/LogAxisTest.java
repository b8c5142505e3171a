package dev.curvet.optimizer.domain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.curvet.hessian.dense.Vectors;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LogAxisTest {
    @Test
    void everyCoordinateIsFoundAgainFromItsValue() {
        Random random = new Random(1);
        for (int k = 0; k < 20_000; k++) {
            double start = Math.pow(10, (k % 2 == 0 ? 3 : 289) * (2 * random.nextDouble() - 1));
            double lower = k % 3 == 0 ? start * Math.exp(-20 * random.nextDouble()) : Double.MIN_NORMAL;
            double upper = k % 5 == 0 ? start * Math.exp(20 * random.nextDouble()) : Double.POSITIVE_INFINITY;
            LogAxis axis = new LogAxis(start, lower, upper);
            double move =
                    random.nextGaussian() * Math.pow(10, k % 7 == 0 ? random.nextInt(307) : random.nextInt(20) - 16);
            double coordinate = axis.snap(Vectors.clamp(1 + move, axis.least(), axis.greatest()));
            double value = axis.value(coordinate);
            assertTrue(value >= lower && value <= upper && Double.isFinite(value), "value " + value);
            assertEquals(coordinate, axis.coordinate(value), "from " + start + " by " + move);
            assertEquals(coordinate, axis.snap(coordinate));
        }
    }

    @Test
    void theStartAndTheBoundsAreExact() {
        LogAxis axis = new LogAxis(0.3, 1e-7, 17.1);
        assertEquals(0.3, axis.value(axis.coordinate(0.3)));
        assertEquals(1e-7, axis.value(axis.least()));
        assertEquals(17.1, axis.value(axis.greatest()));
        assertEquals(0.3 * Math.E, axis.value(2), 1e-15);
    }
}
