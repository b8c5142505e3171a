package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Models;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

/** The debug log describes each iteration, and changes none. */
class IterationLogTest {
    private final Logger logger = (Logger) LoggerFactory.getLogger("dev.curvet.optimizer.Iterations");
    private final ListAppender<ILoggingEvent> events = new ListAppender<>();

    @BeforeEach
    void listen() {
        events.start();
        logger.addAppender(events);
        logger.setAdditive(false);
        logger.setLevel(Level.DEBUG);
    }

    @AfterEach
    void restore() {
        logger.detachAppender(events);
        logger.setAdditive(true);
        logger.setLevel(null);
    }

    private static Result climb() {
        return Minimizer.builder()
                .model(Models.gcsh())
                .build()
                .maximize(x -> 7 - Math.pow(x[0] - 30, 2) - Math.pow(x[1] - x[0], 2), new double[] {1, 2});
    }

    @Test
    void eachLineAgreesWithTheHistoryInTheUsersSign() {
        Result result = climb();
        List<Object[]> rows =
                events.list.stream().map(ILoggingEvent::getArgumentArray).toList();
        assertThat(events.list.get(0).getFormattedMessage())
                .matches("iteration=1 evaluations=\\d+ phase=descend model=gcsh radius=\\S+ ratio=NaN value=\\S+");
        assertThat(rows).extracting(row -> row[2]).containsSubsequence("descend", "step", "check", "look", "end");
        for (Object[] row : rows) {
            assertThat((Double) row[4]).isPositive();
            assertThat(result.history().subList(0, ((Long) row[1]).intValue()))
                    .extracting(Sample::value)
                    .contains((Double) row[6]);
        }
        // The model of a quadratic is exact.
        Object[] step =
                rows.stream().filter(row -> row[2].equals("step")).findFirst().orElseThrow();
        assertThat((Double) step[5]).isCloseTo(1, within(1e-3));
    }

    @Test
    void thePointsAreTheSameWithoutIt() {
        Result logged = climb();
        events.list.clear();
        logger.setLevel(Level.INFO);
        assertThat(climb().history()).usingRecursiveComparison().isEqualTo(logged.history());
        assertThat(events.list).isEmpty();
    }
}
