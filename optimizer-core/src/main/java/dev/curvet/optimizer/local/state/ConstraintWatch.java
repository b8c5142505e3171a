package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.problem.Limits;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Whether a search has come near a constraint besides the box. Until it has, its loop models the value alone, as it would
 * without them, so a constraint that is never near costs next to nothing.
 */
public final class ConstraintWatch {
    /** A constraint is far if the first design covers less than one part in this many of the way to it. */
    private static final double FAR = 30;

    private final SearchProblem problem;
    private final Limits limits;
    private final boolean penalized;
    private boolean rowsAreNear;
    private boolean outputsAreNear;

    ConstraintWatch(SearchProblem problem, Merit merit, Scales scales) {
        this.problem = problem;
        this.limits = merit.constraints();
        double[] x = scales.start();
        double[] radii = IntStream.range(0, x.length)
                .mapToDouble(i -> FAR * scales.firstRadius(x, i))
                .toArray();
        // Rows that were eliminated leave variables that are coupled in a way which the outputs' loop follows better.
        this.rowsAreNear = problem.hasLinearConstraints()
                && (problem.domain().rows().isEmpty()
                        || meetsRow(Region.around(Sample.of(x, 0), radii, problem.box())));
        this.penalized = merit.isConstrained();
        this.outputsAreNear = penalized;
    }

    public boolean isNear() {
        return rowsAreNear || outputsAreNear;
    }

    /** Judges the black-box constraints by how the samples of a first design differ from the one that it began at. */
    public void judge(Sample first, List<Sample> design) {
        outputsAreNear = penalized && !IntStream.range(0, limits.count()).allMatch(j -> isFar(j, first, design));
    }

    private boolean isFar(int j, Sample first, List<Sample> design) {
        double value = limits.of(j, first);
        double slack = Math.min(value - limits.sides().lower(j), limits.sides().upper(j) - value);
        return slack > 0
                && design.stream()
                        .allMatch(sample -> sample.failed() || FAR * Math.abs(limits.of(j, sample) - value) < slack);
    }

    /** Takes the loop's region and samples, and returns whether a constraint has only now come near. */
    public boolean approaches(Region region, SampleHistory history) {
        if (isNear() || !problem.isConstrained()) {
            return false;
        }
        rowsAreNear = meetsRow(region);
        outputsAreNear = penalized
                && history.recent().stream().anyMatch(sample -> !sample.failed() && limits.violation(sample) > 0);
        return isNear();
    }

    private boolean meetsRow(Region region) {
        return problem.domain().walls(region).stream().anyMatch(wall -> wall.room() <= 1);
    }
}
