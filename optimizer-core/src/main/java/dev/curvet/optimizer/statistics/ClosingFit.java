package dev.curvet.optimizer.statistics;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Models;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.local.outputs.VectorModel;
import dev.curvet.optimizer.local.state.LastModel;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.merit.OutputQuadratics;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Fits the reuse model to a run's latest samples, where the loop has no model of the best point: while a search runs in
 * other variables, as on a lattice or with the linear ones solved for.
 */
public final class ClosingFit {
    private ClosingFit() {}

    /** Returns the fit around the best sample, unless some variable that the domain leaves free has never moved. */
    public static Optional<LastModel.Snapshot> of(LastModel record, Domain domain, Sample best) {
        double[] x = best.point();
        SearchProblem whole = record.problem();
        SearchProblem problem = new SearchProblem(
                x,
                domain,
                !domain.rows().isEmpty(),
                whole.roles(),
                whole.typicalSizes(),
                List.of(),
                index -> false,
                null,
                whole.tolerance(),
                1,
                false,
                false,
                false,
                OptionalLong.empty());
        SearchState state = SearchState.startingAt(x, problem, Set.of(), record.run());
        double[] sizes = ForwardJacobian.sizes(whole, x);
        List<Sample> samples = record.recent().stream()
                .filter(sample -> !sample.failed())
                .sorted(Comparator.comparingDouble(sample -> distance(x, sample.point(), sizes)))
                .toList();
        double[] radii = IntStream.range(0, x.length)
                .mapToDouble(i -> radius(
                        samples, x, i, domain.box().lower(i) == domain.box().upper(i) ? sizes[i] : 0))
                .toArray();
        if (samples.size() <= x.length || !Arrays.stream(radii).allMatch(radius -> radius > 0 && radius < 1e300)) {
            return Optional.empty();
        }
        Region region = Region.around(best, radii, domain.box());
        LocalModel model = state.modelsOutputs()
                ? VectorModel.create(state, region, Quadratics.flat(region), true)
                : Models.reuse()
                        .create(
                                region,
                                Quadratics.flat(region),
                                record.run().errors().goalNoise());
        samples.forEach(model::observe);
        samples.forEach(state.history()::add);
        QuadraticModel quadratic = model.fit(region);
        LastModel.Snapshot fit = new LastModel.Snapshot(
                state, region, quadratic, model instanceof VectorModel each ? each.outputs() : null);
        OutputQuadratics outputs = fit.outputs();
        if (fit.isUsable() && outputs != null) {
            state.stepper().calibrate(outputs, region, sizes);
            state.stepper().step(outputs, region, 1, domain.walls(region), true);
        }
        return Optional.of(fit).filter(LastModel.Snapshot::isUsable);
    }

    private static double distance(double[] x, double[] y, double[] sizes) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(y[i] - x[i]) / sizes[i])
                .sum();
    }

    /** The largest of a variable's offsets in the nearest samples that move it. */
    private static double radius(List<Sample> samples, double[] x, int i, double otherwise) {
        return samples.stream()
                .mapToDouble(sample -> Math.abs(sample.point()[i] - x[i]))
                .filter(offset -> offset > 0)
                .limit(x.length + 1L)
                .max()
                .orElse(otherwise);
    }
}
