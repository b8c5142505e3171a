package dev.curvet.benchmarks.bench.solvers;

import dev.curvet.benchmarks.Constraints;
import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.Trial;
import dev.curvet.hessian.Directions;
import dev.curvet.hessian.Stencil;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Models;
import dev.curvet.optimizer.Minimizer;
import dev.curvet.optimizer.Problem;
import dev.curvet.optimizer.Result;
import dev.curvet.optimizer.Search;
import dev.curvet.optimizer.Ticket;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Curvet's minimizer, driven by ask and tell so that the trial sees its rounds.
 *
 * @param options what is set besides the budget and the batch size
 * @param handlesConstraints whether its model sees more than the value and the bounds
 */
public record CurvetSolver(
        String name, String description, UnaryOperator<Minimizer.Builder> options, boolean handlesConstraints)
        implements Solver {
    public static final CurvetSolver DEFAULT =
            new CurvetSolver("curvet", "Curvet with its default options", builder -> builder, true);

    private static final CurvetSolver ASYNCHRONOUS = new CurvetSolver(
            "curvet-asynchronous",
            "Curvet without rounds: a worker gets its next point as soon as it is free",
            builder -> builder.asynchronous(true),
            true);

    /** The default, one solver for each model, each of them in the bare loop, and the default without rounds. */
    public static List<Solver> all() {
        List<CurvetSolver> full = inFullLoop();
        return Stream.of(full.stream(), full.stream().map(CurvetSolver::bare), Stream.of(ASYNCHRONOUS))
                .<Solver>flatMap(solvers -> solvers)
                .toList();
    }

    private CurvetSolver bare() {
        return new CurvetSolver(
                name + "-bare",
                name + " in the bare loop, where only the model moves the search",
                builder -> options.apply(builder).bareLoop(true),
                handlesConstraints);
    }

    private static List<CurvetSolver> inFullLoop() {
        return List.of(
                DEFAULT,
                withModel("reuse", "a refit to the points that it has", Models.reuse()),
                withModel("secant", "a gradient and a one-column GSH an iteration", Models.secant()),
                withModel("gsh", "a GSH now and then, kept up to date by gradients", Models.gsh()),
                withModel("gcsh", "a GCSH now and then, kept up to date by gradients", Models.gcsh()),
                withModel(
                        "gsh-fresh",
                        "a fresh GSH an iteration",
                        Models.stencil(n -> Stencil.minimalPoised(Directions.identity(n), 0), 1)),
                withModel(
                        "gcsh-fresh",
                        "a fresh GCSH an iteration",
                        Models.stencil(n -> Stencil.fullCentered(Directions.identity(n)), 1)));
    }

    private static CurvetSolver withModel(String name, String description, ModelFactory model) {
        return new CurvetSolver(
                "curvet-" + name,
                "Curvet with one model throughout: " + description,
                builder -> builder.model(model),
                model.equals(Models.reuse()));
    }

    /** The bare loop has only its model, which cannot move an integer. */
    @Override
    public boolean handlesIntegers() {
        return !name.endsWith("-bare");
    }

    @Override
    public void solve(Trial trial) {
        minimize(trial);
    }

    /** Solves, and returns Curvet's own account of the run. */
    public Result minimize(Trial trial) {
        Minimizer.Builder builder =
                Minimizer.builder().maxEvaluations(trial.budget()).batchSize(trial.batchSize());
        try (Search search = start(options.apply(builder).build(), trial)) {
            boolean several = trial.isFit() || trial.constraints().blackBoxCount() > 0;
            if (equals(ASYNCHRONOUS)) {
                trial.serve(
                        search::next,
                        Ticket::point,
                        several ? search::tellOutputs : (ticket, outputs) -> search.tell(ticket, outputs[0]));
                return search.result();
            }
            while (!search.isDone()) {
                if (several) {
                    search.tellOutputs(trial.outputs(search.ask()));
                } else {
                    search.tell(trial.values(search.ask()));
                }
            }
            return search.result();
        }
    }

    private static Search start(Minimizer minimizer, Trial trial) {
        Constraints constraints = trial.constraints();
        Problem problem =
                Problem.startingAt(trial.start()).withBounds(trial.bounds()).withIntegers(trial.integers());
        if (constraints.linearCount() > 0) {
            problem = problem.withLinearConstraints(
                    constraints.rows(), constraints.linearLower(), constraints.linearUpper());
        }
        if (constraints.blackBoxCount() > 0) {
            return minimizer.startConstrained(problem.withConstraints(constraints.lower(), constraints.upper()));
        }
        return trial.isFit() ? minimizer.startFit(problem) : minimizer.start(problem);
    }
}
