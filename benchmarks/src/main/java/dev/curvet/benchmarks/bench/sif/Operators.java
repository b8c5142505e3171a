package dev.curvet.benchmarks.bench.sif;

import static dev.curvet.benchmarks.bench.sif.Expression.truncate;
import static dev.curvet.benchmarks.bench.sif.Expression.truth;

import dev.curvet.benchmarks.bench.sif.Expression.Code;
import dev.curvet.benchmarks.bench.sif.Expression.ValueType;

/** What Fortran's operators mean. */
final class Operators {
    private Operators() {}

    /** Between integers, a quotient and a power round toward zero. */
    static Expression arithmetic(String operator, Expression left, Expression right, Card card) {
        Code a = left.number(card);
        Code b = right.number(card);
        Code exact =
                switch (operator) {
                    case "+" -> frame -> a.value(frame) + b.value(frame);
                    case "-" -> frame -> a.value(frame) - b.value(frame);
                    case "*" -> frame -> a.value(frame) * b.value(frame);
                    case "/" -> frame -> a.value(frame) / b.value(frame);
                    default -> frame -> Math.pow(a.value(frame), b.value(frame));
                };
        return left.type() == ValueType.INTEGER && right.type() == ValueType.INTEGER
                ? new Expression(ValueType.INTEGER, frame -> truncate(exact.value(frame)))
                : new Expression(ValueType.REAL, exact);
    }

    static Expression signed(String sign, Expression operand, Card card) {
        Code a = operand.number(card);
        return sign.equals("-") ? new Expression(operand.type(), frame -> -a.value(frame)) : operand;
    }

    static Expression comparison(String operator, Expression left, Expression right, Card card) {
        Code a = left.number(card);
        Code b = right.number(card);
        return logical(
                switch (operator) {
                    case ".LT.", "<" -> frame -> truth(a.value(frame) < b.value(frame));
                    case ".LE.", "<=" -> frame -> truth(a.value(frame) <= b.value(frame));
                    case ".GT.", ">" -> frame -> truth(a.value(frame) > b.value(frame));
                    case ".GE.", ">=" -> frame -> truth(a.value(frame) >= b.value(frame));
                    case ".EQ.", "==" -> frame -> truth(a.value(frame) == b.value(frame));
                    default -> frame -> truth(a.value(frame) != b.value(frame));
                });
    }

    static Expression connective(String operator, Expression left, Expression right, Card card) {
        Code a = left.logical(card);
        Code b = right.logical(card);
        return logical(
                switch (operator) {
                    case ".AND." -> frame -> truth(a.value(frame) != 0 && b.value(frame) != 0);
                    case ".OR." -> frame -> truth(a.value(frame) != 0 || b.value(frame) != 0);
                    case ".EQV." -> frame -> truth(a.value(frame) == b.value(frame));
                    default -> frame -> truth(a.value(frame) != b.value(frame));
                });
    }

    static Expression not(Expression operand, Card card) {
        Code a = operand.logical(card);
        return logical(frame -> truth(a.value(frame) == 0));
    }

    private static Expression logical(Code code) {
        return new Expression(ValueType.LOGICAL, code);
    }
}
