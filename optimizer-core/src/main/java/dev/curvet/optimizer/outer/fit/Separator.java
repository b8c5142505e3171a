package dev.curvet.optimizer.outer.fit;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.outer.fit.VariableProjection.Projected;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses the variables to project out: those that are linear one by one, as far as they are so together. */
record Separator(SearchState state, Residuals residuals) {
    /** A projection, with its first value unless that failed or belied it. */
    record Split(VariableProjection projection, Optional<Projected> first) {}

    Task<Split> around(Sample best) {
        return new LinearityProbe(state, residuals).run(best).then(found -> attempt(found.center(), found.linear())
                .then(all ->
                        all.first.isPresent() ? Task.done(all) : oneByOne(found.center(), List.of(), found.linear())));
    }

    /** Of the factors of a product, which are each linear, only the first is kept. */
    private Task<Split> oneByOne(Sample center, List<Integer> chosen, List<Integer> left) {
        if (left.isEmpty()) {
            return attempt(center, chosen);
        }
        List<Integer> more =
                Stream.concat(chosen.stream(), Stream.of(left.get(0))).toList();
        return attempt(center, more)
                .then(tried -> oneByOne(center, tried.first.isPresent() ? more : chosen, left.subList(1, left.size())));
    }

    /** Variables are linear together if their columns, measured one at a time, add up to the residuals at a sample. */
    private Task<Split> attempt(Sample center, List<Integer> linear) {
        double[] x = center.point();
        double[] seen = residuals.at(center);
        Separation separation = new Separation(state.problem().domain(), linear, inside(x));
        double error = Math.min(residuals.error(state.errorsAt(center)) / Math.max(Vectors.norm(seen), 1e-300), 1);
        VariableProjection projection = new VariableProjection(separation, residuals, x, error);
        return projection
                .at(separation.others(x))
                .map(value -> new Split(
                        projection,
                        Optional.of(value)
                                .filter(one -> !one.sample().failed()
                                        && projection.predicts(one, separation.offsets(x), seen))));
    }

    /** Under linear constraints, the mean of the samples so far. They span the domain, so it lies on no wall. */
    private double[] inside(double[] x) {
        if (state.problem().domain().rows().isEmpty()) {
            return x;
        }
        List<Sample> samples = state.history().recent();
        double[] mean = new double[x.length];
        samples.forEach(sample -> Vectors.addScaled(mean, 1.0 / samples.size(), sample.point()));
        return mean;
    }
}
