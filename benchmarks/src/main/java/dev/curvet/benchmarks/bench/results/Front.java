package dev.curvet.benchmarks.bench.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Picks the improvements out of a trial's evaluations, by keeping the Pareto front of value and violation. */
public final class Front {
    /** Values fall as violations rise. */
    private final NavigableMap<Double, Double> valueByViolation = new TreeMap<>();

    private final List<Improvement> improvements = new ArrayList<>();

    /** Takes the next evaluation, and tells whether it is an improvement. */
    public boolean offer(Improvement candidate) {
        double violation = candidate.violation() + 0.0; // a map tells -0.0 from 0.0
        Map.Entry<Double, Double> rival = valueByViolation.floorEntry(violation);
        if (!candidate.isFinite() || (rival != null && rival.getValue() <= candidate.best())) {
            return false;
        }
        valueByViolation.tailMap(violation).values().removeIf(value -> value >= candidate.best());
        valueByViolation.put(violation, candidate.best());
        improvements.add(candidate);
        return true;
    }

    public List<Improvement> improvements() {
        return List.copyOf(improvements);
    }
}
