package dev.curvet.optimizer.problem;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import java.util.stream.IntStream;

/** The limits on the last outputs, which are the black-box constraints. There may be none. */
public record Limits(Bounds sides) {
    public static final Limits NONE = new Limits(Bounds.none(0));

    public int count() {
        return sides.dimension();
    }

    /** Returns the value of constraint j. */
    public double of(int j, Sample sample) {
        return sample.output(sample.outputCount() - count() + j);
    }

    /** Returns by how much a value of constraint j is above its upper limit, or minus how much below its lower. */
    public double excess(int j, double value) {
        return value - Vectors.clamp(value, sides.lower(j), sides.upper(j));
    }

    public double violation(int j, Sample sample) {
        return Math.abs(excess(j, of(j, sample)));
    }

    /** Returns the largest violation, in the user's units. */
    public double violation(Sample sample) {
        return IntStream.range(0, count())
                .mapToDouble(j -> violation(j, sample))
                .max()
                .orElse(0);
    }

    public boolean isEquality(int j) {
        return sides.lower(j) == sides.upper(j);
    }

    public boolean hasEquality() {
        return IntStream.range(0, count()).anyMatch(this::isEquality);
    }
}
