package dev.curvet.benchmarks.bench.sif;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The problem's variables, numbered as they appear, with their bounds and start values, and whether they are integers. */
final class SifVariables {
    /** CUTEst writes infinity as this, or anything larger. */
    static final double INFINITE_BOUND = 1e20;

    /** MPS's codes for the bounds of a binary and of an integer variable. */
    private static final Set<String> INTEGER_BOUNDS = Set.of("BV", "LI", "UI");

    /** What the file says of one variable, or of the default. NaN stands for nothing. */
    private static final class Declared {
        final String name;
        int boundLine;
        double lower = Double.NaN;
        double upper = Double.NaN;
        double start = Double.NaN;
        boolean integer;
        boolean zeroOne;

        Declared(String name) {
            this.name = name;
        }

        boolean hasNoBound() {
            return Double.isNaN(lower) && Double.isNaN(upper);
        }
    }

    private final List<Declared> variables = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();
    private final Declared defaults = new Declared(Card.DEFAULT);

    int count() {
        return variables.size();
    }

    boolean contains(String name) {
        return indices.containsKey(name);
    }

    /** Returns a variable's index, adding the variable if it is new. */
    int declare(String name, Card card) {
        return indices.computeIfAbsent(card.required(name, "variable"), unused -> {
            variables.add(new Declared(name));
            Budget.require(count(), Budget.MAX_VARIABLES, "variables", card.line());
            return count() - 1;
        });
    }

    int index(String name, Card card) {
        Integer index = indices.get(card.required(name, "variable"));
        if (index == null) {
            throw card.refuse("the variable " + name + " is not defined");
        }
        return index;
    }

    void markInteger(int index) {
        variables.get(index).integer = true;
    }

    void markZeroOne(int index) {
        variables.get(index).zeroOne = true;
    }

    boolean isInteger(int index) {
        return variables.get(index).integer || defaults.integer || variables.get(index).zeroOne;
    }

    void setStart(String name, double value, Card card) {
        named(name, card).start = value;
    }

    void setBound(String name, Parameters parameters, Card card) {
        Declared variable = named(name, card);
        variable.boundLine = card.line();
        // For the sake of MPS files, MI or an upper bound of zero turns the standard [0, inf) into (-inf, 0].
        boolean mirrors = variable.hasNoBound() && defaults.hasNoBound();
        switch (card.code()) {
            case "LO", "XL", "ZL", "LI" -> variable.lower = parameters.value(card);
            case "UP", "XU", "ZU", "UI" -> {
                variable.upper = parameters.value(card);
                if (mirrors && variable.upper == 0) {
                    variable.lower = Double.NEGATIVE_INFINITY;
                }
            }
            case "FX", "XX", "ZX" -> {
                variable.lower = parameters.value(card);
                variable.upper = variable.lower;
            }
            case "FR", "XR" -> {
                variable.lower = Double.NEGATIVE_INFINITY;
                variable.upper = Double.POSITIVE_INFINITY;
            }
            case "MI", "XM" -> {
                variable.lower = Double.NEGATIVE_INFINITY;
                if (mirrors) {
                    variable.upper = 0;
                }
            }
            case "PL", "XP" -> variable.upper = Double.POSITIVE_INFINITY;
            case "BV" -> {
                variable.lower = 0;
                variable.upper = 1;
            }
            default -> throw card.unknownCode();
        }
        variable.integer |= INTEGER_BOUNDS.contains(card.code());
    }

    /** Tells whether a variable has room to move, and refuses one whose bounds cross. */
    boolean isFree(int index) {
        Declared variable = variables.get(index);
        if (lower(index) > upper(index)) {
            throw new Refusal(
                    Math.max(variable.boundLine, defaults.boundLine),
                    "the lower bound of " + variable.name + ", " + lower(index) + ", is above its upper bound, "
                            + upper(index) + (isInteger(index) ? ", once both are whole" : ""));
        }
        return lower(index) < upper(index);
    }

    double lower(int index) {
        double lower = orElse(variables.get(index).lower, orElse(defaults.lower, 0));
        lower = variables.get(index).zeroOne ? Math.max(lower, 0) : lower;
        lower = isInteger(index) ? Math.ceil(lower) + 0.0 : lower;
        return lower <= -INFINITE_BOUND ? Double.NEGATIVE_INFINITY : lower;
    }

    double upper(int index) {
        double upper = orElse(variables.get(index).upper, orElse(defaults.upper, Double.POSITIVE_INFINITY));
        upper = variables.get(index).zeroOne ? Math.min(upper, 1) : upper;
        upper = isInteger(index) ? Math.floor(upper) : upper;
        return upper >= INFINITE_BOUND ? Double.POSITIVE_INFINITY : upper;
    }

    double start(int index) {
        return orElse(variables.get(index).start, orElse(defaults.start, 0));
    }

    private Declared named(String name, Card card) {
        return name.equals(Card.DEFAULT) ? defaults : variables.get(index(name, card));
    }

    private static double orElse(double value, double fallback) {
        return Double.isNaN(value) ? fallback : value;
    }
}
