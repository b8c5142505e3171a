package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.benchmarks.io.Heading;
import dev.curvet.optimizer.text.DecimalMark;
import dev.curvet.optimizer.text.Numerals;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The columns of a table of variables that make some of them discrete. */
final class DiscreteColumns {
    private static final Pattern INTEGER = Pattern.compile("(?i)int(eger)?s?|whole( numbers?)?");
    private static final Pattern BINARY = Pattern.compile("(?i)bin(ary)?|bool(ean)?");
    private static final Pattern REAL = Pattern.compile("(?i)real|float|double|continuous|any");

    /** These leave it to another column to say which values there are. */
    private static final Pattern DISCRETE = Pattern.compile("(?i)discrete|categor(y|ical)|choice|list|step(ped)?");

    private static final Pattern STEP = Pattern.compile("(?i)(?:steps?|multiples)(?: of)?[ :=]+([-+\\d.,][^\\s|;]*)");
    private static final Pattern YES = Pattern.compile("(?i)yes|y|true|t|x|1([.,]0*)?");
    private static final Pattern NO = Pattern.compile("(?i)no|n|false|f|0([.,]0*)?");

    /** The first of these that a list holds separates its entries. */
    private static final List<Pattern> SEPARATORS =
            Stream.of("\\|", ";", ",\\s", "\\s", ",").map(Pattern::compile).toList();

    /** The library takes no more. */
    private static final int MOST_CATEGORIES = 1000;

    private static final String OR_IGNORE = "If the column means something else, name it in --ignore-columns.";

    /** A start is a multiple of a step if it misses one by less than this share of the step. */
    private static final double NEARLY_WHOLE = 1e-6;

    /** The columns that have made some variable discrete. */
    private final Set<Heading> used = new LinkedHashSet<>();

    private final Optional<Heading> values;
    private final Optional<Heading> step;
    private final Optional<Heading> categories;
    private final Optional<Heading> integer;
    private final Optional<Heading> type;

    /** Takes the columns. One headed type may be about anything, so it counts only if it calls some variable discrete. */
    DiscreteColumns(CsvTable table, Columns columns) {
        values = columns.claim("(allowed|permitted|listed|discrete)?values|allowed|list|choices|levels");
        step = columns.claim("steps?|stepsize|increment");
        categories = columns.claim("categories");
        integer = columns.claim("(is)?(int|integer)s?");
        type = columns
                .rest(heading -> Columns.letters(heading.name()).matches("(variable|var|data)?(type|kind)")
                        && table.rows().stream().filter(row -> row.has(heading)).anyMatch(row -> Stream.of(
                                        INTEGER, BINARY, DISCRETE)
                                .anyMatch(
                                        word -> word.matcher(row.text(heading)).matches())))
                .stream()
                .findFirst()
                .map(columns::take);
    }

    /** Returns the columns whose numbers must be in the start's unit. */
    Stream<Heading> numeric() {
        return Stream.of(values, step).flatMap(Optional::stream);
    }

    AllowedValues read(CsvTable.Row row) {
        List<AllowedValues> said = Stream.of(
                        read(row, values, DiscreteColumns::values),
                        read(row, step, DiscreteColumns::step),
                        read(row, categories, (same, column) -> named(row, column, entries(row, column))),
                        read(row, integer, DiscreteColumns::flag),
                        read(row, type, DiscreteColumns::type))
                .filter(AllowedValues::isDiscrete)
                .distinct()
                .toList();
        List<AllowedValues> narrower = said.stream()
                .filter(one -> !one.equals(AllowedValues.integers())
                        || said.stream().allMatch(one::equals)
                        || !said.stream().allMatch(AllowedValues::areWhole))
                .toList();
        if (narrower.size() > 1) {
            throw row.fault(
                    "its columns allow different values; give only one of integer, a step, a list and categories");
        }
        type.filter(column -> narrower.isEmpty()
                        && row.has(column)
                        && DISCRETE.matcher(row.text(column)).matches())
                .ifPresent(column -> {
                    throw row.fault(column + " is \"" + row.text(column)
                            + "\", but no column headed values, step or categories says which");
                });
        return narrower.isEmpty() ? AllowedValues.any() : narrower.get(0);
    }

    /** Says which columns have made variables discrete, since a table may have such a heading for another purpose. */
    Optional<String> remark() {
        return used.isEmpty()
                ? Optional.empty()
                : Optional.of("Some variables are discrete, by the column" + (used.size() > 1 ? "s " : " ")
                        + Heading.listed(List.copyOf(used)) + ". " + OR_IGNORE);
    }

    private AllowedValues read(
            CsvTable.Row row, Optional<Heading> column, BiFunction<CsvTable.Row, Heading, AllowedValues> reader) {
        AllowedValues allowed = column.filter(heading -> !row.isMissing(heading))
                .map(heading -> reader.apply(row, heading))
                .orElse(AllowedValues.any());
        column.filter(heading -> allowed.isDiscrete()).ifPresent(used::add);
        return allowed;
    }

    /** Many tables hold a search's first step under this heading, and there the start need be no multiple of it. */
    private static AllowedValues step(CsvTable.Row row, Heading column) {
        AllowedValues allowed = multiples(row, column, row.number(column));
        double steps = row.number("start") / row.number(column);
        if (allowed.isDiscrete() && Math.abs(steps - Math.rint(steps)) > NEARLY_WHOLE + 4 * Math.ulp(steps)) {
            throw row.fault("the start " + row.text("start") + " is no multiple of " + row.text(column)
                    + ", to which the column " + column + " would keep it. " + OR_IGNORE);
        }
        return allowed;
    }

    private static AllowedValues flag(CsvTable.Row row, Heading column) {
        String word = row.text(column);
        if (!YES.matcher(word).matches() && !NO.matcher(word).matches()) {
            throw row.fault("the column " + column + " holds \"" + word + "\"; it takes yes or no");
        }
        return YES.matcher(word).matches() ? AllowedValues.integers() : AllowedValues.any();
    }

    private static AllowedValues type(CsvTable.Row row, Heading column) {
        String word = row.text(column);
        return DISCRETE.matcher(word).matches()
                ? AllowedValues.any()
                : keyword(word)
                        .orElseThrow(() -> row.fault(
                                "the column " + column + " holds \"" + word + "\"; it takes real, integer or binary"));
    }

    private static Optional<AllowedValues> keyword(String word) {
        if (BINARY.matcher(word).matches()) {
            return Optional.of(new AllowedValues.Listed(List.of(0.0, 1.0)));
        }
        return INTEGER.matcher(word).matches()
                ? Optional.of(AllowedValues.integers())
                : Optional.of(AllowedValues.any())
                        .filter(any -> REAL.matcher(word).matches());
    }

    /** A step of 0 is how some tables write that there is none. */
    private static AllowedValues multiples(CsvTable.Row row, Heading column, double step) {
        if (step != 0 && !(step >= 1e-290 && step <= 1e290)) {
            throw row.fault(column + " holds \"" + row.text(column) + "\"; a step must be a positive number");
        }
        return step == 0 ? AllowedValues.any() : new AllowedValues.Multiples(step);
    }

    private static AllowedValues values(CsvTable.Row row, Heading column) {
        String text = row.text(column);
        Optional<AllowedValues> word = keyword(text);
        Matcher stepped = STEP.matcher(text);
        if (word.isPresent() || stepped.matches()) {
            return word.orElseGet(() ->
                    multiples(row, column, number(row, column, stepped.group(1)).orElse(Double.NaN)));
        }
        List<String> entries = entries(row, column);
        List<Double> numbers = entries.stream()
                .flatMap(entry -> number(row, column, entry).stream().boxed())
                .toList();
        if (entries.size() > 1 && entries.stream().allMatch(entry -> Character.isLetter(entry.codePointAt(0)))) {
            return named(row, column, entries);
        }
        if (entries.size() == 1
                || numbers.size() < entries.size()
                || !numbers.stream().allMatch(Double::isFinite)) {
            throw row.fault(
                    column + " holds \"" + text + "\"; it takes integer, a step as in step 0.1, two or more numbers"
                            + " as in 15|20|25, or names as in steel|brass. Names that begin with a digit need a column categories. "
                            + OR_IGNORE);
        }
        if (numbers.size() == 2 && !text.contains("|") && !numbers.contains(row.number("start"))) {
            throw row.fault(column + " \"" + text + "\" may be a range or a list; give a range as lower and upper,"
                    + " or separate a list's entries with |");
        }
        requireDistinct(row, column, numbers);
        return new AllowedValues.Listed(numbers);
    }

    private static AllowedValues named(CsvTable.Row row, Heading column, List<String> names) {
        requireDistinct(row, column, names);
        if (names.size() == 1) {
            throw row.fault(column + " holds \"" + row.text(column)
                    + "\"; it takes two or more names, as in steel|brass. " + OR_IGNORE);
        }
        if (names.size() > MOST_CATEGORIES) {
            throw row.fault(column + " has " + names.size() + " categories; there may be " + MOST_CATEGORIES);
        }
        return new AllowedValues.Named(names);
    }

    private static void requireDistinct(CsvTable.Row row, Heading column, List<?> entries) {
        Set<Object> seen = new HashSet<>();
        entries.stream().filter(entry -> !seen.add(entry)).findFirst().ifPresent(entry -> {
            throw row.fault(column + " has " + entry + " twice");
        });
    }

    private static List<String> entries(CsvTable.Row row, Heading column) {
        String text = row.text(column).replaceFirst("^[\\[{(]\\s*(.*?)\\s*[\\]})]$", "$1");
        if (text.matches("[-+]?\\d+,\\d+")) {
            throw row.fault(column + " \"" + text + "\" may be one number or two; separate a list's entries with |");
        }
        List<String> entries = SEPARATORS.stream()
                .filter(separator -> separator.matcher(text).find())
                .findFirst()
                .map(separator -> Arrays.stream(separator.split(text)))
                .orElseGet(() -> Stream.of(text))
                .map(entry -> entry.strip().replaceFirst("^(['\"])(.*)\\1$", "$2"))
                .filter(entry -> !entry.isEmpty())
                .toList();
        if (entries.isEmpty()) {
            throw row.fault(column + " holds a list without entries");
        }
        return entries;
    }

    /** Within a list a point is always a decimal point, and so is a comma unless it may as well separate thousands. */
    private static OptionalDouble number(CsvTable.Row row, Heading column, String entry) {
        if (entry.contains(",") && DecimalMark.readsEitherWay(entry)) {
            throw row.fault(
                    column + " \"" + entry + "\" may hold a thousands separator; write it with a point or none");
        }
        return Numerals.read(entry.replace(',', '.'));
    }
}
