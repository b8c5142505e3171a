package dev.curvet.benchmarks.example;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

public final class BfgsModel implements LocalModel {
    public static final ModelFactory FACTORY = new ModelFactory() {
        @Override
        public String name() {
            return "bfgs";
        }

        @Override
        public LocalModel create(Region region, QuadraticModel guess, Noise noise) {
            return new BfgsModel(region, guess);
        }
    };

    private final Map<String, Double> values = new HashMap<>();
    private final Region first;
    private List<double[]> simplex = List.of(); // a tiny step in each variable
    private Region laid; // the region whose axes are those steps
    private Region home; // the region in whose coordinates the quadratic is kept
    private QuadraticModel known;
    private double[] searched = {};

    private BfgsModel(Region region, QuadraticModel guess) {
        int n = region.dimension();
        double[][] positive = new double[n][n];
        IntStream.range(0, n).forEach(i -> positive[i][i] = Math.abs(guess.hessian()[i][i]));
        known = QuadraticModel.of(new double[n], guess.value(), guess.gradient(), positive);
        first = laid = home = region;
    }

    @Override
    public void observe(Sample sample) {
        values.put(Arrays.toString(sample.point()), sample.value());
    }

    @Override
    public List<double[]> missing(Region region, int width) {
        double[] x = region.center().point();
        // The centre is the lowest sample, so it may have moved to a point of the simplex.
        boolean stayed =
                Arrays.equals(x, laid.center().point()) || simplex.stream().anyMatch(p -> Arrays.equals(p, x));
        if (!stayed && home == laid && !simplex.isEmpty() && !Arrays.equals(x, searched)) {
            // A value costs 1 and a gradient n, so first try the best point of a parabola along the step.
            searched = x;
            double[] step = home.toLocal(x);
            double slope = dot(known.gradient(), step);
            double bend = region.center().value() - known.value() - slope;
            double best = bend > 0 ? Math.min(-slope / (2 * bend), 4) : 4;
            if (slope < 0 && Math.abs(best - 1) > 0.1) {
                return List.of(
                        home.toPoint(Arrays.stream(step).map(z -> best * z).toArray()));
            }
        }
        if (!stayed || simplex.isEmpty()) {
            double[][] axes = new double[x.length][x.length];
            simplex = new ArrayList<>();
            for (int i = 0; i < x.length; i++) {
                double step = 3e-8 * Math.max(Math.abs(x[i]), first.extent(i));
                axes[i][i] = x[i] + step <= region.bounds().upper(i) ? step : -step;
                double[] point = x.clone();
                point[i] += axes[i][i];
                simplex.add(region.bounds().clip(point));
            }
            laid = Region.spannedBy(region.center(), axes, region.bounds()).orElseThrow();
        }
        return simplex.stream()
                .filter(p -> !values.containsKey(Arrays.toString(p)))
                .toList();
    }

    @Override
    public QuadraticModel fit(Region region) {
        if (home != laid) {
            QuadraticModel old = laid.adopt(known, home);
            double[] back = laid.toLocal(home.center().point());
            double[] gradient = old.gradient();
            double[][] hessian = old.hessian();
            double[] predicted =
                    Arrays.stream(hessian).mapToDouble(row -> dot(row, back)).toArray();
            double[] seen = predicted.clone(); // the change of the gradient on the way back
            for (int i = 0; i < back.length; i++) {
                double slope = values.getOrDefault(Arrays.toString(simplex.get(i)), Double.NaN) - old.value();
                if (Double.isFinite(slope)) {
                    seen[i] += gradient[i] - slope;
                    gradient[i] = slope;
                }
            }
            double before = dot(predicted, back);
            double after = dot(seen, back);
            for (int i = 0; i < back.length && before > 0 && after > 0; i++) {
                for (int j = 0; j < back.length; j++) {
                    hessian[i][j] += seen[i] * seen[j] / after - predicted[i] * predicted[j] / before;
                }
            }
            known = QuadraticModel.of(old.center(), old.value(), gradient, hessian);
            home = laid;
        }
        return region.adopt(known, home);
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
