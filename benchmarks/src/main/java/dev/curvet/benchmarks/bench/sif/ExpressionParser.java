package dev.curvet.benchmarks.bench.sif;

import dev.curvet.benchmarks.bench.sif.Expression.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compiles a Fortran 77 expression by recursive descent, with a method for each level of precedence. */
final class ExpressionParser {
    private static final String DOTTED = "\\.[A-Z]{2,5}\\.";

    /** The point in 1.EQ.2 belongs to the operator. */
    private static final String NUMBER = "(?:\\d++(?:(?!" + DOTTED + ")\\.\\d*+)?|\\.\\d++)(?:[ED][+-]?\\d++)?";

    private static final Pattern TOKEN =
            Pattern.compile(NUMBER + "|" + DOTTED + "|[A-Z][A-Z0-9_]*+|\\*\\*|[<>=/]=|[-+*/(),<>]");
    private static final Pattern BLANKS = Pattern.compile("\\s+");

    private static final Set<String> EQUIVALENCES = Set.of(".EQV.", ".NEQV.", ".XOR.");
    private static final Set<String> COMPARISONS =
            Set.of(".LT.", ".LE.", ".GT.", ".GE.", ".EQ.", ".NE.", "<", "<=", ">", ">=", "==", "/=");
    private static final Set<String> SIGNS = Set.of("+", "-");
    private static final Set<String> PRODUCTS = Set.of("*", "/");
    private static final String END = "";

    private interface Operator {
        Expression apply(String symbol, Expression left, Expression right, Card card);
    }

    private final Card card;
    private final Function<String, Expression> names;
    private final List<String> tokens;
    private int position;
    private int depth;

    private ExpressionParser(String text, Card card, Function<String, Expression> names) {
        this.card = card;
        this.names = names;
        this.tokens = tokens(Card.fortranName(BLANKS.matcher(text).replaceAll("")), card);
    }

    /** Compiles the text, blaming faults on the card and asking the function for the meaning of each name. */
    static Expression parse(String text, Card card, Function<String, Expression> names) {
        ExpressionParser parser = new ExpressionParser(text, card, names);
        Expression expression = parser.equivalence();
        parser.expect(END);
        return expression;
    }

    private static List<String> tokens(String text, Card card) {
        List<String> tokens = new ArrayList<>();
        Matcher token = TOKEN.matcher(text);
        for (int at = 0; at < text.length(); at = token.end()) {
            if (!token.region(at, text.length()).lookingAt()) {
                throw card.refuse("the expression has a stray \"" + text.charAt(at) + "\"");
            }
            tokens.add(token.group());
        }
        return tokens;
    }

    private Expression equivalence() {
        return chain(EQUIVALENCES, this::disjunction, Operators::connective);
    }

    private Expression disjunction() {
        return chain(Set.of(".OR."), this::conjunction, Operators::connective);
    }

    private Expression conjunction() {
        return chain(Set.of(".AND."), this::negation, Operators::connective);
    }

    private Expression negation() {
        return accept(".NOT.")
                ? Operators.not(nested(this::negation), card)
                : chain(COMPARISONS, this::sum, Operators::comparison);
    }

    private Expression sum() {
        return chain(SIGNS, this::product, Operators::arithmetic);
    }

    private Expression product() {
        return chain(PRODUCTS, this::power, Operators::arithmetic);
    }

    /** A power binds to the right and more tightly than a sign, which compilers allow after any operator. */
    private Expression power() {
        if (SIGNS.contains(peek())) {
            return Operators.signed(next(), nested(this::power), card);
        }
        Expression base = primary();
        return accept("**") ? Operators.arithmetic("**", base, nested(this::power), card) : base;
    }

    private Expression primary() {
        if (accept("(")) {
            Expression inner = nested(this::equivalence);
            expect(")");
            return inner;
        }
        if (peek().equals(".TRUE.") || peek().equals(".FALSE.")) {
            return Expression.constant(ValueType.LOGICAL, Expression.truth(next().equals(".TRUE.")));
        }
        if (!peek().isEmpty() && Character.isLetter(peek().charAt(0))) {
            String name = next();
            return accept("(") ? Intrinsics.call(name, arguments(), card) : names.apply(name);
        }
        double value = Numeral.of(peek()).value();
        if (peek().isEmpty() || Double.isNaN(value)) {
            throw unexpected("a value");
        }
        return Expression.constant(
                next().chars().allMatch(Character::isDigit) ? ValueType.INTEGER : ValueType.REAL, value);
    }

    private List<Expression> arguments() {
        List<Expression> arguments = new ArrayList<>();
        do {
            arguments.add(nested(this::equivalence));
        } while (accept(","));
        expect(")");
        return arguments;
    }

    private Expression chain(Set<String> symbols, Supplier<Expression> operand, Operator operator) {
        Expression result = operand.get();
        while (symbols.contains(peek())) {
            result = operator.apply(next(), result, operand.get(), card);
        }
        return result;
    }

    private Expression nested(Supplier<Expression> rule) {
        depth++;
        Budget.require(depth, Budget.MAX_EXPRESSION_DEPTH, "levels of nesting in an expression", card.line());
        Expression expression = rule.get();
        depth--;
        return expression;
    }

    private String peek() {
        return position < tokens.size() ? tokens.get(position) : END;
    }

    private String next() {
        return tokens.get(position++);
    }

    private boolean accept(String token) {
        boolean found = peek().equals(token);
        if (found) {
            position++;
        }
        return found;
    }

    private void expect(String token) {
        if (!accept(token)) {
            throw unexpected(token.equals(END) ? "an operator" : "\"" + token + "\"");
        }
    }

    private Refusal unexpected(String wanted) {
        return card.refuse(
                peek().equals(END)
                        ? "the expression, in columns 25-65, ends where " + wanted + " is needed"
                        : "the expression has \"" + peek() + "\" where " + wanted + " is needed");
    }
}
