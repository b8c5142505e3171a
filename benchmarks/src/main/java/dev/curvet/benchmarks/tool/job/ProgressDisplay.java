package dev.curvet.benchmarks.tool.job;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.curvet.benchmarks.io.Numbers;
import dev.curvet.optimizer.Progress;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/** Shows how a run is going. A clock draws it, so fast calls do not flood the screen and slow ones do not freeze it. */
public final class ProgressDisplay implements AutoCloseable {
    private static final long REDRAW_MILLIS = 200;
    private static final long LINE_MILLIS = 1000;
    private static final int SHOWN_VARIABLES = 8;
    private static final int VALUE_DIGITS = 8;
    private static final int POINT_DIGITS = 5;

    /** How progress is shown. */
    public enum Style {
        /** Live on a terminal, and lines elsewhere. */
        AUTO,
        LIVE,
        LINES,
        NONE
    }

    private final Console console;
    private final List<Variable> variables;
    private final Style style;
    private final Optional<Duration> timeLimit;
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final long startedAt = System.nanoTime();
    private @Nullable Progress latest;
    private int failures;
    private int printed;
    private int made;

    @SuppressWarnings("FutureReturnValueIgnored") // it is ended by the clock's shutdown
    ProgressDisplay(Console console, List<Variable> variables, Style wanted, Optional<Duration> timeLimit) {
        this.timeLimit = timeLimit;
        this.console = console;
        this.variables = variables;
        this.style = wanted != Style.AUTO ? wanted : Console.isTerminal() ? Style.LIVE : Style.LINES;
        long period = style == Style.LIVE ? REDRAW_MILLIS : LINE_MILLIS;
        clock.scheduleWithFixedDelay(this::show, period, period, MILLISECONDS);
    }

    /** A display without a best point, since a profile seeks none. */
    static ProgressDisplay ofIntervals(Console console, Style wanted, Optional<Duration> timeLimit) {
        return new ProgressDisplay(console, List.of(), wanted, timeLimit);
    }

    synchronized void hear(Progress progress) {
        latest = progress;
        failures += progress.latest().failed() ? 1 : 0;
        made += progress.replayed() ? 0 : 1;
        if (progress.replayed()) {
            printed = progress.evaluations();
        } else if (progress.evaluations() == 1) {
            show();
        }
    }

    /** The run's limits. It tells its budget with each evaluation, so until the first that is 0. */
    synchronized Allowance allowance() {
        return new Allowance(latest == null ? 0 : latest.maxEvaluations(), timeLimit);
    }

    private synchronized void show() {
        if (style == Style.LIVE && !clock.isShutdown()) {
            console.drawLiveLine(line());
        } else if (style == Style.LINES && latest != null && latest.evaluations() > printed) {
            printed = latest.evaluations();
            console.remark(line());
        }
    }

    private String line() {
        Duration elapsed = Duration.ofNanos(System.nanoTime() - startedAt);
        String left = allowance()
                .left(latest == null ? 0 : latest.evaluations(), made, elapsed)
                .map(time -> "  at most " + clockTime(time) + " left")
                .orElse("");
        if (latest == null) {
            return clockTime(elapsed) + "  waiting for the first call" + left;
        }
        return clockTime(elapsed) + "  evaluation " + latest.evaluations() + " of " + latest.maxEvaluations()
                + (failures > 0 ? " (" + failures + " failed)" : "") + left
                + (variables.isEmpty()
                        ? "  finding the intervals"
                        : Double.isNaN(latest.bestValue()) ? "  no value yet" : best(latest));
    }

    private static String clockTime(Duration time) {
        return String.format(Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
    }

    private String best(Progress progress) {
        StringBuilder text = new StringBuilder("  best ").append(Numbers.brief(progress.bestValue(), VALUE_DIGITS));
        if (!progress.isFeasible()) {
            text.append("  violation ").append(Numbers.brief(progress.bestViolation(), POINT_DIGITS));
        }
        text.append("  at");
        double[] point = progress.bestPoint();
        for (int i = 0; i < Math.min(point.length, SHOWN_VARIABLES); i++) {
            Variable variable = variables.get(i);
            text.append(' ')
                    .append(variable.name())
                    .append('=')
                    .append(variable.allowed().show(point[i], POINT_DIGITS));
        }
        return text + (point.length > SHOWN_VARIABLES ? " ..." : "");
    }

    @Override
    public void close() {
        end();
    }

    /** Shows the last line, which happens only once. */
    synchronized void end() {
        clock.shutdown();
        show();
        console.eraseLiveLine();
    }
}
