package dev.curvet.benchmarks.bench.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import dev.curvet.benchmarks.io.CsvWriter;
import dev.curvet.benchmarks.io.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Collects the iterations that the minimizer logs while it is open, as the rows of a CSV file. */
final class IterationTable extends AppenderBase<ILoggingEvent> implements AutoCloseable {
    private final CsvWriter rows =
            new CsvWriter("iteration", "evaluations", "phase", "model", "radius", "ratio", "value");
    private final Logger logger;
    private final @Nullable Level formerLevel;
    private final boolean formerlyAdditive;

    private IterationTable(Logger logger) {
        this.logger = logger;
        this.formerLevel = logger.getLevel();
        this.formerlyAdditive = logger.isAdditive();
    }

    static IterationTable open() {
        if (!(LoggerFactory.getLogger("dev.curvet.optimizer.Iterations") instanceof Logger logger)) {
            throw new InputException("--iterations needs Logback, but the class path has another back end for SLF4J");
        }
        System.clearProperty("curvet.iterations");
        IterationTable table = new IterationTable(logger);
        table.setContext(logger.getLoggerContext());
        table.start();
        // The console shows the iterations only if it would have anyway.
        logger.setAdditive(logger.isAdditive() && logger.isDebugEnabled());
        logger.setLevel(Level.DEBUG);
        logger.addAppender(table);
        return table;
    }

    @Override
    protected synchronized void append(ILoggingEvent event) {
        rows.row(Arrays.stream(event.getArgumentArray())
                .map(cell -> cell instanceof Double number && number.isNaN() ? "" : cell)
                .toArray());
    }

    synchronized void writeTo(Path file) throws IOException {
        rows.writeTo(file);
    }

    @Override
    public void close() {
        logger.detachAppender(this);
        logger.setLevel(formerLevel);
        logger.setAdditive(formerlyAdditive);
        stop();
    }
}
