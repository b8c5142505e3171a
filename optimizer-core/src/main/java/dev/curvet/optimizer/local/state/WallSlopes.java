package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Pseudoinverse;
import dev.curvet.optimizer.domain.Inequality;
import dev.curvet.optimizer.merit.OutputQuadratics;
import dev.curvet.optimizer.step.Regions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the slopes across each wall from when the centre came to it. A search that runs along a wall soon fits only
 * samples on it, and its model then says that leaving the wall changes nothing. Steps do not mind, but a report would.
 */
final class WallSlopes {
    /** A wall this near, in roundings, is touched. */
    private static final double TOUCHING = 1e4;

    /** With more variables the models take fresh differences, across the walls too. */
    private static final int MOST_VARIABLES = 50;

    /** A slope that has shrunk to this share was forgotten. */
    private static final double FORGOTTEN = 0.1;

    private final List<Inequality> walls;
    private final @Nullable SlopesAcross[] crossings;

    /** A move across a wall, and the change of each output and of the value along it. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record SlopesAcross(double[] row, double[] move, double[] changes, double rise) {}

    WallSlopes(SearchProblem problem) {
        this.walls = problem.dimension() > MOST_VARIABLES
                ? List.of()
                : problem.domain().sides();
        this.crossings = new SlopesAcross[walls.size()];
    }

    void note(LastModel.Snapshot fit) {
        double[] x = fit.region().center().point();
        for (int k = 0; k < crossings.length; k++) {
            double[] row = walls.get(k).row();
            if (walls.get(k).slack(x) > TOUCHING * walls.get(k).rounding(x)) {
                crossings[k] = null;
            } else if (crossings[k] == null && fit.isUsable()) {
                double[] move = fit.state().scales().scales(x);
                Arrays.setAll(move, i -> row[i] * move[i] * move[i]);
                crossings[k] = new SlopesAcross(row, move, changes(fit, move), rise(fit, move));
            }
        }
    }

    private static double[][] gradients(LastModel.Snapshot fit) {
        OutputQuadratics outputs = fit.outputs();
        return outputs == null ? new double[][] {fit.quadratic().gradient()} : outputs.jacobian();
    }

    private static double[] changes(LastModel.Snapshot fit, double[] move) {
        return Matrices.times(gradients(fit), fit.region().toLocalOffset(move));
    }

    private static double rise(LastModel.Snapshot fit, double[] move) {
        return Vectors.dot(fit.quadratic().gradient(), fit.region().toLocalOffset(move));
    }

    /** Returns the last fit that was noted, tilted across the walls wherever it has forgotten a slope. */
    LastModel.Snapshot restore(LastModel.Snapshot fit) {
        List<SlopesAcross> known = new ArrayList<>();
        for (SlopesAcross crossing : crossings) {
            if (crossing != null) {
                known.add(crossing);
            }
        }
        double[][] rows = known.stream().map(SlopesAcross::row).toArray(double[][]::new);
        double[][] moves = known.stream()
                .map(crossing -> Vectors.over(crossing.move, Vectors.dot(crossing.row, crossing.move)))
                .toArray(double[][]::new);
        if (known.isEmpty() || !fit.isUsable() || !(Matrices.norm(moves) < 1e150)) {
            return fit;
        }
        // Each row is the change of a gradient that adds 1 along one of those moves, and nothing along the others.
        double[][] tilts = Matrices.times(
                Pseudoinverse.of(Matrices.dots(rows, moves)).matrix(),
                Matrices.times(rows, Regions.frame(fit.region())));
        double[][] gradients = Matrices.copy(gradients(fit));
        for (int k = 0; k < tilts.length; k++) {
            SlopesAcross then = known.get(k);
            double[] now = changes(fit, then.move);
            double[] tilt = Vectors.over(tilts[k], Vectors.dot(then.row, then.move));
            // A fit may forget only the part of its residuals' slopes that changes the loss.
            boolean level = fit.state().merit().goal().isFit()
                    && Math.abs(rise(fit, then.move)) < FORGOTTEN * Math.abs(then.rise);
            IntStream.range(0, now.length)
                    .filter(i -> level || Math.abs(now[i]) < FORGOTTEN * Math.abs(then.changes[i]))
                    .forEach(i -> Vectors.addScaled(gradients[i], then.changes[i] - now[i], tilt));
        }
        OutputQuadratics outputs = fit.outputs();
        QuadraticModel model = fit.quadratic();
        OutputQuadratics tilted = outputs == null
                ? null
                : new OutputQuadratics(outputs.values(), gradients, outputs.hessians(), outputs.shared());
        return !(Matrices.norm(gradients) < 1e150)
                ? fit
                : new LastModel.Snapshot(
                        fit.state(),
                        fit.region(),
                        tilted == null
                                ? QuadraticModel.of(model.center(), model.value(), gradients[0], model.hessian())
                                : fit.state().stepper().summary(tilted),
                        tilted == null ? null : () -> tilted);
    }
}
