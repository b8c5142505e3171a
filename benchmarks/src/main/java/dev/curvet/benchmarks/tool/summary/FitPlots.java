package dev.curvet.benchmarks.tool.summary;

import dev.curvet.benchmarks.plot.Axis;
import dev.curvet.benchmarks.plot.ScatterPlot;
import dev.curvet.benchmarks.plot.ScatterPlot.Datum;
import dev.curvet.benchmarks.plot.ScatterPlot.Layer;
import dev.curvet.benchmarks.plot.ScatterPlot.Shape;
import dev.curvet.benchmarks.tool.job.JobResult;
import dev.curvet.benchmarks.tool.job.Observations;
import dev.curvet.hessian.VectorObjective;
import dev.curvet.optimizer.Band;
import dev.curvet.optimizer.FitStatistics;
import dev.curvet.optimizer.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The data of a fit with its curve and bands, and its residuals. */
final class FitPlots {
    private static final int MOST_POINTS = 2000;
    private static final int CURVE_POINTS = 241;
    private static final double USUAL_LEVEL = 0.95;

    /** Positive places get a logarithmic axis if they span this ratio, and half of them crowd into this share of it. */
    private static final double WIDE_SPAN = 100;

    private static final double CROWDED = 0.1;

    private static final int BLUE = 0;
    private static final int BLACK = 6;

    private final JobResult finding;
    private final Observations data;
    private final FitStatistics fit;
    private final double[] residuals;
    private final double level;

    /** The rows that are drawn, from left to right, and their places. */
    private final int[] rows;

    private final double[] places;
    private final Axis abscissa;

    private FitPlots(JobResult finding, double[] residuals, double[] all, int[] rows) {
        this.finding = finding;
        this.data = finding.job().observations();
        this.fit = finding.result().fitStatistics().orElseThrow();
        this.residuals = residuals;
        this.level = finding.intervals().any().map(Interval::level).orElse(USUAL_LEVEL);
        this.rows = rows;
        this.places = Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
        double last = places[places.length - 1];
        this.abscissa = places[0] > 0 && last >= WIDE_SPAN * places[0] && places[places.length / 2] <= CROWDED * last
                ? Axis.log10(data.abscissa().name()).between(places[0], last)
                : spanning(data.abscissa().name(), Arrays.stream(places));
    }

    /** Both plots if the fit has data, and else that of the residuals. */
    static List<ScatterPlot> of(JobResult finding) {
        return finding.residuals()
                .map(residuals -> {
                    double[] places = finding.job().observations().abscissa().values().stream()
                            .mapToDouble(Double::doubleValue)
                            .toArray();
                    int[] rows = drawn(places, residuals);
                    if (rows.length == 0) {
                        return List.of(residuals(residuals));
                    }
                    FitPlots plots = new FitPlots(finding, residuals, places, rows);
                    return List.of(plots.curve(), plots.residuals());
                })
                .orElse(List.of());
    }

    /** The residuals in their order. */
    static ScatterPlot residuals(double[] residuals) {
        double[] places =
                IntStream.rangeClosed(1, residuals.length).asDoubleStream().toArray();
        return residuals(
                Axis.linear("output"),
                "residual",
                Arrays.stream(drawn(places, residuals))
                        .mapToObj(row -> new Datum(places[row], residuals[row]))
                        .toList(),
                residuals.length);
    }

    /** Of very many rows, the one with the largest residual in each stretch is drawn, so that no outlier is lost. */
    private static int[] drawn(double[] places, double[] residuals) {
        List<Integer> sorted = IntStream.range(0, places.length)
                .filter(row -> Double.isFinite(places[row]))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> places[row]))
                .toList();
        int stretch = 1 + (sorted.size() - 1) / MOST_POINTS;
        return IntStream.iterate(0, first -> first < sorted.size(), first -> first + stretch)
                .map(first -> sorted.subList(first, Math.min(first + stretch, sorted.size())).stream()
                        .max(Comparator.comparingDouble(row -> Math.abs(residuals[row])))
                        .orElseThrow())
                .toArray();
    }

    private static String thinned(String name, int drawn, int count) {
        return count > MOST_POINTS ? "farthest " + drawn + " of " + count : name;
    }

    private static ScatterPlot residuals(Axis x, String quantity, List<Datum> points, int count) {
        List<Datum> zero = List.of(
                new Datum(points.get(0).x(), 0),
                new Datum(points.get(points.size() - 1).x(), 0));
        return new ScatterPlot(
                "Residuals at the best point",
                x,
                spanning(quantity, points.stream().flatMapToDouble(point -> DoubleStream.of(point.y(), -point.y()))),
                List.of(
                        new Layer(thinned("residual", points.size(), count), Shape.POINTS, BLACK, points),
                        new Layer("zero", Shape.GUIDE, BLUE, zero)));
    }

    private ScatterPlot residuals() {
        String quantity = "observed - fitted"
                + (!data.sigmas().isEmpty() ? ", in sigmas" : data.weights().isEmpty() ? "" : ", weighted");
        return residuals(
                abscissa,
                quantity,
                IntStream.range(0, rows.length)
                        .mapToObj(k -> new Datum(places[k], residuals[rows[k]] / sigma(rows[k], 1)))
                        .toList(),
                residuals.length);
    }

    private double sigma(int row, double otherwise) {
        return data.sigmas().isEmpty() ? otherwise : data.sigmas().get(row);
    }

    private ScatterPlot curve() {
        List<Datum> observed = IntStream.range(0, rows.length)
                .mapToObj(k -> {
                    double y = data.values().get(rows[k]);
                    double bar = Double.isFinite(sigma(rows[k], 0)) ? sigma(rows[k], 0) : 0;
                    return new Datum(places[k], y, y - bar, y + bar);
                })
                .toList();
        List<Layer> layers = new ArrayList<>();
        layers.add(new Layer(thinned("observed", rows.length, residuals.length), Shape.POINTS, BLACK, observed));
        double[] grid = grid();
        Optional<VectorObjective> formula = finding.job().source().curve(grid).filter(unused -> data.abscissa()
                .isSolePredictor());
        VectorObjective model = formula.orElseGet(this::tangent);
        double[] at = formula.isPresent() ? grid : places;
        double[] fitted = model.values(finding.result().point());
        Optional<Band> band = fit.confidenceBand(model, level);
        String percent = IntervalSummary.percent(level);
        if (data.abscissa().isSolePredictor() && isFunction(at, fitted)) {
            layers.add(new Layer("fitted", Shape.CURVE, BLUE, data(at, fitted, Optional.empty())));
            if (band.isPresent()) {
                layers.add(new Layer(percent + " confidence", Shape.BAND, BLUE, data(at, fitted, band)));
            }
            if (band.isPresent() && data.sigmas().isEmpty() && data.weights().isEmpty()) {
                layers.add(new Layer(
                        percent + " prediction",
                        Shape.PALE_BAND,
                        BLUE,
                        data(at, fitted, fit.predictionBand(model, level))));
            }
        } else {
            String name = band.isPresent() ? "fitted, " + percent + " confidence" : "fitted";
            layers.add(new Layer(name, Shape.POINTS, BLUE, data(at, fitted, band)));
        }
        return new ScatterPlot("Data and fit", abscissa, ordinate(layers), layers);
    }

    private double[] grid() {
        double first = places[0];
        double last = places[places.length - 1];
        return IntStream.range(0, CURVE_POINTS)
                .mapToDouble(k -> k / (CURVE_POINTS - 1.0))
                .map(share ->
                        abscissa.base() > 0 ? first * Math.pow(last / first, share) : first + share * (last - first))
                .toArray();
    }

    /** The predictions at the rows, to first order in the variables, which takes no call of the program. */
    private VectorObjective tangent() {
        double[] estimates = finding.result().point();
        Optional<double[][]> jacobian = fit.jacobian();
        return point -> Arrays.stream(rows)
                .mapToDouble(row -> {
                    double change = jacobian.map(slopes -> IntStream.range(0, point.length)
                                    .mapToDouble(i -> slopes[row][i] * (point[i] - estimates[i]))
                                    .sum())
                            .orElse(0.0);
                    double weight =
                            data.weights().isEmpty() ? 1 : data.weights().get(row);
                    return data.values().get(row) - (residuals[row] + change) / Math.sqrt(weight);
                })
                .toArray();
    }

    /** Whether equal places have equal values, and the places are not all equal. */
    private static boolean isFunction(double[] places, double[] values) {
        double size = Arrays.stream(values)
                .map(Math::abs)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return places[0] < places[places.length - 1]
                && IntStream.range(1, places.length)
                        .noneMatch(
                                k -> places[k] == places[k - 1] && Math.abs(values[k] - values[k - 1]) > 1e-4 * size);
    }

    private static List<Datum> data(double[] places, double[] values, Optional<Band> band) {
        double[] lower = band.map(Band::lower).orElse(values);
        double[] upper = band.map(Band::upper).orElse(values);
        return IntStream.range(0, places.length)
                .mapToObj(k -> new Datum(places[k], values[k], lower[k], upper[k]))
                .toList();
    }

    /** A pole or a wide band may not squeeze the data into less than a third of the height. */
    private Axis ordinate(List<Layer> layers) {
        DoubleSummaryStatistics observed = heights(layers.subList(0, 1)).summaryStatistics();
        double room = observed.getMax() > observed.getMin() ? observed.getMax() - observed.getMin() : Double.MAX_VALUE;
        return spanning(
                data.abscissa().response(),
                heights(layers).map(y -> Math.max(observed.getMin() - room, Math.min(y, observed.getMax() + room))));
    }

    private static DoubleStream heights(List<Layer> layers) {
        return layers.stream()
                .flatMap(layer -> layer.data().stream())
                .flatMapToDouble(datum -> DoubleStream.of(datum.low(), datum.high()))
                .filter(Double::isFinite);
    }

    private static Axis spanning(String label, DoubleStream values) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        double margin = range.getMax() > range.getMin() ? 0 : range.getMax() == 0 ? 1 : Math.abs(range.getMax()) / 10;
        return Axis.linear(label).between(range.getMin() - margin, range.getMax() + margin);
    }
}
