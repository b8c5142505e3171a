package dev.curvet.optimizer.run;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.check.Checks;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Models;
import dev.curvet.hessian.model.Noise;
import dev.curvet.optimizer.archive.Feasibility;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.domain.FreeVariables;
import dev.curvet.optimizer.domain.Inequality;
import dev.curvet.optimizer.engine.Engine;
import dev.curvet.optimizer.engine.StudyEngine;
import dev.curvet.optimizer.error.ErrorModel;
import dev.curvet.optimizer.lattice.Lattice;
import dev.curvet.optimizer.local.state.RunState;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.problem.OutputRoles;
import dev.curvet.optimizer.problem.Sense;
import dev.curvet.optimizer.problem.UserProblem;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem and options that fit each other, and what follows from the two together. Immutable. */
public final class RunContext {
    /** Every model keeps dense matrices, whose time and memory are no longer reasonable beyond this. */
    private static final int MOST_VARIABLES = 2000;

    private static final int MOST_VARIABLES_IN_FIT = 1000;

    /** Constraints and losses with kinks need an active-set method, which solves a dense problem for each face. */
    private static final int MOST_VARIABLES_WITH_KINKS = 250;

    private static final int MOST_CONSTRAINTS = 2000;

    /** A safety net: ten times what the benchmarks allow, since a run normally ends by a rule of its own. */
    private static final int DEFAULT_BUDGET_IN_GRADIENTS = 1000;

    /** Several times what an automatic Hessian normally takes. */
    private static final int CURVATURE_BUDGET_IN_STENCILS = 20;

    /** Ten times what the two ends of a variable's profile normally take, in gradients. */
    private static final int STUDY_BUDGET_IN_STENCILS = 100;

    private final UserProblem problem;
    private final Options options;
    private final @Nullable Lattice lattice;
    private final FreeVariables free;
    private final int freeCount;
    private final List<Inequality> rows;
    private final OutputRoles roles;
    private final @Nullable Study study;

    public RunContext(UserProblem problem, Options options) {
        this(problem, options, null);
    }

    private RunContext(UserProblem problem, Options options, @Nullable Study study) {
        this.study = study;
        this.problem = problem;
        this.options = options;
        requireSupported();
        this.lattice = problem.variables().grids().isEmpty() ? null : DiscreteSetup.lattice(problem, options);
        this.free = lattice != null
                ? DiscreteSetup.allVariables(problem, lattice)
                : new FreeVariables(
                        problem.start(),
                        problem.bounds(),
                        problem.linear(),
                        problem.variables().logScale(),
                        problem.variables()::list);
        this.freeCount = (lattice == null ? free : lattice.relaxed(free.start())).count();
        this.rows = problem.linear().inequalities();
        this.roles = new OutputRoles(problem.goal(), new Limits(problem.limits()));
        requireSuitableModel();
        warnIfMoved(problem.start(), free.start());
    }

    /** Returns the context of a study at a problem's start. */
    static RunContext ofStudy(UserProblem problem, Options options, Study study) {
        return new RunContext(problem, options, study);
    }

    /** Returns how many continuous variables are free, with the discrete ones held at a point's values. */
    int continuousCount(double[] x) {
        return (lattice == null ? free : lattice.slice(x)).count();
    }

    /** Returns where the engine's variables may lie, with the discrete ones held at a point's values. */
    Domain domainAt(double[] x) {
        return lattice == null ? free.domain() : new Domain(boundsAt(x), rows);
    }

    boolean isStudy() {
        return study != null;
    }

    private void requireSupported() {
        int constraints = problem.linear().count() + problem.limits().dimension();
        Checks.require(
                constraints <= MOST_CONSTRAINTS,
                "the number of constraints",
                constraints,
                "at most " + MOST_CONSTRAINTS);
        ModelFactory model = options.model();
        if (model != null) {
            requireAtMost(model.maxDimension(), "the " + model.name() + " model");
        }
        if (problem.isConstrained() || problem.goal().hasKinks()) {
            requireAtMost(
                    MOST_VARIABLES_WITH_KINKS,
                    problem.isConstrained() ? "a run with constraints" : "a loss with kinks");
        }
        requireAtMost(
                problem.goal().isFit() ? MOST_VARIABLES_IN_FIT : MOST_VARIABLES,
                problem.goal().isFit() ? "a fit" : "the minimizer");
    }

    private void requireAtMost(int most, String whose) {
        long count = IntStream.range(0, problem.start().length)
                .filter(i -> bounds().lower(i) < bounds().upper(i))
                .count();
        if (count > most) {
            throw new IllegalArgumentException(
                    "start has " + count + " free variables, but " + whose + " supports at most " + most);
        }
    }

    private void requireSuitableModel() {
        ModelFactory model = options.model();
        FreeVariables modelled = continuousAt(free.start());
        if (model != null && modelled.count() > 0) {
            model.checkDimension(modelled.count());
        }
        if (model != null
                && !model.equals(Models.reuse())
                && (roles.isConstrained() || !modelled.domain().rows().isEmpty())) {
            throw new IllegalArgumentException(
                    "model is " + model.name()
                            + ", which knows only the value and the bounds; these constraints need the default or Models.reuse()");
        }
    }

    private void warnIfMoved(double[] given, double[] moved) {
        IntStream.range(0, given.length)
                .filter(i -> given[i] != moved[i])
                .findFirst()
                .ifPresent(i -> Logs.run()
                        .warn(
                                "The start lies outside the {} and was moved into them, first at {}, from {} to {}",
                                lattice != null
                                        ? "allowed values"
                                        : rows.isEmpty() ? "bounds" : "bounds or linear constraints",
                                problem.variables().entry("start", i),
                                given[i],
                                moved[i]));
    }

    Options options() {
        return options;
    }

    public UserProblem problem() {
        return problem;
    }

    Bounds bounds() {
        return problem.bounds();
    }

    FreeVariables free() {
        return free;
    }

    boolean isDiscrete() {
        return lattice != null;
    }

    /** With discrete variables no point is called twice, unless the user has asked to wait for outages. */
    boolean mayRepeatPoints() {
        return lattice == null || options.outageWait() != null;
    }

    /** Returns a point that differs from another only by rounding, where that is how a run avoids calling it twice. */
    Optional<double[]> beside(double[] x, int attempt) {
        return lattice == null ? Optional.empty() : lattice.beside(x, attempt);
    }

    /** Returns the variables that move by small steps around one of the user's points. */
    FreeVariables continuousAt(double[] x) {
        return lattice == null ? free : lattice.plainSlice(x);
    }

    /** Returns the bounds, with any discrete variables fixed at a point's values. */
    Bounds boundsAt(double[] x) {
        return problem.variables().pin(bounds(), x);
    }

    /** Returns whether the curvature's stencil must take what the search has evaluated lately, rather than call again. */
    boolean sharesRecent() {
        return problem.isConstrained() || lattice != null;
    }

    OutputRoles roles() {
        return roles;
    }

    /** Returns a judge of feasibility that has certified nothing yet. */
    Feasibility newFeasibility() {
        return new Feasibility(roles, options.feasibilityTolerance());
    }

    int budget() {
        int gradient = freeCount + 1;
        int stencils = isStudy() ? STUDY_BUDGET_IN_STENCILS : options.curvature() ? CURVATURE_BUDGET_IN_STENCILS : 0;
        return options.maxEvaluations().orElse(DEFAULT_BUDGET_IN_GRADIENTS * gradient + stencils * gradient * gradient);
    }

    boolean reachesTarget(double value) {
        Sense sense = problem.goal().sense();
        return !isStudy()
                && options.targetValue().isPresent()
                && sense.orient(value) <= sense.orient(options.targetValue().getAsDouble());
    }

    /** Returns what stands for the best point while every evaluation has failed. */
    Sample failedStart() {
        return Sample.of(free.start(), Double.NaN);
    }

    /** Returns an evaluation with the value that this run's user sees. */
    Sample judge(Sample sample) {
        if (problem.hasOutputs()) {
            return roles.toReport(sample);
        }
        return sample.hasOutputs() ? Sample.of(sample.point(), sample.value()) : sample;
    }

    /** Returns a sample's largest violation of the black-box constraints, or NaN if it failed under some. */
    double violation(Sample sample) {
        return !roles.isConstrained()
                ? 0
                : sample.failed() ? Double.NaN : roles.constraints().violation(sample);
    }

    /** Returns whether the function may be called at a point. */
    boolean admits(double[] point) {
        return bounds().contains(point)
                && Vectors.isFinite(point)
                && (lattice == null || lattice.isOnGrids(point))
                && (rows.isEmpty() || rows.stream().allMatch(side -> side.admits(point)));
    }

    /** Returns a judged evaluation as the engine sees it. */
    Sample toEngine(Sample sample) {
        boolean needsOutputs = !sample.hasOutputs() && problem.isConstrained() && !sample.failed();
        Sample whole = needsOutputs ? Sample.ofOutputs(sample.point(), sample.outputs()) : sample;
        return roles.toMinimize(whole).withPoint(free.select(sample.point()));
    }

    /** Returns one of the engine's samples as the user sees it. */
    Sample fromEngine(Sample sample) {
        Sample reported = sample.hasOutputs()
                ? roles.toReport(sample)
                : sample.withValue(problem.goal().sense().orient(sample.value()));
        return judge(reported).withPoint(free.expand(sample.point()));
    }

    Engine startEngine(Feasibility feasibility, PaidSamples paid) {
        double[] typicalSizes = problem.typicalSizes();
        SearchProblem search = new SearchProblem(
                free.select(free.start()),
                free.domain(),
                problem.linear().count() > 0,
                roles,
                typicalSizes == null ? null : free.selectSizes(typicalSizes),
                paid.mapped(sample -> toEngine(sample)),
                paid.inherited(),
                options.model(),
                options.tolerance(),
                options.batchSize(),
                options.lookFar().orElse(true),
                options.lookFar().orElse(!SearchProblem.isRough(options.tolerance())),
                options.bareLoop(),
                options.restartSeed());
        RunState run = new RunState(
                        feasibility,
                        new ErrorModel(roles, new Noise(options.absoluteNoise(), options.relativeNoise())),
                        Logs.wantsIterations() ? new IterationLog(this) : null)
                .asynchronous(options.isAsynchronous());
        Study instead = study;
        if (instead != null) {
            return new StudyEngine(search, run, () -> instead.begin(this, search, run));
        }
        return lattice == null ? Engine.start(search, run) : Engine.start(search, run, lattice);
    }
}
