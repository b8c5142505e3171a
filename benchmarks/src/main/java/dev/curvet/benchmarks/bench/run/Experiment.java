package dev.curvet.benchmarks.bench.run;

import dev.curvet.benchmarks.Constraints;
import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.Instance;
import dev.curvet.benchmarks.bench.problems.Reference;
import dev.curvet.benchmarks.bench.results.History;
import dev.curvet.benchmarks.bench.results.Outcome;
import dev.curvet.benchmarks.bench.results.ProblemId;
import dev.curvet.benchmarks.bench.results.Provenance;
import dev.curvet.benchmarks.bench.results.Setting;
import dev.curvet.benchmarks.bench.results.TrialId;
import dev.curvet.benchmarks.bench.results.TrialRecord;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.benchmarks.io.Version;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Every trial that one command asks for, and how earlier results bear on them. */
public final class Experiment {
    private final String options;
    private final Map<TrialId, Planned> trials = new LinkedHashMap<>();

    record Planned(Task task, Setting setting) {
        History run() throws InterruptedException {
            return Attempt.of(task).history(task.id(), setting);
        }
    }

    /**
     * Plans every solver on every problem, for each seed.
     *
     * @param options the options that shape the results, which all trials in one folder share
     * @param command the command line, for the record
     * @param skipped hears of each problem that has no value at its start, from which progress could be measured
     */
    public Experiment(
            List<Solver> solvers,
            List<Instance> instances,
            int seeds,
            Rules rules,
            String options,
            String command,
            Consumer<String> skipped) {
        this.options = Names.oneLine(options);
        List<String> builds = solvers.stream().map(Fingerprint::of).toList();
        for (Instance instance : instances) {
            double start = startValue(instance.problem(), skipped);
            double reference = instance.problem().reference().orElse(Double.NaN);
            Constraints constraints = instance.problem().constraints();
            int count = constraints.linearCount() + constraints.blackBoxCount();
            for (int i = 0; i < solvers.size() && Double.isFinite(start); i++) {
                Provenance provenance =
                        Provenance.now(command, String.valueOf(solvers.get(i).description()));
                Setting setting = new Setting(
                        Version.LIBRARY,
                        builds.get(i),
                        this.options,
                        rules.timeout(),
                        start,
                        reference,
                        count,
                        provenance);
                for (int seed = 1; seed <= seeds; seed++) {
                    Task task = new Task(solvers.get(i), instance, seed, rules);
                    trials.put(task.id(), new Planned(task, setting));
                }
            }
        }
        if (trials.isEmpty()) {
            throw new InputException("there is no problem to run");
        }
    }

    private static double startValue(TestProblem problem, Consumer<String> skipped) {
        try {
            double[] outputs = problem.outputs().values(problem.start());
            double value = problem.valueOf(outputs);
            if (!Double.isFinite(value)) {
                skipped.accept(problem.name() + ": its value at the start is " + value);
            } else if (!Double.isFinite(problem.violation(problem.start(), outputs))) {
                skipped.accept(problem.name() + ": a constraint has no value at the start");
                return Double.NaN;
            }
            return value;
        } catch (RuntimeException | LinkageError e) {
            skipped.accept(problem.name() + ": at the start it throws " + e);
            return Double.NaN;
        }
    }

    /** Refuses earlier results that cannot be compared with this experiment's. */
    void requireCompatible(List<History> earlier) {
        Map<String, Planned> problems = new HashMap<>();
        trials.forEach((id, planned) -> problems.put(id.problem().name(), planned));
        for (History history : earlier) {
            Setting setting = history.account().orElseThrow().setting();
            if (!setting.options().equals(options)) {
                throw new InputException(
                        "it holds results of '" + setting.options() + "', and this run is '" + options + "'");
            }
            ProblemId problem = history.id().problem();
            Planned planned = problems.get(problem.name());
            if (planned != null
                    && !(planned.task().id().problem().equals(problem)
                            && Reference.agree(planned.setting().startValue(), setting.startValue()))) {
                throw new InputException("it holds results of another problem named " + problem.name());
            }
        }
    }

    /** The earlier trials that no longer hold: their solver's code has changed, or they hung under a shorter time-out. */
    List<History> outdated(List<History> earlier) {
        Map<String, Setting> solvers = new HashMap<>();
        trials.forEach((id, planned) -> solvers.put(id.contender().solver(), planned.setting()));
        return earlier.stream()
                .filter(history -> {
                    TrialRecord then = history.account().orElseThrow();
                    Setting now = solvers.getOrDefault(history.id().contender().solver(), then.setting());
                    return !now.build().equals(then.setting().build())
                            || !now.version().equals(then.setting().version())
                            || (then.outcome() == Outcome.HUNG
                                    && now.timeout() > then.setting().timeout());
                })
                .toList();
    }

    int size() {
        return trials.size();
    }

    List<Planned> remaining(List<History> done) {
        Map<TrialId, Planned> remaining = new LinkedHashMap<>(trials);
        done.forEach(history -> remaining.remove(history.id()));
        return List.copyOf(remaining.values());
    }
}
