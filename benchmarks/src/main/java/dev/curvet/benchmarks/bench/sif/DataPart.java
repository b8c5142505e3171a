package dev.curvet.benchmarks.bench.sif;

import dev.curvet.benchmarks.bench.sif.GroupSum.Product;
import dev.curvet.benchmarks.bench.sif.Groups.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;

/** Runs the cards between NAME and the first ENDATA, which lay out the problem's structure. */
final class DataPart {
    private static final Set<String> GROUP_KINDS = Set.of("N", "E", "G", "L");

    private final Parameters parameters;
    private final Budget budget;
    private final Warnings warnings;
    private final SifVariables variables = new SifVariables();
    private final Groups groups;
    private final Elements elements;
    private final List<Product> quadratic = new ArrayList<>();
    private final FunctionTypes elementTypes = new FunctionTypes("element");
    private final FunctionTypes groupTypes = new FunctionTypes("group");
    private final FirstVector constants = new FirstVector();
    private final FirstVector ranges = new FirstVector();
    private final FirstVector bounds = new FirstVector();
    private final FirstVector start = new FirstVector();
    private boolean withinIntegers;

    private DataPart(Parameters parameters, Budget budget, Warnings warnings) {
        this.parameters = parameters;
        this.budget = budget;
        this.warnings = warnings;
        groups = new Groups(budget);
        elements = new Elements(budget);
    }

    static DataPart run(List<Card> cards, Parameters parameters, Budget budget, Warnings warnings) {
        DataPart data = new DataPart(parameters, budget, warnings);
        new Loops(parameters, budget, data::read).run(cards);
        data.groups.complete();
        return data;
    }

    SifVariables variables() {
        return variables;
    }

    Groups groups() {
        return groups;
    }

    Elements elements() {
        return elements;
    }

    List<Product> quadratic() {
        return quadratic;
    }

    FunctionTypes elementTypes() {
        return elementTypes;
    }

    FunctionTypes groupTypes() {
        return groupTypes;
    }

    private void read(Card card) {
        if (Parameters.isAssignment(card)) {
            parameters.assign(card);
            return;
        }
        switch (card.section()) {
            case VARIABLES -> readVariable(card);
            case GROUPS -> readGroup(card);
            case CONSTANTS -> readGroupValues(card, constants, (name, value) -> groups.setConstant(name, value, card));
            case RANGES -> readGroupValues(card, ranges, (name, value) -> groups.setRange(name, value, card, warnings));
            case BOUNDS -> readBound(card);
            case START_POINT -> readStart(card);
            case QUADRATIC -> readQuadratic(card);
            case ELEMENT_TYPE -> elementTypes.declare(card);
            case ELEMENT_USES -> readElementUse(card);
            case GROUP_TYPE -> groupTypes.declare(card);
            case GROUP_USES -> readGroupUse(card);
            case OBJECT_BOUND -> {} // a hint, and no part of the problem
            case NAME -> card.skip(warnings);
            default -> throw card.unknownCode();
        }
    }

    private void readVariable(Card card) {
        requirePlainCode(card);
        if (card.field3().equals("'MARKER'")) {
            readMarker(card);
            return;
        }
        int variable = variables.declare(subject(card), card);
        if (withinIntegers) {
            variables.markInteger(variable);
        }
        parameters.forEachEntry(card, 0, (name, value) -> {
            if (name.equals("'ZERO-ONE'") || isBare("ZERO-ONE", name)) {
                variables.markZeroOne(variable);
            } else if (name.equals("'INTEGER'") || isBare("INTEGER", name)) {
                variables.markInteger(variable);
            } else if (!name.equals(Card.SCALE)) { // a variable's scale is a hint, and no part of the problem
                groups.addTerm(groups.named(name, card).linear, variable, value, card);
            }
        });
    }

    /** MPS puts its integer variables between two markers. */
    private void readMarker(Card card) {
        withinIntegers = card.field5().equals("'INTORG'");
        if (!withinIntegers && !card.field5().equals("'INTEND'")) {
            throw card.refuse("a 'MARKER' needs 'INTORG' or 'INTEND' in column 40");
        }
    }

    /** Published files also write a keyword without its quotes. */
    private boolean isBare(String keyword, String name) {
        return name.equals(keyword) && !groups.contains(name);
    }

    private void readGroup(Card card) {
        boolean combined = card.code().startsWith("D");
        String kind = combined ? card.code().substring(1) : card.kind();
        if (!GROUP_KINDS.contains(kind)) {
            throw card.unknownCode();
        }
        Group group = groups.declare(subject(card), Groups.Kind.valueOf(kind), card);
        parameters.forEachEntry(card, 0, (name, value) -> {
            if (combined) {
                groups.combine(group, name, value, card);
            } else if (name.equals(Card.SCALE)) {
                group.scale = scale(value, card);
            } else {
                groups.addTerm(group.linear, variables.index(name, card), value, card);
            }
        });
    }

    private void readGroupValues(Card card, FirstVector vector, ObjDoubleConsumer<String> action) {
        requirePlainCode(card);
        card.required(card.field3(), "group");
        if (vector.includes(card)) {
            parameters.forEachEntry(card, 0, action);
        }
    }

    private void readBound(Card card) {
        if (bounds.includes(card)) {
            variables.setBound(parameters.name(card.field3(), card), parameters, card);
        }
    }

    private void readStart(Card card) {
        String kind = card.kind();
        if (!kind.isEmpty() && !kind.equals("V") && !kind.equals("M")) {
            throw card.unknownCode();
        }
        card.required(card.field3(), "variable");
        if (start.includes(card) && !kind.equals("M")) {
            parameters.forEachEntry(card, 0, (name, value) -> {
                boolean isMultiplier = kind.isEmpty() && !variables.contains(name) && groups.contains(name);
                if (!isMultiplier) {
                    variables.setStart(name, value, card);
                }
            });
        }
    }

    /** The term is half of x'Hx, and an entry off the diagonal stands for its mirror image too. */
    private void readQuadratic(Card card) {
        requirePlainCode(card);
        int row = variables.index(subject(card), card);
        parameters.forEachEntry(card, 0, (name, value) -> {
            int column = variables.index(name, card);
            budget.spendItems(1, card);
            quadratic.add(new Product(row, column, row == column ? value / 2 : value));
        });
    }

    private void readElementUse(Card card) {
        String element = card.required(subject(card), "element");
        switch (useKind(card)) {
            case "T" -> elements.setType(element, elementTypes.named(card.field3(), card), card);
            case "V" -> {
                int variable = variables.declare(parameters.name(card.field5(), card), card);
                elements.call(element, card).setVariable(card.field3(), variable, card);
            }
            case "P" -> {
                TypeUse call = elements.call(element, card);
                parameters.forEachEntry(card, 0, (name, value) -> call.setParameter(name, value, card));
            }
            default -> throw card.unknownCode();
        }
    }

    private void readGroupUse(Card card) {
        switch (useKind(card)) {
            case "T" -> groups.setType(subject(card), groupTypes.named(card.field3(), card), card);
            case "E" -> {
                Group group = groups.named(subject(card), card);
                card.required(card.field3(), "element");
                parameters.forEachEntry(
                        card,
                        1,
                        (name, weight) -> groups.addTerm(group.elements, elements.index(name, card), weight, card));
            }
            case "P" -> {
                Group group = groups.named(subject(card), card);
                parameters.forEachEntry(card, 0, (name, value) -> groups.setParameter(group, name, value, card));
            }
            default -> throw card.unknownCode();
        }
    }

    /** A default type may come without its code. */
    private static String useKind(Card card) {
        return card.kind().isEmpty() && card.field2().equals(Card.DEFAULT) ? "T" : card.kind();
    }

    private String subject(Card card) {
        return parameters.name(card.field2(), card);
    }

    /** Where the code is a blank, X or Z, published files sometimes put a second letter after the X or Z. */
    private static void requirePlainCode(Card card) {
        if (!card.code().isEmpty() && !card.isIndexed()) {
            throw card.unknownCode();
        }
    }

    private static double scale(double value, Card card) {
        if (value == 0) {
            throw card.refuse("a scale divides, so it cannot be zero");
        }
        return value;
    }
}
