package dev.curvet.benchmarks.bench.problems;

/** The residuals of the Moré-Wild functions that fit published measurements. Here i counts from 1, as published. */
final class DataFits {
    private static final double[] KOWALIK_OSBORNE_U = {4, 2, 1, 0.5, 0.25, 0.167, 0.125, 0.1, 0.0833, 0.0714, 0.0625};
    private static final double[] BARD_Y = {
        0.14, 0.18, 0.22, 0.25, 0.29, 0.32, 0.35, 0.39, 0.37, 0.58, 0.73, 0.96, 1.34, 2.1, 4.39
    };
    private static final double[] KOWALIK_OSBORNE_Y = {
        0.1957, 0.1947, 0.1735, 0.16, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246
    };
    private static final double[] MEYER_Y = {
        34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820, 3307, 2872
    };
    private static final double[] OSBORNE1_Y = {
        0.844, 0.908, 0.932, 0.936, 0.925, 0.908, 0.881, 0.85, 0.818, 0.784, 0.751, 0.718, 0.685, 0.658, 0.628, 0.603,
        0.58, 0.558, 0.538, 0.522, 0.506, 0.49, 0.478, 0.467, 0.457, 0.448, 0.438, 0.431, 0.424, 0.42, 0.414, 0.411,
        0.406
    };
    private static final double[] OSBORNE2_Y = {
        1.366, 1.191, 1.112, 1.013, 0.991, 0.885, 0.831, 0.847, 0.786, 0.725, 0.746, 0.679, 0.608, 0.655, 0.616, 0.606,
        0.602, 0.626, 0.651, 0.724, 0.649, 0.649, 0.694, 0.644, 0.624, 0.661, 0.612, 0.558, 0.533, 0.495, 0.5, 0.423,
        0.395, 0.375, 0.372, 0.391, 0.396, 0.405, 0.428, 0.429, 0.523, 0.562, 0.607, 0.653, 0.672, 0.708, 0.633, 0.668,
        0.645, 0.632, 0.591, 0.559, 0.597, 0.625, 0.739, 0.71, 0.729, 0.72, 0.636, 0.581, 0.428, 0.292, 0.162, 0.098,
        0.054
    };

    private DataFits() {}

    static double bard(double[] x, int i) {
        return BARD_Y[i - 1] - (x[0] + i / ((16 - i) * x[1] + Math.min(i, 16 - i) * x[2]));
    }

    static double kowalikOsborne(double[] x, int i) {
        double u = KOWALIK_OSBORNE_U[i - 1];
        return KOWALIK_OSBORNE_Y[i - 1] - x[0] * (u * (u + x[1])) / (u * (u + x[2]) + x[3]);
    }

    static double meyer(double[] x, int i) {
        return x[0] * StrictMath.exp(x[1] / (45 + 5 * i + x[2])) - MEYER_Y[i - 1];
    }

    static double osborne1(double[] x, int i) {
        double t = 10.0 * (i - 1);
        return OSBORNE1_Y[i - 1] - (x[0] + x[1] * StrictMath.exp(-t * x[3]) + x[2] * StrictMath.exp(-t * x[4]));
    }

    static double osborne2(double[] x, int i) {
        double t = (i - 1) / 10.0;
        double fitted = x[0] * StrictMath.exp(-t * x[4]);
        for (int k = 1; k <= 3; k++) {
            double offset = t - x[k + 7];
            fitted += x[k] * StrictMath.exp(-x[k + 4] * offset * offset);
        }
        return OSBORNE2_Y[i - 1] - fitted;
    }
}
