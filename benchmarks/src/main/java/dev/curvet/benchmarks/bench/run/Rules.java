package dev.curvet.benchmarks.bench.run;

/**
 * What every trial of a run is allowed.
 *
 * @param batch the most evaluations in a round
 * @param budget the most evaluations, in units of n + 1
 * @param timeout the seconds that a solver may take between two evaluations
 */
public record Rules(int batch, int budget, double timeout) {
    int evaluations(int dimension) {
        return (int) Math.min(budget * (dimension + 1L), Integer.MAX_VALUE);
    }
}
