package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.curvet.hessian.VectorObjective;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class NamesTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double[] RATES = {3.1, 4.9, 7.2, 8.8, 11.3, 12.8};
    private static final Problem TWO = Problem.startingAt(new double[] {0, 5}).withNames("gain", "width");

    private final Minimizer minimizer = Minimizer.create();

    @Test
    void aFitsSummaryNamesItsEstimatesAndTellsAFixedOneFromOneAtABound() {
        VectorObjective residuals = p -> IntStream.range(0, RATES.length)
                .mapToDouble(t -> p[0] + p[1] * (t + 10) + p[2] * t * t + p[3] * t * t * t - RATES[t])
                .toArray();
        Problem plain = Problem.startingAt(new double[] {1, 1, 0, 1})
                .withBounds(new double[] {-INFINITY, -INFINITY, 0, 0.01}, new double[] {INFINITY, INFINITY, 0, 2});

        Result named = minimizer.fit(residuals, plain.withNames("offset", "slope", "bend", "twist"));
        Result unnamed = minimizer.fit(residuals, plain);

        Spy.assertSameRun(named, unnamed);
        assertThat(named.toString())
                .containsPattern("slope = \\S+ \\+- ")
                .containsPattern("bend = \\S+, fixed")
                .containsPattern("twist = \\S+, at a bound")
                .contains("[offset = ", "offset and slope: -0.9")
                .doesNotContain("x[");
        assertThat(unnamed.toString()).containsPattern("x\\[2] = \\S+, fixed").contains("x[0] and x[1]: -0.9");
    }

    @Test
    void variablesThatAreIdleRunOffOrLieAtAKinkAreNamed() {
        Result idle = minimizer.minimize(x -> Math.cosh(x[0] - 1), TWO);
        Result away = minimizer.minimize(x -> Math.pow(x[0] - 1, 2) - x[1], TWO);
        Result kinked = Minimizer.builder()
                .curvature(true)
                .build()
                .minimize(x -> Math.pow(x[0] - 1, 2) + Math.abs(x[1] - 2), TWO);
        Result flat = minimizer.fit(p -> new double[] {p[0] + p[1] - 1, p[0] + p[1] - 2, p[0] + p[1]}, TWO);

        assertThat(idle.toString()).containsPattern("no effect +width");
        assertThat(away.reason()).endsWith("Running off: width.");
        assertThat(kinked.toString()).containsPattern("at a kink +width");
        assertThat(flat.toString()).containsPattern("flat along +\\[gain = -?0.707, width = -?0.707]");
    }

    @Test
    void activeBoundsAreNamed() {
        Problem problem = TWO.withBounds(new double[] {2, 5}, new double[] {3, 5})
                .withConstraints(new double[] {-INFINITY}, new double[] {100});

        Result result = minimizer.minimizeConstrained(x -> new double[] {x[0] * x[0], x[0] + x[1]}, problem);

        assertThat(result.activeConstraints())
                .map(ActiveConstraint::toString)
                .satisfiesExactly(
                        gain -> assertThat(gain).startsWith("gain at its lower limit"),
                        width -> assertThat(width).isEqualTo("width, fixed"));
    }

    @Test
    void refusalsNameTheVariable() {
        Problem contradictory = TWO.withBounds(new double[] {-9, 0}, new double[] {9, 1})
                .withLinearConstraints(new double[][] {{0, 1}}, new double[] {2}, new double[] {3});

        assertThatIllegalArgumentException()
                .isThrownBy(() -> TWO.withBounds(new double[] {0, 2}, new double[] {1, 1}))
                .withMessage("lower[1] (width) = 2.0 is above upper[1] = 1.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TWO.withNames("$1", "b").withTypicalSizes(new double[] {0, 1}))
                .withMessageStartingWith("typicalSizes[0] ($1) is 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> minimizer.minimize(Spy.BOWL, contradictory))
                .withMessageEndingWith("within the bounds of width");
    }

    @Test
    void theWarningOfAMovedStartNamesTheVariable() {
        Logger logger = (Logger) LoggerFactory.getLogger(Minimizer.class);
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        logger.addAppender(log);

        minimizer.start(TWO.withBounds(new double[2], new double[] {3, 3})).close();

        logger.detachAppender(log);
        assertThat(log.list).anyMatch(event -> event.getFormattedMessage().contains("start[1] (width), from 5.0"));
    }

    @Test
    void namesAreCheckedCopiedAndKeptOnOneLine() {
        String[] names = {"two\nlines", "b"};
        Problem problem = TWO.withNames(names);
        names[1] = "changed";

        assertThat(minimizer.minimize(Spy.BOWL, problem).toString()).contains("[two lines = ", ", b = ");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TWO.withNames("a"))
                .withMessageContaining("names has 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TWO.withNames("a", " "))
                .withMessage("names[1] is blank");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TWO.withNames("a", "a"))
                .withMessageContaining("a second 'a'");
        assertThatNullPointerException()
                .isThrownBy(() -> TWO.withNames("a", null))
                .withMessage("names[1] is null");
    }
}
