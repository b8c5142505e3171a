package dev.curvet.benchmarks.tool.cli;

import dev.curvet.benchmarks.io.InputException;
import dev.curvet.optimizer.text.Numerals;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The values of options that describe a run. */
final class OptionValues {
    private static final String DECIMAL = "(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?";

    private OptionValues() {}

    /** Reads numbers between commas. An empty entry is NaN. */
    static double[] list(String option, String text) {
        return Arrays.stream(text.split(",", -1))
                .mapToDouble(entry -> number(option, entry.strip()))
                .toArray();
    }

    private static double number(String option, String entry) {
        OptionalDouble number = Numerals.read(entry);
        if (!entry.isEmpty() && Double.isNaN(number.orElse(Double.NaN))) {
            throw new InputException(
                    option + " holds \"" + entry + "\"; it takes numbers between commas, as in 1.5,-2e3");
        }
        return number.orElse(Double.NaN);
    }

    /** Gives the library an option's value, if there is one. A refusal names the option. */
    static <T> void pass(String option, Optional<T> value, Consumer<T> setter) {
        try {
            value.ifPresent(setter);
        } catch (IllegalArgumentException refusal) {
            throw new InputException(option + ": " + refusal.getMessage(), refusal);
        }
    }

    /** Reads a time in seconds, or with a unit. */
    static final class Time implements ITypeConverter<Duration> {
        private static final Pattern TIME = Pattern.compile("(" + DECIMAL + ") ?(|ms|s|m|min|h|d)");
        private static final Map<String, Double> NANOS =
                Map.of("", 1e9, "ms", 1e6, "s", 1e9, "m", 60e9, "min", 60e9, "h", 3600e9, "d", 86400e9);

        @Override
        public Duration convert(String text) {
            Matcher parts = TIME.matcher(text.toLowerCase(Locale.ROOT));
            double nanos =
                    parts.matches() ? Double.parseDouble(parts.group(1)) * NANOS.getOrDefault(parts.group(2), 0.0) : 0;
            if (nanos < 1) {
                throw new TypeConversionException(
                        "'" + text + "' is not a positive time, such as 600, 1.5s, 10m or 2h");
            }
            return Duration.ofNanos((long) nanos);
        }
    }
}
