package dev.curvet.benchmarks.bench.results;

/**
 * What the runner knows of a trial besides its history.
 *
 * @param setting what it was run with
 * @param outcome how it ended
 * @param message one line on why it was lost or skipped, or nothing
 * @param spending what it used
 * @param best the lowest value that it reached, even if it was lost; under constraints, at its most feasible points
 * @param violation the violation there
 */
public record TrialRecord(
        Setting setting, Outcome outcome, String message, ResourcesUsed spending, double best, double violation) {
    public boolean isLost() {
        return outcome.isLoss();
    }
}
