package dev.curvet.optimizer.run;

import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.spi.SLF4JServiceProvider;

/** The loggers of all that a run has to say. They are asked for only when needed, since that may print SLF4J's notice. */
final class Logs {
    private static final boolean HAS_BACK_END = findBackEnd();

    private Logs() {}

    static Logger run() {
        return LoggerFactory.getLogger("dev.curvet.optimizer.Minimizer");
    }

    static Logger iterations() {
        return LoggerFactory.getLogger("dev.curvet.optimizer.Iterations");
    }

    /** Every run asks this, so SLF4J is left alone unless it has a back end that may be asked. */
    static boolean wantsIterations() {
        return !"false".equals(System.getProperty("curvet.iterations"))
                && HAS_BACK_END
                && iterations().isDebugEnabled();
    }

    /** Looks where SLF4J would, without starting it. */
    private static boolean findBackEnd() {
        try {
            return !System.getProperty("slf4j.provider", "").isEmpty()
                    || ServiceLoader.load(SLF4JServiceProvider.class, LoggerFactory.class.getClassLoader()).stream()
                            .findAny()
                            .isPresent();
        } catch (ServiceConfigurationError | NoClassDefFoundError e) {
            // The application has put SLF4J 1 in place of 2, or a provider is broken.
            return LoggerFactory.class.getResource("/org/slf4j/impl/StaticLoggerBinder.class") != null;
        }
    }
}
