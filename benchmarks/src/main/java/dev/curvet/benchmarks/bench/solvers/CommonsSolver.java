package dev.curvet.benchmarks.bench.solvers;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.Trial;
import dev.curvet.benchmarks.io.Version;
import dev.curvet.hessian.Bounds;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.OptimizationData;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.MultivariateOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/** The solvers of Commons Math, with tolerances so tight that the budget decides. */
public final class CommonsSolver implements Solver {
    public static final CommonsSolver BOBYQA = new CommonsSolver(Method.BOBYQA, false);

    private static final double FINAL_RADIUS = 1e-12;

    /** The first step, where the box leaves room for it. */
    private static final double FIRST_RADIUS = 1;

    /** The share of a side of the box that the first step may take. */
    private static final double SHARE_OF_SIDE = 0.25;

    /** The first steps of CMA-ES and of the simplex, as a share of each variable's size. */
    private static final double SHARE_OF_SIZE = 0.2;

    /** CMA-ES takes a target of exactly 0 to mean none. */
    private static final double NO_TARGET = 0;

    private enum Method {
        BOBYQA("BOBYQA on 2n + 1 points"),
        CMAES("active CMA-ES"),
        NELDER_MEAD("Nelder-Mead, its points clipped to the box"),
        LM("Levenberg-Marquardt on forward differences");

        private final String description;

        Method(String description) {
            this.description = description;
        }
    }

    private final Method method;
    private final boolean repeats;

    private CommonsSolver(Method method, boolean repeats) {
        this.method = method;
        this.repeats = repeats;
    }

    /** Each method as it is, and repeating the calls that fail. */
    public static List<Solver> all() {
        return Arrays.stream(Method.values())
                .<Solver>flatMap(method -> Stream.of(new CommonsSolver(method, false), new CommonsSolver(method, true)))
                .toList();
    }

    @Override
    public String name() {
        return "commons-" + method.name().toLowerCase(Locale.ROOT).replace('_', '-') + (repeats ? "-retry" : "");
    }

    @Override
    public String description() {
        return "Commons Math " + Version.COMMONS_MATH + ": " + method.description
                + (repeats ? ", repeating failed calls" : "");
    }

    @Override
    public Optional<String> objection(Trial trial) {
        if (method == Method.BOBYQA && trial.bounds().dimension() < BOBYQAOptimizer.MINIMUM_PROBLEM_DIMENSION) {
            return Optional.of("it needs two variables or more");
        }
        return method == Method.LM && !trial.isFit() ? Optional.of("it needs residuals") : Optional.empty();
    }

    @Override
    public void solve(Trial trial) {
        RetriedCalls calls = new RetriedCalls(trial, repeats);
        try {
            switch (method) {
                case BOBYQA -> bobyqa(calls);
                case CMAES -> cmaes(calls);
                case NELDER_MEAD -> nelderMead(calls);
                case LM -> levenbergMarquardt(calls);
            }
        } catch (MathIllegalStateException ignored) {
            // This is how Commons Math says that the budget is spent, or that rounding has ended its progress.
        }
    }

    private static void bobyqa(RetriedCalls calls) {
        Trial trial = calls.trial();
        int n = trial.bounds().dimension();
        double radius =
                IntStream.range(0, n).mapToDouble(i -> room(trial.bounds(), i)).reduce(FIRST_RADIUS, Math::min);
        BOBYQAOptimizer optimizer = new BOBYQAOptimizer(2 * n + 1, radius, Math.min(FINAL_RADIUS, radius));
        optimize(optimizer, trial, calls::value, box(trial));
    }

    private static void cmaes(RetriedCalls calls) {
        Trial trial = calls.trial();
        int population = 4 + (int) (3 * Math.log(trial.bounds().dimension())); // Hansen's default
        RandomGenerator random = new MersenneTwister(trial.seed());
        // It evaluates the start, and then one generation after another.
        AtomicInteger asked = new AtomicInteger(-1);
        MultivariateFunction function =
                x -> asked.getAndIncrement() % population > 0 ? calls.valueInSameRound(x) : calls.value(x);
        optimize(
                new CMAESOptimizer(Integer.MAX_VALUE, NO_TARGET, true, 0, 0, random, false, null),
                trial,
                function,
                box(trial),
                new CMAESOptimizer.Sigma(firstSteps(trial)),
                new CMAESOptimizer.PopulationSize(population));
    }

    private static void nelderMead(RetriedCalls calls) {
        Trial trial = calls.trial();
        double[] start = trial.start();
        double[] steps = firstSteps(trial);
        double[][] simplex = new double[start.length + 1][];
        Arrays.setAll(simplex, vertex -> start.clone());
        for (int i = 0; i < start.length; i++) {
            double step = steps[i] > 0 ? steps[i] : SHARE_OF_SIZE; // a flat simplex is refused
            simplex[i + 1][i] += start[i] + step <= trial.bounds().upper(i) ? step : -step;
        }
        optimize(
                new SimplexOptimizer((iteration, previous, current) -> false),
                trial,
                x -> calls.value(trial.bounds().clip(x)),
                new NelderMeadSimplex(simplex));
    }

    /** Lazy evaluation spares the Jacobian at a point that is rejected, and the validator is its way of keeping bounds. */
    private static void levenbergMarquardt(RetriedCalls calls) {
        Trial trial = calls.trial();
        ForwardDifferences model = new ForwardDifferences(calls);
        LeastSquaresProblem problem = new LeastSquaresBuilder()
                .start(trial.start())
                .model(model)
                .target(new double[model.computeValue(trial.start()).getDimension()])
                .lazyEvaluation(true)
                .parameterValidator(x -> new ArrayRealVector(trial.bounds().clip(x.toArray())))
                .maxEvaluations(trial.budget())
                .maxIterations(trial.budget())
                .build();
        new LevenbergMarquardtOptimizer()
                .withCostRelativeTolerance(0)
                .withParameterRelativeTolerance(0)
                .withOrthoTolerance(0)
                .optimize(problem);
    }

    private static void optimize(
            MultivariateOptimizer optimizer, Trial trial, MultivariateFunction function, OptimizationData... more) {
        Stream<OptimizationData> common = Stream.of(
                new MaxEval(trial.budget()),
                new ObjectiveFunction(function),
                GoalType.MINIMIZE,
                new InitialGuess(trial.start()));
        optimizer.optimize(Stream.concat(common, Stream.of(more)).toArray(OptimizationData[]::new));
    }

    private static SimpleBounds box(Trial trial) {
        return new SimpleBounds(trial.bounds().lower(), trial.bounds().upper());
    }

    private static double[] firstSteps(Trial trial) {
        double[] start = trial.start();
        return IntStream.range(0, start.length)
                .mapToDouble(i -> Math.min(SHARE_OF_SIZE * Math.max(Math.abs(start[i]), 1), room(trial.bounds(), i)))
                .toArray();
    }

    private static double room(Bounds bounds, int i) {
        return SHARE_OF_SIDE * (bounds.upper(i) - bounds.lower(i));
    }
}
