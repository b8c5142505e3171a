package dev.curvet.benchmarks.tool.cli;

import dev.curvet.benchmarks.command.OptionChecks;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Models;
import dev.curvet.optimizer.Minimizer;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import picocli.CommandLine.Option;

/** The minimizer's own options. One that is not given keeps the library's default. */
final class SolverOptions {
    private static final Map<String, ModelFactory> MODELS =
            Map.of("reuse", Models.reuse(), "secant", Models.secant(), "gsh", Models.gsh(), "gcsh", Models.gcsh());

    @Option(
            names = "--workers",
            paramLabel = "N",
            description = "Calls that run at once. Default: 1, or one for each host.")
    private Optional<Integer> workers = Optional.empty();

    @Option(
            names = "--batch-size",
            paramLabel = "N",
            description = "Points in a round, or out at once. Default: the number of workers.")
    private Optional<Integer> batchSize = Optional.empty();

    @Option(
            names = "--asynchronous",
            description = "Gives a worker its next point as soon as it is free, without waiting for a round.")
    private boolean asynchronous;

    @Option(
            names = "--outage-after",
            paramLabel = "N",
            description = "After N failures in a row, tries a point that has worked, and stops if that fails too."
                    + " 0 never does. Default: 5.")
    private Optional<Integer> outageAfter = Optional.empty();

    @Option(
            names = "--outage-wait",
            paramLabel = "TIME",
            converter = OptionValues.Time.class,
            description = "Waits this long for such an outage to pass, and then goes on.")
    private Optional<Duration> outageWait = Optional.empty();

    @Option(
            names = "--max-evaluations",
            paramLabel = "N",
            description = "The budget, with what the journal holds. Default: 1000 (n + 1).")
    private Optional<Integer> maxEvaluations = Optional.empty();

    @Option(names = "--target-value", paramLabel = "X", description = "Ends the run at a value this good.")
    private Optional<Double> targetValue = Optional.empty();

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            converter = OptionValues.Time.class,
            description = "Ends the run after this long.")
    private Optional<Duration> timeLimit = Optional.empty();

    @Option(names = "--tolerance", paramLabel = "X", description = "The final relative resolution. Default: 1e-8.")
    private Optional<Double> tolerance = Optional.empty();

    @Option(
            names = "--absolute-noise",
            paramLabel = "X",
            description = "The noise's standard deviation. Default: detected.")
    private Optional<Double> absoluteNoise = Optional.empty();

    @Option(names = "--relative-noise", paramLabel = "X", description = "The same, as a share of the value.")
    private Optional<Double> relativeNoise = Optional.empty();

    @Option(names = "--restarts", paramLabel = "SEED", description = "Looks for other basins after the first.")
    private Optional<Long> restarts = Optional.empty();

    @Option(
            names = "--feasibility-tolerance",
            paramLabel = "X",
            description = "By how much a --constraint may be missed. Default: a few times its error.")
    private Optional<Double> feasibilityTolerance = Optional.empty();

    @Option(names = "--no-look-far", description = "Makes no calls far from the answer to look for better values.")
    private boolean staysNear;

    @Option(names = "--curvature", description = "Measures the Hessian and standard errors at the solution.")
    private boolean curvature;

    @Option(
            names = "--model",
            paramLabel = "NAME",
            description = "reuse, secant, gsh or gcsh. Default: chosen as it goes.")
    private Optional<String> model = Optional.empty();

    @Option(names = "--bare-loop", description = "Lets only the model move the search, and checks nothing.")
    private boolean bareLoop;

    @Option(
            names = "--history-limit",
            paramLabel = "N",
            description = "Adds so many of the latest evaluations to the JSON.")
    private int historyLimit;

    @Option(names = "--exceptions-as-failures", description = "Goes on after a call that could not be started.")
    private boolean exceptionsAsFailures;

    int workers(int hosts) {
        int count = workers.orElse(Math.max(1, hosts));
        OptionChecks.require(count >= 1, "--workers", count, "at least 1");
        OptionChecks.require(
                hosts == 0 || count <= hosts,
                "--workers",
                count,
                "at most the number of hosts; list a host twice for two calls");
        return count;
    }

    /** One worker needs a thread only for the time limit to end its call. Handing over is most of a quick call's cost. */
    int threads(int workerCount) {
        return workerCount == 1 && timeLimit.isEmpty() ? 0 : workerCount;
    }

    Optional<Duration> timeLimit() {
        return timeLimit;
    }

    Minimizer.Builder builder(int workerCount) {
        Minimizer.Builder builder = Minimizer.builder().batchSize(workerCount);
        OptionValues.pass("--batch-size", batchSize, builder::batchSize);
        OptionValues.pass("--outage-after", outageAfter, builder::outageAfter);
        OptionValues.pass("--outage-wait", outageWait, builder::outageWait);
        if (outageWait.isPresent() && outageAfter.equals(Optional.of(0))) {
            throw new InputException("--outage-wait cannot be combined with --outage-after 0, which sees no outage");
        }
        OptionValues.pass("--max-evaluations", maxEvaluations, builder::maxEvaluations);
        OptionValues.pass("--target-value", targetValue, builder::targetValue);
        OptionValues.pass("--time-limit", timeLimit, builder::timeLimit);
        OptionValues.pass("--tolerance", tolerance, builder::tolerance);
        OptionValues.pass("--absolute-noise", absoluteNoise, builder::absoluteNoise);
        OptionValues.pass("--relative-noise", relativeNoise, builder::relativeNoise);
        OptionValues.pass("--feasibility-tolerance", feasibilityTolerance, builder::feasibilityTolerance);
        OptionValues.pass("--restarts", restarts, builder::restarts);
        OptionValues.pass("--model", model.map(SolverOptions::model), builder::model);
        OptionValues.pass("--history-limit", Optional.of(historyLimit), builder::historyLimit);
        if (bareLoop && (curvature || restarts.isPresent())) {
            throw new InputException(
                    "--bare-loop cannot be combined with " + (curvature ? "--curvature" : "--restarts"));
        }
        return (staysNear ? builder.lookFar(false) : builder)
                .asynchronous(asynchronous)
                .curvature(curvature)
                .bareLoop(bareLoop)
                .exceptionsAsFailures(exceptionsAsFailures);
    }

    private static ModelFactory model(String name) {
        return Optional.ofNullable(MODELS.get(name))
                .orElseThrow(() -> Names.unknown("model", name, new TreeSet<>(MODELS.keySet())));
    }
}
