package dev.curvet.benchmarks.bench.accuracy;

import dev.curvet.benchmarks.io.Numbers;
import dev.curvet.benchmarks.plot.Axis;
import dev.curvet.benchmarks.plot.Plot;
import dev.curvet.benchmarks.plot.Series;
import dev.curvet.benchmarks.plot.Series.Point;
import dev.curvet.hessian.Directions;
import dev.curvet.hessian.Stencil;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The error of the GSH and the GCSH against the radius, on a function for which the paper's bounds can be computed. */
public final class RadiusStudy {
    private static final int DIMENSION = 4;
    private static final int WAVES = 6;

    /** Radii run from 1 down to 1e-7, well into the range that rounding spoils. */
    private static final int DECADES = 7;

    private static final int RADII_PER_DECADE = 3;

    /** Slopes are fitted between these radii: above rounding's reach, and below that of the next order. */
    private static final double FIT_FROM = 1e-3;

    private static final double FIT_TO = 1e-1;

    private final Waves f = new Waves(DIMENSION, WAVES, new Random(1));
    private final double[] center = new double[DIMENSION];

    private record Curve(String name, List<Point> errors, List<Point> bounds) {
        double slope() {
            SimpleRegression line = new SimpleRegression();
            errors.stream()
                    .filter(point -> point.x() >= FIT_FROM && point.x() <= FIT_TO)
                    .forEach(point -> line.addData(Math.log(point.x()), Math.log(point.y())));
            return line.getSlope();
        }

        Series errorSeries(int colour) {
            return new Series(name + ", fitted slope " + Numbers.fixed(slope(), 2), errors, colour, false);
        }

        Series boundSeries(int colour) {
            return new Series(name + " bound, without rounding", bounds, colour, true);
        }
    }

    public void report(PrintWriter console, Path folder) throws IOException {
        Curve gsh = curve("GSH", s -> Stencil.minimalPoised(s, 0));
        Curve gcsh = curve("GCSH", Stencil::fullCentered);
        Plot plot = new Plot(
                "Hessian error against radius, in " + DIMENSION + " variables",
                Axis.log10("radius"),
                Axis.log10("error in the spectral norm"),
                Plot.Joining.LINES,
                List.of(gsh.errorSeries(0), gcsh.errorSeries(1), gsh.boundSeries(0), gcsh.boundSeries(1)));
        plot.writeTo(folder, "accuracy");
        console.printf("%8s %11s %11s %11s %11s%n", "radius", "GSH error", "GSH bound", "GCSH error", "GCSH bound");
        for (int i = 0; i < gsh.errors().size(); i += RADII_PER_DECADE) {
            console.printf(
                    Locale.ROOT,
                    "%8.0e %11.1e %11.1e %11.1e %11.1e%n",
                    gsh.errors().get(i).x(),
                    gsh.errors().get(i).y(),
                    gsh.bounds().get(i).y(),
                    gcsh.errors().get(i).y(),
                    gcsh.bounds().get(i).y());
        }
        console.printf(
                Locale.ROOT,
                "%nFitted slopes, for radii from %s to %s: GSH %.2f, GCSH %.2f.%n",
                FIT_FROM,
                FIT_TO,
                gsh.slope(),
                gcsh.slope());
        console.println("The bounds leave out rounding, which takes over at small radii.");
        console.println("Wrote " + folder.resolve("accuracy.svg") + " and " + folder.resolve("accuracy.csv"));
    }

    private Curve curve(String name, Function<Directions, Stencil> kind) {
        return new Curve(name, sweep(kind, this::error), sweep(kind, stencil -> stencil.errorBound(f.lipschitz())
                .orElseThrow()));
    }

    private static List<Point> sweep(Function<Directions, Stencil> kind, ToDoubleFunction<Stencil> figure) {
        Directions axes = Directions.identity(DIMENSION);
        return IntStream.rangeClosed(0, DECADES * RADII_PER_DECADE)
                .mapToDouble(i -> StrictMath.pow(10, -i / (double) RADII_PER_DECADE))
                .mapToObj(radius -> new Point(radius, figure.applyAsDouble(kind.apply(axes.scaled(radius)))))
                .toList();
    }

    private double error(Stencil stencil) {
        RealMatrix estimate =
                MatrixUtils.createRealMatrix(stencil.estimate(f, center).hessian());
        return new SingularValueDecomposition(estimate.subtract(f.hessian(center))).getNorm();
    }
}
