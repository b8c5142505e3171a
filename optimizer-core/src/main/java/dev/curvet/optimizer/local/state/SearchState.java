package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Models;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.error.OutputErrors;
import dev.curvet.optimizer.error.Quantization;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.merit.OutputQuadratics;
import dev.curvet.optimizer.merit.PenaltyStep;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * What one search has learnt of the objective.
 *
 * @param scales the size of each variable
 * @param history the recent samples, and the lowest
 * @param stepper the multipliers and models of the last step, where outputs are modelled
 * @param run what it shares with the run's other searches
 */
public record SearchState(
        SearchProblem problem,
        Merit merit,
        Scales scales,
        SampleHistory history,
        PenaltyStep stepper,
        ConstraintWatch watch,
        RunState run) {
    /** A sample shows the function's range if it lies this many scales away. */
    private static final double APART = 0.01;

    /** Under noise a model averages, and has a use for this many times as many points. */
    private static final int AVERAGED = 4;

    /** What cancellation leaves of a constraint at its limit is within this many times its last bit. */
    private static final double RESIDUE = 1 << 12;

    /** A constraint may be off by this many roundings of the variables. */
    private static final double ROUNDINGS = 4;

    /** Returns the state of a search that is about to begin at a point. */
    public static SearchState startingAt(double[] start, SearchProblem problem, Set<Integer> barriers, RunState run) {
        Merit merit = Merit.of(problem.roles(), barriers);
        Scales scales = new Scales(problem, start);
        return new SearchState(
                problem,
                merit,
                scales,
                new SampleHistory(merit),
                new PenaltyStep(merit),
                new ConstraintWatch(problem, merit, scales),
                run);
    }

    public EvaluationCount count() {
        return run.count();
    }

    /**
     * Returns how many points may be out at once without rounds. More than twice a quadratic's coefficients teach a model
     * nothing more, and would only use up the budget.
     */
    public int usefulWorkers() {
        long n = problem.dimension();
        return (int) Math.min(problem.batchSize(), (n + 1) * (n + 2) * (isNoisy() ? AVERAGED : 1));
    }

    public boolean isNoisy() {
        return run.errors().isNoisy();
    }

    public boolean isFeasible(Sample sample) {
        return run.feasibility().holds(sample);
    }

    /** Returns whether the loop gives every output a model of its own. Other models than the default ones see only the value. */
    public boolean modelsOutputs() {
        return (watch.isNear() || merit.goal().isFit()) && mayModelOutputs();
    }

    private boolean mayModelOutputs() {
        ModelFactory model = problem.model();
        return model == null
                || model.equals(Models.reuse())
                || (model.equals(Models.secant()) && merit.goal().isFit());
    }

    /** Returns whether the kinks of the merit are modelled, as those of constraints and of some losses are. */
    public boolean modelsKinks() {
        return mayModelOutputs() && merit.hasKinks();
    }

    /** Returns which constraints are violated at a sample, or held the last step. */
    public IntPredicate binding(Sample sample) {
        int first = merit.roles().goalCount(sample);
        double[] multipliers = stepper.multipliers(sample.outputCount()).values();
        return j -> multipliers[first + j] != 0 || merit.constraints().violation(j, sample) > 0;
    }

    /** Returns the deviation of the noise in a sample's merit. */
    public double noiseAt(Sample sample) {
        return isNoisy() ? merit.deviation(sample, i -> run.errors().noise(i, sample), binding(sample)) : 0;
    }

    /** Returns the outputs' errors at a sample, as far as they are known without another evaluation. */
    public OutputErrors errorsAt(Sample sample) {
        return run.errors().at(sample, history.recent());
    }

    /**
     * Returns the usual change of value between a sample and the latest ones that lie well apart from it, cut down to a scale. It is a guess
     * of the function's range nearby, by which to spend evaluations. No verdict rests on it.
     */
    public double relief(Sample center) {
        double[] x = center.point();
        List<Sample> recent = history.recent();
        double[] rises = new double[2 * x.length + 1];
        int count = 0;
        double largest = 0;
        for (int k = recent.size() - 1; k >= 0 && count < rises.length; k--) {
            double rise = Math.abs(recent.get(k).value() - center.value());
            if (rise > 0 && rise < Double.POSITIVE_INFINITY) {
                largest = Math.max(largest, rise);
                double distance = scales.distance(x, recent.get(k).point());
                rises[count] = rise / Math.max(1, distance * distance);
                count += distance >= APART ? 1 : 0;
            }
        }
        Arrays.sort(rises, 0, count);
        return count > 0 ? rises[count / 2] : largest;
    }

    /** Certifies a sample as feasible if its errors, and the rounding of its variables, explain what it misses. */
    public boolean certify(Sample sample, OutputErrors errors) {
        int first = merit.roles().goalCount(sample);
        Bounds sides = merit.constraints().sides();
        return run.feasibility().certify(sample, j -> run.errors()
                .credible(
                        errors.allowance(first + j, sample.output(first + j), sides.upper(j) - sides.lower(j))
                                + ROUNDINGS * merit.penalty().rounding(j),
                        j,
                        sample));
    }

    /** The same by the loop's models, whose slopes may be far too steep. So a violation must also look like rounding. */
    public boolean certifyUnchecked(Sample sample) {
        int first = merit.roles().goalCount(sample);
        // Round variables give round violations of any size.
        double residue =
                Arrays.stream(sample.point()).anyMatch(x -> x != 0 && Quantization.lastBit(x) <= RESIDUE * Math.ulp(x))
                        ? RESIDUE
                        : 0;
        return run.feasibility()
                .certify(
                        sample,
                        j -> run.errors().credible(3 * run.errors().noise(first + j, sample), j, sample)
                                + Math.min(
                                        ROUNDINGS * merit.penalty().rounding(j),
                                        residue
                                                * Quantization.lastBit(
                                                        merit.constraints().violation(j, sample))));
    }

    /** Steps on the outputs' models within the domain and further walls. The main step may move the merit. */
    public Step stepOn(OutputQuadratics models, Region region, double reach, List<HalfSpace> others, boolean main) {
        return main
                ? planOn(models, region, reach, others).take()
                : stepper.step(models, region, reach, walls(region, others), false);
    }

    /** Plans such a main step on a copy of the merit. */
    public PlannedStep planOn(OutputQuadratics models, Region region, double reach, List<HalfSpace> others) {
        PenaltyStep draft = stepper.copy();
        draft.calibrate(models, region, scales.scales(region.center().point()));
        return new PlannedStep(draft.step(models, region, reach, walls(region, others), true), () -> {
            stepper.adopt(draft);
            certifyUnchecked(region.center());
            history.rankAgain();
        });
    }

    private List<HalfSpace> walls(Region region, List<HalfSpace> others) {
        return Stream.concat(problem.domain().walls(region).stream(), others.stream())
                .toList();
    }
}
