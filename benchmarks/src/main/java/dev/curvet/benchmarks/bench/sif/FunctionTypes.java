package dev.curvet.benchmarks.bench.sif;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The element types or the group types that the data part declares. */
final class FunctionTypes {
    /** One type, with the Fortran names of its arguments. */
    record Signature(String name, int line, List<String> variables, List<String> internals, List<String> parameters) {}

    private final Map<String, Signature> types = new HashMap<>();
    private final String noun;

    /** The noun, for messages, is "element" or "group". */
    FunctionTypes(String noun) {
        this.noun = noun;
    }

    String noun() {
        return noun;
    }

    void declare(Card card) {
        Signature type = types.computeIfAbsent(
                card.required(card.field2(), noun + " type"),
                name -> new Signature(name, card.line(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
        boolean ofGroup = card.section() == Section.GROUP_TYPE;
        if (card.code().startsWith("G") != ofGroup) {
            throw card.unknownCode();
        }
        List<String> names =
                switch (card.code()) {
                    case "EV", "GV" -> type.variables();
                    case "IV" -> type.internals();
                    case "EP", "GP" -> type.parameters();
                    default -> throw card.unknownCode();
                };
        add(card.required(card.field3(), "argument"), names, card);
        if (!card.field5().isEmpty()) {
            add(card.field5(), names, card);
        }
        if (ofGroup && type.variables().size() > 1) {
            throw card.refuse("the group type " + type.name() + " has more than one variable");
        }
    }

    Signature named(String name, Card card) {
        Signature type = types.get(card.required(name, noun + " type"));
        if (type == null) {
            throw card.refuse("the " + noun + " type " + name + " is not declared");
        }
        return type;
    }

    private static void add(String written, List<String> names, Card card) {
        String name = Card.fortranName(written);
        if (names.contains(name)) {
            throw card.refuse(name + " is declared twice");
        }
        names.add(name);
        Budget.require(names.size(), Budget.MAX_NAMES, "arguments of one kind", card.line());
    }
}
