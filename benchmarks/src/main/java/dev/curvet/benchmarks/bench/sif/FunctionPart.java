package dev.curvet.benchmarks.bench.sif;

import dev.curvet.benchmarks.bench.sif.FunctionTypes.Signature;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Compiles the element functions or the group functions. Derivatives are of no use here, and are passed over. */
final class FunctionPart {
    private final List<Card> cards;
    private final FunctionTypes types;
    private final Map<String, Expression.ValueType> temporaries = new HashMap<>();
    private final Map<String, Formula> formulas = new HashMap<>();
    private int position;

    private FunctionPart(List<Card> cards, FunctionTypes types) {
        this.cards = cards;
        this.types = types;
    }

    static FunctionPart compile(List<Card> cards, FunctionTypes types) {
        FunctionPart part = new FunctionPart(cards, types);
        part.readTemporaries();
        Map<String, Double> globals = part.readGlobals();
        while (part.position < cards.size()) {
            part.readType(globals);
        }
        return part;
    }

    Formula formula(Signature type) {
        Formula formula = formulas.get(type.name());
        if (formula == null) {
            throw new Refusal(
                    type.line(),
                    "the " + types.noun() + " type " + type.name() + " has no F card after the data;"
                            + " external routines are not supported");
        }
        return formula;
    }

    private void readTemporaries() {
        while (isAt(Section.TEMPORARIES)) {
            Card card = cards.get(position++);
            String name = Card.fortranName(card.required(card.field2(), "temporary"));
            switch (card.code()) {
                case "R" -> temporaries.put(name, Expression.ValueType.REAL);
                case "I" -> temporaries.put(name, Expression.ValueType.INTEGER);
                case "L" -> temporaries.put(name, Expression.ValueType.LOGICAL);
                case "M" -> {} // intrinsic functions are known by name
                case "F" -> {
                    if (!Intrinsics.includes(name)) {
                        throw card.refuse(name + " is an external routine; those are not supported");
                    }
                }
                default -> throw card.unknownCode();
            }
            Budget.require(temporaries.size(), Budget.MAX_NAMES, "temporaries", card.line());
        }
    }

    private Map<String, Double> readGlobals() {
        FormulaBuilder builder = new FormulaBuilder(temporaries, Map.of());
        while (isAt(Section.GLOBALS)) {
            Card card = cards.get(position++);
            switch (card.code()) {
                case "A", "I", "E" -> builder.assign(card, continued(card));
                default -> throw unexpected(card);
            }
        }
        return builder.run();
    }

    private void readType(Map<String, Double> globals) {
        Card heading = cards.get(position++);
        if (heading.section() != Section.INDIVIDUALS || !heading.code().equals("T")) {
            throw heading.refuse("the order is TEMPORARIES, GLOBALS, INDIVIDUALS, and there a T card starts each type");
        }
        Signature type = types.named(heading.field2(), heading);
        if (formulas.containsKey(type.name())) {
            throw heading.refuse("the type " + type.name() + " is defined twice");
        }
        FormulaBuilder builder = new FormulaBuilder(temporaries, globals);
        builder.reserve(type.variables(), true);
        builder.reserve(type.parameters(), true);
        builder.reserve(type.internals(), false);
        while (isAt(Section.INDIVIDUALS) && !cards.get(position).code().equals("T")) {
            readStatement(cards.get(position++), type, builder);
        }
        if (!formulas.containsKey(type.name())) {
            throw heading.refuse("the type " + type.name() + " has no F card");
        }
    }

    private void readStatement(Card card, Signature type, FormulaBuilder builder) {
        switch (card.code()) {
            case "R", "R+" -> {
                transform(card, card.field3(), card.field4(), type, builder);
                if (!card.field5().isEmpty()) {
                    transform(card, card.field5(), card.field6(), type, builder);
                }
            }
            case "A", "I", "E" -> builder.assign(card, continued(card));
            case "F" -> {
                Formula formula = builder.build(type.variables().size(), card, continued(card));
                if (formulas.put(type.name(), formula) != null) {
                    throw card.refuse("the type " + type.name() + " has a second F card");
                }
            }
            case "G", "G+", "H", "H+" -> {}
            default -> throw unexpected(card);
        }
    }

    private static void transform(Card card, String variable, Numeral weight, Signature type, FormulaBuilder builder) {
        if (!type.internals().contains(Card.fortranName(card.required(card.field2(), "internal variable")))) {
            throw card.refuse("the type " + type.name() + " has no internal variable " + card.field2());
        }
        int index = type.variables().indexOf(Card.fortranName(card.required(variable, "elemental variable")));
        if (index < 0) {
            throw card.refuse("the type " + type.name() + " has no variable " + variable);
        }
        builder.addToInternal(card.field2(), index, card.number(weight), card);
    }

    /** Returns a card's expression together with those of the continuation cards that follow it. */
    private String continued(Card card) {
        StringBuilder text = new StringBuilder(card.expression());
        while (isAt(card.section()) && cards.get(position).code().equals(card.code() + "+")) {
            text.append(cards.get(position++).expression());
        }
        Budget.require(text.length(), Budget.MAX_EXPRESSION_LENGTH, "characters in an expression", card.line());
        return text.toString();
    }

    private static Refusal unexpected(Card card) {
        return card.code().endsWith("+")
                ? card.refuse(card.code() + " continues no card of its kind")
                : card.unknownCode();
    }

    private boolean isAt(Section section) {
        return position < cards.size() && cards.get(position).section() == section;
    }
}
