package dev.curvet.optimizer.archive;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.PointKey;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.problem.OutputRoles;
import dev.curvet.optimizer.problem.Sense;
import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Which of a run's samples are feasible. A constraint holds if it is within its limits, or misses them by no more than
 * its error. That error belongs to a place, so a search certifies a sample with what it has measured there, and the
 * sample stays feasible from then on. A tolerance that the user declares takes the place of all this.
 */
public final class Feasibility {
    private static final int ULPS = 4;

    private final OutputRoles roles;
    private final Limits limits;
    private final OptionalDouble declared;

    /** The constraints' values of each certified sample, which stand for it in any coordinates. */
    private final Set<PointKey> certified = new HashSet<>();

    public Feasibility(OutputRoles roles, OptionalDouble declared) {
        this.roles = roles;
        this.limits = roles.constraints();
        this.declared = declared;
    }

    public boolean holds(Sample sample) {
        return limits.count() == 0
                || (!sample.failed()
                        && (isWithin(sample, j -> 0) || (!certified.isEmpty() && certified.contains(key(sample)))));
    }

    /** Returns whether one constraint holds without a certificate. */
    public boolean holds(int j, Sample sample) {
        return limits.violation(j, sample) <= tolerance(j, sample, 0);
    }

    /** Takes how far each constraint may be off at a sample, and returns whether the sample is feasible. */
    public boolean certify(Sample sample, IntToDoubleFunction allowances) {
        return holds(sample) || (!sample.failed() && isWithin(sample, allowances) && certified.add(key(sample)));
    }

    private boolean isWithin(Sample sample, IntToDoubleFunction allowances) {
        return IntStream.range(0, limits.count())
                .allMatch(j -> limits.violation(j, sample) <= tolerance(j, sample, allowances.applyAsDouble(j)));
    }

    /** Returns by how much a constraint may be missed, given how far it may be off. */
    public double tolerance(int j, Sample sample, double allowance) {
        return declared.orElse(allowance + ULPS * Math.ulp(limits.of(j, sample)));
    }

    private PointKey key(Sample sample) {
        return new PointKey(IntStream.range(0, limits.count())
                .mapToDouble(j -> limits.of(j, sample))
                .toArray());
    }

    /** Compares two of the user's samples that did not fail. Feasible ones come first, by value; then by violation. */
    public int compare(Sample a, Sample b) {
        boolean feasible = holds(a);
        if (feasible != holds(b)) {
            return feasible ? -1 : 1;
        }
        int order = feasible ? 0 : Double.compare(limits.violation(a), limits.violation(b));
        Sense sense = roles.goal().sense();
        return order != 0 ? order : Double.compare(sense.orient(a.value()) + 0.0, sense.orient(b.value()) + 0.0);
    }

    /** Compares two of the engine's samples as {@link #compare} would the user's. */
    public int compareRanked(Sample a, Sample b) {
        return roles.isConstrained() ? compare(roles.toReport(a), roles.toReport(b)) : Incumbent.BY_VALUE.compare(a, b);
    }
}
