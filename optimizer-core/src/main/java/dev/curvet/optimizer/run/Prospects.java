package dev.curvet.optimizer.run;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.domain.Limit;
import dev.curvet.optimizer.local.state.LastModel;
import dev.curvet.optimizer.statistics.ClosingFit;
import dev.curvet.optimizer.statistics.FitAnalysis;
import dev.curvet.optimizer.statistics.Forecast;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the last model of a run that was cut short knew, in the user's variables.
 *
 * @param nearMiss a much better sample that only just misses a constraint
 * @param violation that sample's
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and copied on the way out
public record Prospects(
        double gain,
        double[] influence,
        List<ActiveLimit> nearlyActive,
        @Nullable FitAnalysis fit,
        @Nullable Sample nearMiss,
        double violation)
        implements Serializable {
    /** Reads the loop's last model if that describes the solution, and else one that is fitted to the latest samples. */
    static Optional<Prospects> of(RunContext plan, LastModel record, Solution solution) {
        Sample best = plan.toEngine(solution.sample());
        return record.best()
                .filter(model -> Forecast.describes(model, best, record.isCurrent()))
                .or(() -> ClosingFit.of(record, plan.domainAt(solution.sample().point()), best))
                .or(() -> record.best().flatMap(model -> Forecast.carried(model, best)))
                .map(model -> of(plan, new Forecast(model, best), solution));
    }

    private static Prospects of(RunContext plan, Forecast forecast, Solution solution) {
        double[] x = solution.sample().point();
        Map<Limit, Double> own = forecast.multipliers();
        own.keySet().removeIf(limit -> isEquality(plan, x, limit));
        Map<Limit, Double> multipliers = plan.free().expandMultipliers(x, own);
        Optional<Sample> nearMiss = forecast.nearMiss(own).map(plan::fromEngine);
        return new Prospects(
                forecast.gain(),
                byVariable(plan, forecast.influence()),
                own.keySet().stream()
                        .map(limit -> Solution.describe(plan.problem(), limit, multipliers))
                        .toList(),
                plan.problem().goal().isFit()
                        ? Solution.analyse(
                                plan,
                                x,
                                solution.outputs(),
                                forecast.surface(own),
                                "the model has no slopes of the residuals, or too many; measure them at the point")
                        : null,
                nearMiss.orElse(null),
                nearMiss.map(plan::violation).orElse(Double.NaN));
    }

    /** On a lattice the engine sees these too, though no evaluation leaves them. */
    private static boolean isEquality(RunContext plan, double[] x, Limit limit) {
        Bounds sides = limit.kind() == Limit.LimitKind.BOUND
                ? plan.boundsAt(x)
                : plan.problem().linear().sides();
        return limit.kind() != Limit.LimitKind.BLACK_BOX && sides.lower(limit.index()) == sides.upper(limit.index());
    }

    private static double[] byVariable(RunContext plan, double[] ofFree) {
        double[] all = new double[plan.bounds().dimension()];
        Arrays.fill(all, Double.NaN);
        List<Integer> indices =
                plan.free().indicesOf(IntStream.range(0, ofFree.length).boxed().toList());
        IntStream.range(0, ofFree.length).forEach(k -> all[indices.get(k)] = ofFree[k]);
        plan.problem().variables().discrete().forEach(i -> all[i] = Double.NaN);
        Arrays.setAll(all, i -> plan.bounds().lower(i) == plan.bounds().upper(i) ? 0 : all[i]);
        return all;
    }
}
