package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.domain.Limit;
import dev.curvet.optimizer.local.state.LastModel;
import dev.curvet.optimizer.statistics.FitAnalysis;
import dev.curvet.optimizer.statistics.Forecast;
import java.io.Serializable;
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
    /** Reads a model, unless it lies far from the solution. */
    static Optional<Prospects> of(RunContext plan, LastModel.Snapshot model, Solution solution) {
        Sample best = plan.toEngine(solution.sample());
        if (!Forecast.describes(model, best)) {
            return Optional.empty();
        }
        Forecast forecast = new Forecast(model, best);
        double[] x = solution.sample().point();
        Map<Limit, Double> own = forecast.multipliers();
        Map<Limit, Double> multipliers = plan.free().expandMultipliers(x, own);
        Optional<Sample> nearMiss = forecast.nearMiss(own).map(plan::fromEngine);
        return Optional.of(new Prospects(
                forecast.gain(),
                byVariable(plan, forecast.influence()),
                own.keySet().stream()
                        .map(limit -> Solution.describe(plan.problem(), limit, multipliers))
                        .toList(),
                plan.problem().goal().isFit()
                        ? Solution.analyse(
                                plan, x, solution.outputs(), forecast.surface(own), "the model knows only the loss")
                        : null,
                nearMiss.orElse(null),
                nearMiss.map(plan::violation).orElse(Double.NaN)));
    }

    private static double[] byVariable(RunContext plan, double[] ofFree) {
        double[] all = IntStream.range(0, plan.bounds().dimension())
                .mapToDouble(i -> plan.bounds().lower(i) == plan.bounds().upper(i) ? 0 : Double.NaN)
                .toArray();
        List<Integer> indices =
                plan.free().indicesOf(IntStream.range(0, ofFree.length).boxed().toList());
        IntStream.range(0, ofFree.length).forEach(k -> all[indices.get(k)] = ofFree[k]);
        return all;
    }
}
