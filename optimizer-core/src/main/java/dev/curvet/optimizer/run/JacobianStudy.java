package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.check.Sensitivities;
import dev.curvet.optimizer.local.state.RunState;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.problem.UserProblem;
import dev.curvet.optimizer.statistics.FitAnalysis;
import dev.curvet.optimizer.statistics.FitSurface;
import dev.curvet.optimizer.statistics.ForwardJacobian;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The statistics of a fit at a given point, from one Jacobian. */
public final class JacobianStudy implements Study {
    private final RunContext context;
    private double[] outputs = {};
    private @Nullable Sensitivities surface;
    private @Nullable String objection;

    /**
     * Prepares the study.
     *
     * @throws IllegalArgumentException if the point does not suit the problem
     */
    public JacobianStudy(UserProblem problem, Options options, double[] point) {
        this.context = RunContext.ofStudy(problem.at("point", point), options, this);
    }

    public RunContext context() {
        return context;
    }

    @Override
    public Task<Task.Unit> begin(RunContext plan, SearchProblem problem, RunState run) {
        return Task.evaluate(List.of(problem.start())).then(samples -> {
            Sample center = samples.get(0);
            if (center.failed()) {
                objection = "the function fails at the point";
                return Task.done();
            }
            outputs = center.outputs();
            if (problem.dimension() == 0) {
                surface = Sensitivities.none(center);
                return Task.done();
            }
            return new ForwardJacobian(problem, center).measure().then(found -> {
                surface = found.map(columns -> FitSurface.measured(problem, run.errors(), center, columns))
                        .orElse(null);
                objection = "the function fails on both sides of the point";
                return Task.done();
            });
        });
    }

    /** Returns the statistics, once the run has ended. */
    public FitAnalysis analysis(RunSummary run) {
        return Solution.analyse(
                context,
                context.problem().start(),
                outputs,
                Optional.ofNullable(surface),
                objection != null
                        ? objection
                        : "the measurement was cut short (" + run.termination().reason() + ")");
    }
}
