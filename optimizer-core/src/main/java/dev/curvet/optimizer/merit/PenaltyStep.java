package dev.curvet.optimizer.merit;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.problem.LossFunction;
import dev.curvet.optimizer.problem.OutputRoles;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.problem.Sense;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Projection;
import dev.curvet.optimizer.step.Regions;
import dev.curvet.optimizer.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the step on the outputs' models, and steers the penalty so that the step does nearly as much for feasibility
 * as any within 0.8 radii could (after Byrd, Nocedal and Waltz, 2008). The penalty follows the multipliers up at once,
 * and down by halves.
 */
public final class PenaltyStep {
    /** The share of the radius within which the least violation is sought. The rest is left for the goal. */
    private static final double NORMAL_REACH = 0.8;

    /** The step may leave this share of the violation that could be mended. */
    private static final double LEFT = 0.1;

    /** The penalty stays this many times above the largest multiplier. */
    private static final double MARGIN = 1.5;

    /** A violation below this share of the constraints' change across the region is the subproblem's own inaccuracy. */
    private static final double SLIGHT = 1e-6;

    /** A penalty of more than this many times the goal's steepest slope would drown the goal in rounding. */
    private static final double HIGHEST = 1e8;

    /** Not so if its price is more than this share of what the step gains. */
    private static final double UNPAID = 0.01;

    /** A penalty up to this many times what is needed leaves the merit enough digits. */
    private static final double FAIR = 100;

    /** A centre has strayed if it has moved this many scales away from the constraints. */
    private static final double STRAY = 1e-3;

    /** A restoration may go this many radii before its tangents are no guide. */
    private static final double MOST_RESTORATION = 100;

    private static final double RAISE = 4;

    private static final int MOST_RAISES = 12;

    private final Merit merit;
    private final Limits constraints;
    private final Penalty penalty;
    private @Nullable Multipliers multipliers;

    private double neededPenalty;
    private double highestPenalty;
    private @Nullable Fitted last;
    private @Nullable Fitted lastOfLoop;

    private record Fitted(OutputQuadratics models, Region region) {}

    public PenaltyStep(Merit merit) {
        this.merit = merit;
        this.constraints = merit.constraints();
        this.penalty = merit.penalty();
    }

    /** Returns a stepper that knows what this one does, and steers a penalty of its own. */
    public PenaltyStep copy() {
        PenaltyStep copy = new PenaltyStep(new Merit(merit.roles(), new Penalty(constraints), merit.barriers()));
        copy.adopt(this);
        return copy;
    }

    /** Takes over the penalty, the multipliers and the models of a {@linkplain #copy copy}. */
    public void adopt(PenaltyStep other) {
        penalty.adopt(other.penalty);
        multipliers = other.multipliers;
        neededPenalty = other.neededPenalty;
        highestPenalty = other.highestPenalty;
        last = other.last;
        lastOfLoop = other.lastOfLoop;
    }

    /** Returns the multipliers of the last step. */
    public Multipliers multipliers(int outputs) {
        return multipliers == null ? Multipliers.none(outputs) : multipliers;
    }

    /** Lowers a penalty that is still on its way down to the multipliers. */
    public void settlePenalty() {
        if (neededPenalty > 0) {
            penalty.setFactor(Math.min(penalty.factor(), RAISE * neededPenalty));
        }
    }

    /** Returns whether a penalty is not far above what the last step needed. */
    public boolean isFair(double factor) {
        return neededPenalty == 0 || factor <= FAIR * neededPenalty;
    }

    /** Returns the models of the loop's last step, in another region's local coordinates. */
    public Optional<OutputQuadratics> lastModels(Region region) {
        return Optional.ofNullable(lastOfLoop)
                .map(fitted -> fitted.models.along(Regions.axesIn(region, fitted.region)));
    }

    /** Returns the gradients of some outputs in the variables, by the models of the last step. */
    public List<double[]> gradients(List<Integer> outputs) {
        Fitted fitted = last;
        if (fitted == null || outputs.isEmpty()) {
            return List.of();
        }
        double[] ones = new double[fitted.region.dimension()];
        Arrays.fill(ones, 1);
        double[][] axes = Regions.variableAxes(fitted.region, ones);
        return outputs.stream()
                .map(i -> Matrices.times(axes, fitted.models.jacobian()[i]))
                .toList();
    }

    /** Returns the place nearby at which the models violate the constraints least. */
    private double[] restoration(OutputQuadratics models, List<HalfSpace> walls) {
        return new Subproblem(merit, models, walls, 0, 1)
                .solve(new Subproblem.PrimalDual(
                        new double[models.dimension()], Multipliers.none(models.values().length)))
                .z();
    }

    /**
     * Returns the nearest place at which linear models satisfy the constraints, or else one at which they violate them least.
     *
     * @param lengths the length of each local axis, by which nearness is judged
     */
    public double[] nearestRestoration(OutputQuadratics models, List<HalfSpace> walls, double[] lengths) {
        List<HalfSpace> sides = new ArrayList<>();
        walls.forEach(wall -> addSide(wall.normal(), wall.room(), lengths, sides));
        int first = models.values().length - constraints.count();
        for (int j = 0; j < constraints.count(); j++) {
            if (penalty.weight(j) > 0) {
                double[] slopes = models.jacobian()[first + j];
                addSide(slopes, constraints.sides().upper(j) - models.values()[first + j], lengths, sides);
                addSide(
                        Vectors.times(-1, slopes),
                        models.values()[first + j] - constraints.sides().lower(j),
                        lengths,
                        sides);
            }
        }
        Projection nearest = Projection.of(sides, new double[sides.size()], lengths.length);
        double[] z = IntStream.range(0, lengths.length)
                .mapToDouble(k -> nearest.move()[k] / lengths[k])
                .toArray();
        return nearest.conflict().isEmpty() && Vectors.norm(z) <= MOST_RESTORATION ? z : restoration(models, walls);
    }

    private static void addSide(double[] normal, double room, double[] lengths, List<HalfSpace> sides) {
        double[] scaled = IntStream.range(0, lengths.length)
                .mapToDouble(k -> normal[k] / lengths[k])
                .toArray();
        double size = Vectors.norm(scaled);
        if (size > 0 && Double.isFinite(room / size)) {
            sides.add(new HalfSpace(Vectors.over(scaled, size), room / size));
        }
    }

    /** Returns the quadratic that sums the models up, toward whose curvature the region bends. */
    public QuadraticModel summary(OutputQuadratics models) {
        return summary(models, multipliers(models.values().length));
    }

    private QuadraticModel summary(OutputQuadratics models, Multipliers weights) {
        if (merit.goal().hasKinks()) {
            Scalarization squares = new Scalarization(
                    Sense.MINIMIZE,
                    new LossFunction(LossFunction.LossKind.SQUARES, 1),
                    merit.goal().sigmas());
            return new Subproblem(
                            new Merit(new OutputRoles(squares, constraints), penalty, merit.barriers()),
                            models,
                            List.of(),
                            1,
                            0)
                    .quadratic(Multipliers.none(models.values().length), true);
        }
        return new Subproblem(merit, models, List.of(), 1, 0)
                .quadratic(weights, merit.goal().isFit());
    }

    /**
     * Takes the constraints' units from their models.
     *
     * @param scales the size of each variable
     */
    public void calibrate(OutputQuadratics models, Region region, double[] scales) {
        if (!merit.isConstrained()) {
            return;
        }

        double[] x = region.center().point();
        double[][] axes = Regions.variableAxes(region, scales);
        int first = models.values().length - constraints.count();
        for (int j = 0; j < constraints.count(); j++) {
            double[] slopes = Matrices.times(axes, models.jacobian()[first + j]);

            double overUlps = 0;
            for (int i = 0; i < x.length; i++) {

                overUlps += Math.abs(slopes[i]) * (Math.ulp(x[i]) / scales[i]);
            }
            double reach = Math.max(Vectors.norm(slopes), models.range(first + j));
            penalty.calibrate(j, models.values()[first + j], reach, overUlps);
        }
        double slope = Vectors.norm(Matrices.times(
                axes, summary(models, Multipliers.none(models.values().length)).gradient()));
        if (penalty.factor() == 0) {
            penalty.setFactor(slope > 1e-290 && slope < 1e290 ? slope : 1);
        }
        highestPenalty = Math.max(
                highestPenalty == 0 ? HIGHEST * penalty.factor() : highestPenalty, Math.min(HIGHEST * slope, 1e300));
    }

    /**
     * Steps to the minimum of the models' merit.
     *
     * @param reach the longest step, in radii
     * @param others walls besides the box, in the region's local coordinates
     * @param steer whether the penalty and the multipliers may change
     */
    public Step step(OutputQuadratics models, Region region, double reach, List<HalfSpace> others, boolean steer) {
        int n = region.dimension();
        OutputQuadratics within = scaled(models, reach);
        List<HalfSpace> walls = Step.walls(region, reach, others);
        Subproblem.PrimalDual solution = new Subproblem.PrimalDual(new double[n], multipliers(models.values().length));
        if (steer && neededPenalty > 0) {
            // A centre that has moved away from the constraints shows that the models' multipliers were too low.
            boolean strayed = last != null
                    && penalty.infeasibility(models.values()) > penalty.infeasibility(last.models.values()) + STRAY;
            penalty.setFactor(Math.max(neededPenalty, penalty.factor() / (strayed ? 1 : 2)));
        }
        Subproblem posed = subproblem(within, walls);
        solution = posed.solve(solution);
        if (steer) {
            solution = merit.isConstrained() ? steered(within, walls, solution) : solution;
            multipliers = solution.multipliers();
            last = new Fitted(models, region);
            lastOfLoop = models.shared() == null ? last : lastOfLoop;
        }
        Subproblem solved = merit.isConstrained() ? subproblem(within, walls) : posed;
        double after = solved.merit(solution.z());
        return Step.at(region, Vectors.times(reach, solution.z()), solved.merit(new double[n]) - after);
    }

    private Subproblem subproblem(OutputQuadratics models, List<HalfSpace> walls) {
        return new Subproblem(merit, models, walls, 1, penalty.factor());
    }

    private Subproblem.PrimalDual steered(OutputQuadratics models, List<HalfSpace> walls, Subproblem.PrimalDual first) {
        double[] center = new double[models.dimension()];
        double before = penalty.infeasibility(models.values());
        Subproblem.PrimalDual solution = first;
        double slight = SLIGHT
                * IntStream.range(0, constraints.count())
                        .mapToDouble(
                                j -> penalty.weight(j) * models.range(models.values().length - constraints.count() + j))
                        .sum();
        double least = Double.NaN;
        for (int raise = 0; raise < MOST_RAISES && isSaturated(solution); raise++) {
            least = Double.isNaN(least) ? leastInfeasibility(models, walls) : least;
            double left = penalty.infeasibility(models.valuesAt(solution.z())) - least;
            Subproblem priced = subproblem(models, walls);
            double unpaid = UNPAID * (priced.merit(center) - priced.merit(solution.z())) / penalty.factor();
            if (left <= LEFT * (before - least) + Vectors.clamp(unpaid, SLIGHT * slight, slight)
                    || penalty.factor() > highestPenalty) {
                break;
            }
            penalty.setFactor(RAISE * penalty.factor());
            Subproblem raised = subproblem(models, walls);
            solution = raised.solve(
                    raised.merit(solution.z()) < raised.merit(center)
                            ? solution
                            : new Subproblem.PrimalDual(center, solution.multipliers()));
        }
        double[] y = models.valuesAt(solution.z());
        double mended = before - penalty.infeasibility(y);
        Subproblem goal = new Subproblem(merit, models, walls, 1, 0);
        double rise = goal.merit(solution.z()) - goal.merit(center);
        double largest = largestMultiplier(solution);
        // A step toward feasibility must lower the merit by a fair share of what it mends.
        double forDescent = mended > slight && rise > 0 ? Math.min(2 * rise / mended, RAISE * penalty.factor()) : 0;
        neededPenalty = Math.min(
                Math.max(forDescent, isSaturated(solution) ? largest * (before > slight ? 1 : 0.5) : MARGIN * largest),
                highestPenalty);
        penalty.setFactor(Math.max(penalty.factor(), neededPenalty));
        return solution;
    }

    private boolean isSaturated(Subproblem.PrimalDual solution) {
        return largestMultiplier(solution) >= 0.999 * penalty.factor();
    }

    private double largestMultiplier(Subproblem.PrimalDual solution) {
        double[] values = solution.multipliers().values();
        int first = values.length - constraints.count();
        return IntStream.range(0, constraints.count())
                .filter(j -> penalty.weight(j) > 0)
                .mapToDouble(j -> Math.abs(values[first + j]) / penalty.weight(j))
                .max()
                .orElse(0);
    }

    private double leastInfeasibility(OutputQuadratics models, List<HalfSpace> walls) {
        if (penalty.infeasibility(models.values()) == 0) {
            return 0;
        }
        List<HalfSpace> wider = walls.stream()
                .map(wall -> new HalfSpace(wall.normal(), wall.room() / NORMAL_REACH))
                .toList();
        OutputQuadratics nearer = scaled(models, NORMAL_REACH);
        return penalty.infeasibility(nearer.valuesAt(restoration(nearer, wider)));
    }

    private static OutputQuadratics scaled(OutputQuadratics models, double factor) {
        return factor == 1 ? models : models.scaled(factor);
    }
}
