package dev.curvet.benchmarks.example;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.Trial;

public final class CompassSearch implements Solver {
    @Override
    public String name() {
        return "compass";
    }

    @Override
    public void solve(Trial trial) {
        double[] best = trial.start();
        double lowest = trial.value(best);
        for (double step = 1; step > 1e-10; ) {
            double before = lowest;
            for (int move = 0; move < 2 * best.length && trial.evaluations() < trial.budget(); move++) {
                double[] x = best.clone();
                x[move / 2] += move % 2 == 0 ? step : -step;
                x = trial.bounds().clip(x);
                double value = trial.value(x);
                if (value < lowest) {
                    best = x;
                    lowest = value;
                }
            }
            step *= lowest < before ? 1 : 0.5;
        }
    }
}
