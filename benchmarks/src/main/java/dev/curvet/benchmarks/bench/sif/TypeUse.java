package dev.curvet.benchmarks.bench.sif;

import dev.curvet.benchmarks.bench.sif.FunctionTypes.Signature;
import java.util.Arrays;
import java.util.List;

/** The use of a type by one element or group: the problem variables and the numbers that its arguments stand for. */
final class TypeUse {
    private static final int UNSET = -1;

    private final String owner;
    private final int line;
    private final Signature type;
    private final int[] variables;
    private final double[] parameters;

    TypeUse(String owner, Signature type, Budget budget, Card card) {
        this.owner = owner;
        this.line = card.line();
        this.type = type;
        variables = new int[type.variables().size()];
        parameters = new double[type.parameters().size()];
        budget.spendItems(variables.length + parameters.length, card);
        Arrays.fill(variables, UNSET);
        Arrays.fill(parameters, Double.NaN);
    }

    Signature type() {
        return type;
    }

    void setVariable(String name, int index, Card card) {
        variables[position(name, type.variables(), variables.length, "variable", card)] = index;
    }

    void setParameter(String name, double value, Card card) {
        parameters[position(name, type.parameters(), parameters.length, "parameter", card)] = value;
    }

    /** Returns the index of the problem variable behind each of the type's variables, all of which must be set. */
    int[] variables() {
        for (int i = 0; i < type.variables().size(); i++) {
            if (i >= variables.length || variables[i] == UNSET) {
                throw unset("variable " + type.variables().get(i));
            }
        }
        return variables;
    }

    /** Returns the values of the type's parameters, all of which must be set. */
    double[] parameters() {
        for (int i = 0; i < type.parameters().size(); i++) {
            if (i >= parameters.length || Double.isNaN(parameters[i])) {
                throw unset("parameter " + type.parameters().get(i));
            }
        }
        return parameters;
    }

    private int position(String name, List<String> names, int known, String kind, Card card) {
        int position = names.indexOf(Card.fortranName(card.required(name, kind)));
        if (position < 0 || position >= known) {
            throw card.refuse("the type " + type.name() + " has no " + kind + " " + name);
        }
        return position;
    }

    private Refusal unset(String argument) {
        return new Refusal(line, owner + " is given no value for the " + argument + " of its type " + type.name());
    }
}
