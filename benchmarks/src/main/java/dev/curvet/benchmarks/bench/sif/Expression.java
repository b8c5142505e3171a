package dev.curvet.benchmarks.bench.sif;

import java.io.Serializable;

/**
 * A compiled Fortran expression. Values of every type travel as doubles, with 1 for true and 0 for false.
 *
 * @param type the Fortran type, which decides how division and powers round
 * @param code what computes the value
 */
record Expression(ValueType type, Code code) {
    enum ValueType {
        INTEGER,
        REAL,
        LOGICAL
    }

    /** Computes a value from a frame, which holds a slot for each name. */
    @FunctionalInterface
    interface Code extends Serializable {
        double value(double[] frame);
    }

    static Expression constant(ValueType type, double value) {
        return new Expression(type, frame -> value);
    }

    static double truth(boolean condition) {
        return condition ? 1 : 0;
    }

    /** Rounds toward zero, and keeps NaN and the infinities so that they mark the evaluation as failed. */
    static double truncate(double value) {
        return value < 0 ? Math.ceil(value) + 0.0 : Math.floor(value);
    }

    Code number(Card card) {
        if (type == ValueType.LOGICAL) {
            throw card.refuse("a logical value stands where a number is needed");
        }
        return code;
    }

    Code logical(Card card) {
        if (type != ValueType.LOGICAL) {
            throw card.refuse("a number stands where a logical value is needed");
        }
        return code;
    }

    /** Converts the value as an assignment to a name of the given type does. */
    Code as(ValueType target, Card card) {
        Code source = target == ValueType.LOGICAL ? logical(card) : number(card);
        return target == ValueType.INTEGER && type == ValueType.REAL ? frame -> truncate(source.value(frame)) : source;
    }
}
