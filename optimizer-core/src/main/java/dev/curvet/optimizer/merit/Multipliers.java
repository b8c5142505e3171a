package dev.curvet.optimizer.merit;

import java.util.List;

/**
 * What a subproblem's solution says of the kinks of the merit.
 *
 * @param values each output's factor in the Lagrangian, besides the smooth part of the goal
 * @param active the outputs that are held at a kink: constraints at a limit, and residuals that vanish or tie
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record Multipliers(double[] values, List<Integer> active) {
    public static Multipliers none(int outputs) {
        return new Multipliers(new double[outputs], List.of());
    }
}
