package dev.curvet.optimizer;

import static dev.curvet.optimizer.Spy.BOWL;
import static dev.curvet.optimizer.Spy.VALLEY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.within;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Models;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class InputTest {
    private final Minimizer minimizer = Minimizer.create();
    private final Spy spy = new Spy(BOWL);

    @Test
    void aBadProblemIsRefusedByArgumentAndIndex() {
        refuses("start[1]", () -> minimizer.minimize(spy, new double[] {0, Double.NaN}));
        refuses("start is empty", () -> minimizer.minimize(spy, new double[0]));
        refuses("lower has 1", () -> VALLEY.withBounds(new double[1], new double[2]));
        refuses("upper has 3", () -> VALLEY.withBounds(new double[2], new double[3]));
        refuses("lower[1]", () -> VALLEY.withBounds(new double[] {0, 2}, new double[] {1, 1}));
        refuses("typicalSizes[1]", () -> VALLEY.withTypicalSizes(new double[] {1, 0}));
        refuses("typicalSizes has 1", () -> VALLEY.withTypicalSizes(new double[] {1}));
        refuses("evaluations[0]", () -> VALLEY.withEarlierEvaluations(List.of(Sample.of(new double[3], 0))));
        assertThat(spy.calls()).isEmpty();
    }

    @Test
    void aBadOptionIsRefusedByName() {
        Minimizer.Builder builder = Minimizer.builder();
        refuses("maxEvaluations is 0", () -> builder.maxEvaluations(0));
        refuses("batchSize is 0", () -> builder.batchSize(0));
        refuses("historyLimit is -1", () -> builder.historyLimit(-1));
        refuses("targetValue is NaN", () -> builder.targetValue(Double.NaN));
        refuses("tolerance is 0.0", () -> builder.tolerance(0));
        refuses("tolerance is NaN", () -> builder.tolerance(Double.NaN));
        refuses("absoluteNoise is -1.0", () -> builder.absoluteNoise(-1));
        refuses("relativeNoise is Infinity", () -> builder.relativeNoise(Double.POSITIVE_INFINITY));
        refuses("timeLimit", () -> builder.timeLimit(Duration.ZERO));
        refuses("evaluationTimeout", () -> builder.evaluationTimeout(Duration.ofSeconds(-1)));
    }

    @Test
    void nullIsRefusedByName() {
        refusesNull("objective", () -> minimizer.minimize(null, VALLEY));
        refusesNull("problem", () -> minimizer.start(null));
        refusesNull("start", () -> Problem.startingAt(null));
        refusesNull("upper", () -> VALLEY.withBounds(new double[2], null));
        refusesNull("evaluations[0]", () -> VALLEY.withEarlierEvaluations(Arrays.asList(new Sample[1])));
        refusesNull("executor", () -> Minimizer.builder().executor(null));
        refusesNull("journal", () -> Minimizer.builder().journal(null));
    }

    @Test
    void tooManyVariablesAreRefusedWithTheLimit() {
        refuses("at most 2000", () -> minimizer.minimize(spy, new double[2001]));
        ModelFactory model = Models.gcsh();
        refuses(
                "the " + model.name() + " model supports at most " + model.maxDimension(),
                () -> Minimizer.builder().model(model).build().minimize(spy, new double[model.maxDimension() + 1]));
        assertThat(spy.calls()).isEmpty();
    }

    @Test
    void anOptimalStartNearABoundIsEvaluatedFirstAndReturned() {
        double[] start = {0.01, 0.5};
        Spy offset = new Spy(x -> (x[0] - 0.01) * (x[0] - 0.01) + (x[1] - 0.5) * (x[1] - 0.5));

        Result result =
                minimizer.minimize(offset, Problem.startingAt(start).withBounds(new double[2], new double[] {1, 1}));

        assertThat(offset.calls().get(0).point()).containsExactly(start);
        assertThat(result.point()).containsExactly(start);
    }

    @Test
    void aStartOutsideTheBoxIsClippedWithAWarning() {
        Logger logger = (Logger) LoggerFactory.getLogger(Minimizer.class);
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        logger.addAppender(log);

        Result result = minimizer.minimize(
                spy, Problem.startingAt(new double[] {-4, 0.5}).withBounds(new double[2], new double[] {3, 3}));

        logger.detachAppender(log);
        assertThat(spy.calls().get(0).point()).containsExactly(0, 0.5);
        assertThat(result.point()).containsExactly(new double[] {1, 2}, within(1e-6));
        assertThat(log.list)
                .filteredOn(event -> event.getLevel().equals(Level.WARN))
                .singleElement()
                .satisfies(event -> assertThat(event.getFormattedMessage()).contains("start[0]"));
    }

    @Test
    void aFixedVariableKeepsItsValue() {
        Spy coupled = new Spy(x -> BOWL.value(x) + (x[2] - x[0]) * (x[2] - x[0]));
        double far = Double.POSITIVE_INFINITY;
        Problem problem = Problem.startingAt(new double[] {0, 0, 3})
                .withBounds(new double[] {-far, -far, 3}, new double[] {far, far, 3})
                .withTypicalSizes(new double[] {1, 1, 1});

        Result result = minimizer.minimize(coupled, problem);

        assertThat(result.point()).containsExactly(new double[] {2, 2, 3}, within(1e-6));
        assertThat(result.value()).isCloseTo(2, within(1e-10));
        assertThat(coupled.calls()).allMatch(call -> call.point()[2] == 3);
    }

    @Test
    void withEveryVariableFixedThereIsOneCall() {
        double[] corner = {3, 4};
        Problem fixed = VALLEY.withBounds(corner, corner);

        Result result = minimizer.minimize(spy, fixed);

        assertThat(spy.calls()).containsExactly(Sample.of(corner, 8));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.value()).isEqualTo(8);
        assertThat(minimizer.minimize(x -> Double.NaN, fixed).status()).isEqualTo(Status.NO_FINITE_VALUE);
    }

    @Test
    void aVeryNarrowBoxGivesNoNan() {
        Problem narrow =
                Problem.startingAt(new double[2]).withBounds(new double[] {-1e-300, -5}, new double[] {1e-300, 5});

        Result result = minimizer.minimize(spy, narrow);

        assertThat(spy.calls()).allMatch(call -> narrow.bounds().contains(call.point()));
        assertThat(result.point()).containsExactly(new double[] {0, 2}, within(1e-6));
    }

    private static void refuses(String words, ThrowingCallable call) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(words);
    }

    private static void refusesNull(String name, ThrowingCallable call) {
        assertThatNullPointerException().isThrownBy(call).withMessage(name + " is null");
    }
}
