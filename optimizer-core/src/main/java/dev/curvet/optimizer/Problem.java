package dev.curvet.optimizer;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.check.Checks;
import dev.curvet.optimizer.archive.SampleLog;
import dev.curvet.optimizer.domain.LinearConstraints;
import dev.curvet.optimizer.lattice.Grid;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.problem.Sense;
import dev.curvet.optimizer.problem.UserProblem;
import dev.curvet.optimizer.problem.Variables;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where to start, and what is known about the variables and the objective. Immutable. Its serialized form is for
 * transport within one version of Curvet, not for storage.
 */
public final class Problem implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] start;
    private final Bounds bounds;
    private final double @Nullable [] typicalSizes;
    private final List<Sample> earlier;
    private final double @Nullable [] sigmas;
    private final @Nullable Loss loss;
    private final LinearConstraints linear;
    private final Bounds limits;
    private final Variables variables;

    private Problem(
            double[] start,
            Bounds bounds,
            double @Nullable [] typicalSizes,
            List<Sample> earlier,
            double @Nullable [] sigmas,
            @Nullable Loss loss,
            LinearConstraints linear,
            Bounds limits,
            Variables variables) {
        this.start = start;
        this.bounds = bounds;
        this.typicalSizes = typicalSizes;
        this.earlier = earlier;
        this.sigmas = sigmas;
        this.loss = loss;
        this.linear = linear;
        this.limits = limits;
        this.variables = variables;
    }

    /**
     * {@return a problem without bounds}
     *
     * @param start the first point to evaluate, of one or more finite entries
     */
    public static Problem startingAt(double[] start) {
        double[] copy = Checks.finite("start", start);
        return new Problem(
                copy,
                Bounds.none(copy.length),
                null,
                List.of(),
                null,
                null,
                LinearConstraints.NONE,
                Bounds.none(0),
                Variables.PLAIN);
    }

    /**
     * {@return this problem in a box, which no evaluation leaves} Equal bounds fix a variable. A start outside the box
     * is moved to the nearest point inside, with a logged warning.
     *
     * @param lower the least value of each variable, or negative infinity
     * @param upper the greatest value of each variable, or positive infinity
     */
    public Problem withBounds(double[] lower, double[] upper) {
        requireLength("lower", Objects.requireNonNull(lower, "lower is null").length);
        requireLength("upper", Objects.requireNonNull(upper, "upper is null").length);
        return withBounds(withNameInRefusal(() -> Bounds.of(lower, upper)));
    }

    /**
     * {@return this problem in a box} It is the same as {@link #withBounds(double[], double[])}.
     *
     * @param bounds the box
     */
    public Problem withBounds(Bounds bounds) {
        requireLength("bounds", Objects.requireNonNull(bounds, "bounds is null").dimension());
        return new Problem(start, bounds, typicalSizes, earlier, sigmas, loss, linear, limits, variables);
    }

    /**
     * {@return this problem with a scale for each variable} Without one, the scale comes from the start and the box,
     * so it helps most where a variable starts at zero.
     *
     * @param typicalSizes the order of magnitude of each variable, positive and finite
     */
    public Problem withTypicalSizes(double[] typicalSizes) {
        requireLength("typicalSizes", Objects.requireNonNull(typicalSizes, "typicalSizes is null").length);
        return new Problem(
                start,
                bounds,
                withNameInRefusal(() -> Checks.positive("typicalSizes", typicalSizes)),
                earlier,
                sigmas,
                loss,
                linear,
                limits,
                variables);
    }

    /**
     * {@return this problem with evaluations that are already paid for, in place of any given before} The model uses
     * them where they serve, and the best of them may be the result. They do not count in the budget or appear in the
     * history. Those outside the bounds or the linear constraints are ignored. A fit or a run with black-box
     * constraints needs their {@linkplain Sample#ofOutputs outputs}.
     *
     * @param evaluations evaluations of the same objective, such as a {@linkplain Result#history() history}
     */
    public Problem withEarlierEvaluations(List<Sample> evaluations) {
        SampleLog copy = new SampleLog();
        for (Sample sample : Objects.requireNonNull(evaluations, "evaluations is null")) {
            String name = "evaluations[" + copy.size() + "]";
            double[] point = Objects.requireNonNull(sample, name + " is null").point();
            requireLength(name, point.length);
            copy.append(sample);
        }
        return new Problem(start, bounds, typicalSizes, copy, sigmas, loss, linear, limits, variables);
    }

    /**
     * {@return this problem with each residual's known standard deviation} A {@linkplain Minimizer#fit fit} divides each
     * residual by its own, and does not rescale the standard errors of least squares.
     *
     * @param sigmas a positive number for each residual; infinity leaves that residual out
     */
    public Problem withSigmas(double[] sigmas) {
        double[] copy = Objects.requireNonNull(sigmas, "sigmas is null").clone();
        for (int i = 0; i < copy.length; i++) {
            Checks.require(copy[i] >= Double.MIN_NORMAL, "sigmas[" + i + "]", copy[i], "positive");
        }
        if (Arrays.stream(copy).noneMatch(Double::isFinite)) {
            throw new IllegalArgumentException("sigmas has no finite entry, which leaves nothing to fit");
        }
        return new Problem(start, bounds, typicalSizes, earlier, copy, loss, linear, limits, variables);
    }

    /**
     * {@return this problem with the loss by which a {@linkplain Minimizer#fit fit} adds up its residuals}
     *
     * @param loss the loss, in place of {@link Loss#squares}
     */
    public Problem withLoss(Loss loss) {
        return new Problem(
                start,
                bounds,
                typicalSizes,
                earlier,
                sigmas,
                Objects.requireNonNull(loss, "loss is null"),
                linear,
                limits,
                variables);
    }

    /**
     * {@return this problem with {@code lower <= rows x <= upper}, in place of any linear constraints given before} Like
     * the bounds, they hold at every evaluation, though only to rounding. A start outside is moved to the nearest point
     * inside, with a logged warning. Rows that contradict each other are refused when a run begins.
     *
     * @param rows for each constraint, a finite coefficient for each variable
     * @param lower the least value of each row, or negative infinity
     * @param upper the greatest value of each row, or positive infinity; equal to the least for an equality
     */
    public Problem withLinearConstraints(double[][] rows, double[] lower, double[] upper) {
        double[][] copy = new double[Objects.requireNonNull(rows, "rows is null").length][];
        Arrays.setAll(copy, j -> Checks.finite("rows[" + j + "]", rows[j], start.length));
        Checks.requireLength("lower", lower, rows.length);
        Checks.requireLength("upper", upper, rows.length);
        return new Problem(
                start,
                bounds,
                typicalSizes,
                earlier,
                sigmas,
                loss,
                new LinearConstraints(copy, Bounds.of(lower, upper)),
                limits,
                variables);
    }

    /**
     * {@return this problem with limits on the function's last outputs, in place of any given before} They are for
     * {@link Minimizer#minimizeConstrained} and {@link Minimizer#fit}, and may be violated on the way.
     *
     * @param lower the least value of each of those outputs, or negative infinity
     * @param upper the greatest value of each, or positive infinity; equal to the least for an equality
     */
    public Problem withConstraints(double[] lower, double[] upper) {
        return new Problem(
                start, bounds, typicalSizes, earlier, sigmas, loss, linear, Bounds.of(lower, upper), variables);
    }

    /**
     * {@return this problem with a name for each variable} Summaries, messages and {@linkplain Result#toJson JSON} then
     * use the names. They change no point, and a journal does not record them.
     *
     * @param names distinct names, none of them blank
     */
    public Problem withNames(String... names) {
        requireLength("names", Objects.requireNonNull(names, "names is null").length);
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < names.length; i++) {
            String name = Objects.requireNonNull(names[i], "names[" + i + "] is null");
            if (name.isBlank() || !seen.add(name)) {
                throw new IllegalArgumentException(
                        "names[" + i + "] is " + (name.isBlank() ? "blank" : "a second '" + name + "'"));
            }
        }
        return with(variables.withNames(List.of(names)));
    }

    /**
     * {@return this problem with some variables on a log scale, in place of any given before} Each stays positive and
     * moves by factors, which suits one that may span decades. Points, bounds, errors and journals stay in your units. One
     * that a linear constraint involves stays positive too, but moves by sums as the constraint does.
     *
     * @param indices the variables, from 0, each with a positive start
     */
    public Problem withLogScale(int... indices) {
        requireIndices(indices);
        for (int i : indices) {
            Checks.require(start[i] > 0, variables.entry("start", i), start[i], "positive on a log scale");
        }
        return with(variables.withLogScale(
                Arrays.stream(indices).distinct().sorted().boxed().toList()));
    }

    /**
     * {@return this problem with some variables that take only whole values} Variables that were made discrete before
     * stay so.
     *
     * <p>The function is never called at a value that is not allowed, nor twice at one point. A start that is not allowed
     * is moved to the nearest that is, with a logged warning. Bounds that leave no value are refused when a run begins.
     * All this holds for steps, lists and categories too.
     *
     * @param indices the variables, from 0
     */
    public Problem withIntegers(int... indices) {
        requireIndices(indices);
        return with(variables.withGrid(Grid.INTEGERS, indices));
    }

    /**
     * {@return this problem with a variable that takes only the multiples of a step} Each is the double nearest its
     * decimal, so three steps of 0.1 are 0.3. They count from 0, whatever the start and the bounds.
     *
     * @param index the variable, from 0
     * @param step from 1e-290 to 1e290
     * @see #withIntegers
     */
    public Problem withStep(int index, double step) {
        requireIndex("index", index);
        Checks.require(step >= 1e-290 && step <= 1e290, "step", step, "positive, from 1e-290 to 1e290");
        return with(variables.withGrid(Grid.ofStep(step), index));
    }

    /**
     * {@return this problem with a variable that takes only some listed values} The function receives the value itself.
     * Bounds leave out the values beyond them.
     *
     * @param index the variable, from 0
     * @param values one or more distinct finite numbers, in any order; the next in size are neighbours
     * @see #withIntegers
     */
    public Problem withValues(int index, double[] values) {
        requireIndex("index", index);
        double[] rising = Arrays.stream(Checks.finite("values", values))
                .map(value -> value + 0.0)
                .sorted()
                .toArray();
        for (int k = 1; k < rising.length; k++) {
            if (rising[k] == rising[k - 1]) {
                throw new IllegalArgumentException("values has " + rising[k] + " twice");
            }
        }
        return with(variables.withGrid(Grid.ofValues(rising), index));
    }

    /**
     * {@return this problem with a variable that chooses among some categories, which have no order} The function
     * receives the number of the category, from 0. The variable can have no term in a linear constraint.
     *
     * @param index the variable, from 0
     * @param count how many categories there are, from 1 to 1000
     * @see #withIntegers
     */
    public Problem withCategories(int index, int count) {
        requireIndex("index", index);
        Checks.between("count", count, 1, Grid.MOST_CATEGORIES);
        return with(variables.withGrid(Grid.ofCategories(count), index));
    }

    private void requireIndices(int[] indices) {
        Objects.requireNonNull(indices, "indices is null");
        for (int k = 0; k < indices.length; k++) {
            requireIndex("indices[" + k + "]", indices[k]);
        }
    }

    private void requireIndex(String name, int index) {
        Checks.require(index >= 0 && index < start.length, name, index, "from 0 to " + (start.length - 1));
    }

    /** Checks arrays that have an entry for each variable, and names the variable of the first entry that is refused. */
    private <T> T withNameInRefusal(Supplier<T> check) {
        try {
            return check.get();
        } catch (IllegalArgumentException refusal) {
            Matcher entry = Pattern.compile("(\\w+)\\[(\\d+)]").matcher(String.valueOf(refusal.getMessage()));
            if (!variables.isNamed() || !entry.find()) {
                throw refusal;
            }
            String named = variables.entry(entry.group(1), Integer.parseInt(entry.group(2)));
            throw new IllegalArgumentException(entry.replaceFirst(Matcher.quoteReplacement(named)), refusal);
        }
    }

    private Problem with(Variables changed) {
        return new Problem(start, bounds, typicalSizes, earlier, sigmas, loss, linear, limits, changed);
    }

    /** {@return a copy of the start, as it was given} */
    public double[] start() {
        return start.clone();
    }

    /** {@return the box, whose sides are infinite if none was given} */
    public Bounds bounds() {
        return bounds;
    }

    UserProblem asFit() {
        Scalarization goal =
                new Scalarization(Sense.MINIMIZE, (loss == null ? Loss.squares() : loss).function(), sigmas);
        return new UserProblem(
                start, variables.keepPositive(bounds), typicalSizes, earlier, goal, linear, limits, variables, true);
    }

    UserProblem asOptimization(Sense sense, boolean hasOutputs) {
        if (sigmas != null || loss != null) {
            throw new IllegalArgumentException("problem has sigmas or a loss, which only a fit can use");
        }
        if (!hasOutputs && limits.dimension() > 0) {
            throw new IllegalArgumentException(
                    "problem has black-box constraints, which an objective of one value cannot give; use minimizeConstrained or maximizeConstrained");
        }
        return new UserProblem(
                start,
                variables.keepPositive(bounds),
                typicalSizes,
                earlier,
                Scalarization.of(sense),
                linear,
                limits,
                variables,
                hasOutputs);
    }

    private void requireLength(String name, int length) {
        if (length != start.length) {
            throw new IllegalArgumentException(name + " has " + length + " entries but start has " + start.length);
        }
    }
}
