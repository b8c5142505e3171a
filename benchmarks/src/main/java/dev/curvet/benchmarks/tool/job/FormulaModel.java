package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.formula.ArithmeticExpression;
import dev.curvet.benchmarks.formula.ModelEquation;
import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.benchmarks.io.Heading;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.hessian.VectorObjective;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A formula, with its names sorted into columns of the data and variables. */
public final class FormulaModel {
    private static final Pattern WORD = Pattern.compile("(?<=[{`])[^{}`]+(?=[}`])|[\\p{L}_][\\p{L}\\p{N}_.]*");

    private final String text;
    private final DataRequest request;
    private final DataTable data;
    private final List<String> declared;
    private final ArithmeticExpression model;
    private final Map<String, Heading> predictors = new LinkedHashMap<>();
    private final Observations observations;

    /**
     * Reads the formula and its data.
     *
     * @param declared names that the user has given to variables, which are then no columns
     */
    public FormulaModel(String text, DataRequest request, List<String> declared, Consumer<String> remarks)
            throws IOException {
        this.text = Names.oneLine(text);
        this.request = request;
        this.declared = declared;
        Set<String> likely = new HashSet<>(request.observed().stream().toList());
        WORD.matcher(this.text).results().forEach(word -> likely.add(word.group()));
        declared.forEach(likely::remove);
        this.data = new DataTable(request, likely, remarks);
        ModelEquation equation = parse(text);
        this.model = equation.model();
        List<Heading> responses =
                equation.response().map(this::responseColumns).orElseGet(() -> List.of(data.observedColumn()));
        findPredictors(responses);
        requireVariables();
        ToDoubleFunction<CsvTable.Row> observed = row -> equation.response()
                .map(response -> observed(response, responses, row))
                .orElseGet(() -> row.number(responses.get(0)));
        Observations read = data.observations(responses, observed, List.copyOf(predictors.values()));
        boolean transformed = !read.rows().stream()
                .map(data.table().rows()::get)
                .map(row -> row.number(responses.get(0)))
                .toList()
                .equals(read.values());
        this.observations = transformed ? read.of(this.text.split("[=~]", 2)[0].strip()) : read;
        if (transformed && !observations.sigmas().isEmpty()) {
            remarks.accept(
                    "The sigmas are taken to be those of the formula's left side, not of " + responses.get(0) + ".");
        }
        remarks.accept("Fitting " + String.join(", ", variables()) + " to "
                + observations.values().size() + " rows of " + Heading.listed(responses)
                + (predictors.isEmpty() ? "" : " against " + Heading.listed(List.copyOf(predictors.values()))) + ".");
    }

    private ModelEquation parse(String formula) {
        Set<String> known = new HashSet<>(declared);
        data.table().headings().forEach(heading -> known.add(heading.name()));
        try {
            return ModelEquation.parse(formula, known);
        } catch (InputException e) {
            throw new InputException("--formula: " + e.getMessage(), e);
        }
    }

    private List<Heading> responseColumns(ArithmeticExpression response) {
        if (request.observed().isPresent() || response.names().isEmpty()) {
            throw new InputException(
                    "--formula: its left side must name the column to fit, and then needs no --data-column");
        }
        return response.names().stream().map(data.columns()::require).toList();
    }

    private static double observed(ArithmeticExpression response, List<Heading> columns, CsvTable.Row row) {
        double value =
                response.evaluate(columns.stream().mapToDouble(row::number).toArray());
        if (!Double.isFinite(value)) {
            throw row.fault("the formula's left side is " + value);
        }
        return value;
    }

    /** Letter case is overlooked only where that is safe: single letters such as {@code t} and {@code T} often differ. */
    private void findPredictors(List<Heading> responses) {
        Map<String, Heading> candidates = new LinkedHashMap<>();
        model.names().stream()
                .filter(name -> !declared.contains(name))
                .forEach(name -> data.columns().find(name).ifPresent(column -> candidates.put(name, column)));
        List<Heading> exact = candidates.entrySet().stream()
                .filter(entry -> entry.getValue().isExactly(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        candidates.forEach((name, column) -> {
            boolean free = !exact.contains(column) && !responses.contains(column);
            if (column.isExactly(name) || (free && (name.length() > 1 || exact.isEmpty()))) {
                requireOneUse(name, column, responses);
                predictors.put(name, data.columns().take(column));
            }
        });
    }

    private void requireOneUse(String name, Heading column, List<Heading> responses) {
        if (responses.equals(List.of(column))) {
            throw new InputException("--formula: " + name + " is the column to fit, so it cannot predict itself");
        }
        if (data.isSigma(column)
                && request.sigma().isEmpty()
                && request.weight().isEmpty()
                && !request.sigmasListed()) {
            throw new InputException(
                    "--formula: " + name + " is also the column of standard deviations; give the variable"
                            + " another name, or add --sigma-column " + name + " if that column is meant");
        }
    }

    private void requireVariables() {
        List<String> variables = variables();
        for (String name : declared) {
            if (!model.names().contains(name)) {
                throw new InputException(
                        "--formula has no variable " + name + "; it has " + String.join(", ", variables));
            }
        }
        if (variables.isEmpty()) {
            throw new InputException(
                    "--formula has no variable to fit, since each of its names is a column; name those that are not in --names");
        }
        if (predictors.isEmpty() && variables.size() > 1) {
            throw data.columns()
                    .missing("no column for any of " + String.join(", ", variables)
                            + ", so the formula would be a constant");
        }
    }

    /** The names that are no columns: the declared ones, and then the others in the order in which they first appear. */
    public List<String> variables() {
        return Stream.concat(declared.stream().filter(model.names()::contains), model.names().stream())
                .filter(name -> !predictors.containsKey(name))
                .distinct()
                .toList();
    }

    public Observations observations() {
        return observations;
    }

    private List<CsvTable.Row> rows() {
        return observations.rows().stream().map(data.table().rows()::get).toList();
    }

    /** The label of a journal, which holds all that decides the predictions and the constraints' values. */
    public JournalLabel describe(List<String> names, List<Constraint> constraints) {
        List<Double> inputs = new ArrayList<>();
        rows().forEach(row -> predictors.values().forEach(column -> inputs.add(row.number(column))));
        return JournalLabel.ofFormula(names, text)
                .with("predictors", inputs.isEmpty() ? List.of() : List.of("checksum " + JournalLabel.checksum(inputs)))
                .with("limited", constraints.stream().map(Constraint::name).toList());
    }

    /** What evaluates it, with the variables in some order. Each constraint's name is a formula of them. */
    public OutputSource source(List<String> names, List<Constraint> constraints) {
        List<ArithmeticExpression> limited = constraints.stream()
                .map(constraint -> limited(constraint, names))
                .toList();
        List<CsvTable.Row> rows = rows();
        double[][] inputs = rows.stream()
                .map(row -> model.names().stream()
                        .mapToDouble(name -> Optional.ofNullable(predictors.get(name))
                                .map(row::number)
                                .orElse(Double.NaN))
                        .toArray())
                .toArray(double[][]::new);
        int[] variables = model.names().stream().mapToInt(names::indexOf).toArray();
        return new OutputSource() {
            @Override
            public Calls begin(Job job, Console console) {
                return new FormulaCalls(job, console, model, limited, inputs, rows);
            }

            @Override
            public Optional<VectorObjective> curve(double[] places) {
                return Optional.of(point -> Arrays.stream(places)
                        .map(x -> model.evaluate(Arrays.stream(variables)
                                .mapToDouble(i -> i < 0 ? x : point[i])
                                .toArray()))
                        .toArray());
            }
        };
    }

    private static ArithmeticExpression limited(Constraint constraint, List<String> variables) {
        try {
            if (constraint.name().isEmpty()) {
                throw new InputException("with --formula it must limit a formula of the variables, as in 'a/b <= 3'");
            }
            ArithmeticExpression expression = ModelEquation.parse(constraint.name(), Set.copyOf(variables))
                    .model();
            for (String name : expression.names()) {
                if (!variables.contains(name)) {
                    throw Names.unknown("variable", name, variables);
                }
            }
            return expression;
        } catch (InputException e) {
            throw new InputException("--constraint '" + constraint.text() + "': " + e.getMessage(), e);
        }
    }
}
