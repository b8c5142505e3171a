package dev.curvet.benchmarks.bench.sif;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import java.util.function.ObjDoubleConsumer;

/** The integer and real parameters of the data part, and the names and values that cards take from them. */
final class Parameters {
    private static final String INTEGER_OPERATIONS = "ERASMD=+-*/";
    private static final String REAL_OPERATIONS = "EIASMDF=+-*/(";

    private final Map<String, Integer> integers = new HashMap<>();
    private final Map<String, Double> reals = new HashMap<>();
    private final Set<String> adjustable = new LinkedHashSet<>();
    private final Map<String, String> overrides;
    private final Budget budget;
    private final Warnings warnings;

    Parameters(Map<String, String> overrides, Budget budget, Warnings warnings) {
        this.overrides = overrides;
        this.budget = budget;
        this.warnings = warnings;
    }

    static boolean isAssignment(Card card) {
        String code = card.code();
        return code.length() == 2
                && switch (code.charAt(0)) {
                    case 'I' -> INTEGER_OPERATIONS.indexOf(code.charAt(1)) >= 0;
                    case 'R', 'A' -> REAL_OPERATIONS.indexOf(code.charAt(1)) >= 0;
                    default -> false;
                };
    }

    Set<String> adjustable() {
        return adjustable;
    }

    void assign(Card card) {
        String name = name(card.required(card.field2(), "parameter"), card);
        if (card.code().startsWith("I")) {
            setInteger(name, integerResult(card), card);
            return;
        }
        double value = realResult(card);
        if (!Double.isFinite(value)) {
            throw card.refuse("the parameter " + name + " comes out as " + value);
        }
        if (reals.put(name, value) == null) {
            budget.spendItems(1, card);
        }
    }

    void setInteger(String name, long value, Card card) {
        if (value != (int) value) {
            throw card.refuse("the parameter " + name + " overflows a 32-bit integer");
        }
        integers.put(name, (int) value);
    }

    long integer(String name, Card card) {
        Integer value = integers.get(card.required(name, "integer parameter"));
        if (value == null) {
            throw card.refuse("the integer parameter " + name + " is not defined");
        }
        return value;
    }

    /** Returns a name on a card, with the values of its indices if the card takes them: X(I,J) becomes X3,4. */
    String name(String written, Card card) {
        int open = written.indexOf('(');
        if (open < 0 || !(card.isIndexed() || card.code().startsWith("A"))) {
            return written;
        }
        int close = written.indexOf(')', open);
        if (close < 0) {
            throw card.refuse("the name " + written + " has no closing bracket within its ten columns");
        }
        if (close + 1 < written.length()) {
            warnings.add(
                    card.line(), "in " + written + ", what follows the bracket is dropped, as CUTEst's decoder does");
        }
        StringJoiner name = new StringJoiner(",", written.substring(0, open), "");
        StringTokenizer indices = new StringTokenizer(written.substring(open + 1, close), ",");
        while (indices.hasMoreTokens()) {
            name.add(Long.toString(integer(indices.nextToken().strip(), card)));
        }
        return name.toString();
    }

    /** Returns a card's one value: the number in field 4, or on a Z card the parameter in field 5. */
    double value(Card card) {
        return card.takesParameter() ? real(card.field5(), card) : card.number(card.field4());
    }

    /** Hands on each of a card's names in fields 3 and 5 with its value, for which a blank field has a default. */
    void forEachEntry(Card card, double ifBlank, ObjDoubleConsumer<String> action) {
        boolean blank = card.field4().isBlank()
                && (!card.takesParameter() || card.field5().isEmpty());
        if (!card.field3().isEmpty()) {
            action.accept(name(card.field3(), card), blank ? ifBlank : value(card));
        }
        if (!card.takesParameter() && !card.field5().isEmpty()) {
            action.accept(name(card.field5(), card), card.field6().isBlank() ? ifBlank : card.number(card.field6()));
        }
    }

    private double real(String written, Card card) {
        String name = name(card.required(written, "real parameter"), card);
        Double value = reals.get(name);
        if (value == null) {
            throw card.refuse("the real parameter " + name + " is not defined");
        }
        return value;
    }

    private long integerResult(Card card) {
        char operation = card.code().charAt(1);
        if (operation == 'E') {
            return whole(given(card), card);
        }
        if (operation == 'R') {
            return (long) real(card.field3(), card);
        }
        long operand = integer(card.field3(), card);
        return switch (operation) {
            case 'A' -> whole(literal(card), card) + operand;
            case 'S' -> whole(literal(card), card) - operand;
            case 'M' -> whole(literal(card), card) * operand;
            case 'D' -> quotient(whole(literal(card), card), operand, card);
            case '+' -> operand + integer(card.field5(), card);
            case '-' -> operand - integer(card.field5(), card);
            case '*' -> operand * integer(card.field5(), card);
            case '/' -> quotient(operand, integer(card.field5(), card), card);
            default -> operand;
        };
    }

    private double realResult(Card card) {
        return switch (card.code().charAt(1)) {
            case 'E' -> given(card);
            case 'I' -> (double) integer(card.field3(), card);
            case 'A' -> literal(card) + real(card.field3(), card);
            case 'S' -> literal(card) - real(card.field3(), card);
            case 'M' -> literal(card) * real(card.field3(), card);
            case 'D' -> literal(card) / real(card.field3(), card);
            case 'F' -> function(card, literal(card));
            case '(' -> function(card, real(card.field5(), card));
            case '+' -> real(card.field3(), card) + real(card.field5(), card);
            case '-' -> real(card.field3(), card) - real(card.field5(), card);
            case '*' -> real(card.field3(), card) * real(card.field5(), card);
            case '/' -> real(card.field3(), card) / real(card.field5(), card);
            default -> real(card.field3(), card);
        };
    }

    /** Returns the number on the card, unless the card is marked as adjustable and the user gave another. */
    private double given(Card card) {
        if (!card.adjustable()) {
            return literal(card);
        }
        adjustable.add(card.field2());
        String override = overrides.get(card.field2());
        if (override == null) {
            return literal(card);
        }
        double value = Numeral.of(override.strip()).value();
        if (override.isBlank() || Double.isNaN(value)) {
            throw card.refuse("the value \"" + override + "\" given for " + card.field2() + " is not a number");
        }
        return value;
    }

    private static double literal(Card card) {
        if (card.field4().isBlank()) {
            throw card.refuse("the number for " + card.field2() + " is missing from columns 25-36");
        }
        return card.number(card.field4());
    }

    private static long whole(double value, Card card) {
        if (value != (int) value) {
            throw card.refuse("the parameter " + card.field2() + " needs a 32-bit integer, not " + value);
        }
        return (long) value;
    }

    private static long quotient(long dividend, long divisor, Card card) {
        if (divisor == 0) {
            throw card.refuse("the parameter " + card.field2() + " divides by zero");
        }
        return dividend / divisor;
    }

    private static double function(Card card, double x) {
        return switch (card.field3()) {
            case "ABS" -> Math.abs(x);
            case "SQRT" -> Math.sqrt(x);
            case "EXP" -> Math.exp(x);
            case "LOG" -> Math.log(x);
            case "LOG10" -> Math.log10(x);
            case "SIN" -> Math.sin(x);
            case "COS" -> Math.cos(x);
            case "TAN" -> Math.tan(x);
            case "ARCSIN" -> Math.asin(x);
            case "ARCCOS" -> Math.acos(x);
            case "ARCTAN" -> Math.atan(x);
            case "HYPSIN" -> Math.sinh(x);
            case "HYPCOS" -> Math.cosh(x);
            case "HYPTAN" -> Math.tanh(x);
            default -> throw card.refuse("\"" + card.field3() + "\" is not a function that a parameter can use");
        };
    }
}
