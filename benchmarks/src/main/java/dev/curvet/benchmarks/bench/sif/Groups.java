package dev.curvet.benchmarks.bench.sif;

import dev.curvet.benchmarks.bench.sif.FunctionTypes.Signature;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The groups of the objective and the constraints, in the order that they appear. */
final class Groups {
    /** A multiple of the variable or element with this index. */
    record Term(int index, double weight) {}

    /** What a group is, by the letter on its first card: a part of the objective, or equal to, at least or at most 0. */
    enum Kind {
        N,
        E,
        G,
        L
    }

    /** One group: its function of the linear and element terms less the constant, divided by the scale. */
    static final class Group {
        final String name;
        final Kind kind;
        final List<Term> linear = new ArrayList<>();
        final List<Term> elements = new ArrayList<>();
        double constant = Double.NaN;
        double range = Double.NaN;
        double scale = 1;

        /** Null for the identity. */
        @Nullable
        TypeUse function;

        private Group(String name, Kind kind) {
            this.name = name;
            this.kind = kind;
        }

        boolean isLinear() {
            return elements.isEmpty() && function == null;
        }

        /** Whether the group is only a name, as the objective of many systems of equations is. */
        boolean isBlank() {
            return isLinear() && linear.isEmpty() && constant == 0;
        }

        /** The least value of a constraint. */
        double lower() {
            return kind == Kind.L ? -width() : 0;
        }

        /** The greatest value of a constraint. */
        double upper() {
            return kind == Kind.G ? width() : 0;
        }

        private double width() {
            return Math.abs(range) < SifVariables.INFINITE_BOUND ? Math.abs(range) : Double.POSITIVE_INFINITY;
        }
    }

    /** Half of a D card: a multiple of one group's linear terms, to be added to another's. */
    private record Combination(Group target, Group source, double factor, Card card) {}

    private final Map<String, Group> groups = new LinkedHashMap<>();
    private final List<Combination> combinations = new ArrayList<>();
    private final Budget budget;
    private double defaultConstant;
    private double defaultRange = Double.POSITIVE_INFINITY;
    private @Nullable Signature defaultType;
    private @Nullable Card defaultTypeCard;

    Groups(Budget budget) {
        this.budget = budget;
    }

    boolean contains(String name) {
        return groups.containsKey(name);
    }

    /** Returns a group, adding it if it is new. Its first card settles its kind. */
    Group declare(String name, Kind kind, Card card) {
        return groups.computeIfAbsent(card.required(name, "group"), unused -> {
            budget.spendItems(1, card);
            return new Group(name, kind);
        });
    }

    Group named(String name, Card card) {
        Group group = groups.get(card.required(name, "group"));
        if (group == null) {
            throw card.refuse("the group " + name + " is not defined");
        }
        return group;
    }

    void addTerm(List<Term> terms, int index, double weight, Card card) {
        budget.spendItems(1, card);
        terms.add(new Term(index, weight));
    }

    void combine(Group target, String source, double factor, Card card) {
        budget.spendItems(1, card);
        combinations.add(new Combination(target, named(source, card), factor, card));
    }

    void setConstant(String name, double value, Card card) {
        if (name.equals(Card.DEFAULT)) {
            defaultConstant = value;
        } else {
            named(name, card).constant = value;
        }
    }

    void setRange(String name, double value, Card card, Warnings warnings) {
        if (name.equals(Card.DEFAULT)) {
            defaultRange = value;
            return;
        }
        Group group = named(name, card);
        if (group.kind == Kind.N || group.kind == Kind.E) {
            warnings.add(card.line(), "only G and L groups take a range, so that of " + name + " is ignored");
        }
        group.range = value;
    }

    void setType(String name, Signature type, Card card) {
        if (type.variables().isEmpty()) {
            throw card.refuse("the group type " + type.name() + " has no variable");
        }
        if (name.equals(Card.DEFAULT)) {
            defaultType = type;
            defaultTypeCard = card;
            return;
        }
        Group group = named(name, card);
        if (group.function == null || !group.function.type().name().equals(type.name())) {
            group.function = new TypeUse(name, type, budget, card);
        }
    }

    void setParameter(Group group, String parameter, double value, Card card) {
        applyDefaultType(group);
        if (group.function == null) {
            throw card.refuse("the group " + group.name + " has no type, so it takes no parameter");
        }
        group.function.setParameter(parameter, value, card);
    }

    /** Applies the defaults, and the D cards, which may precede the coefficients that they combine. */
    void complete() {
        for (Combination combination : combinations) {
            for (Term term : List.copyOf(combination.source().linear)) {
                addTerm(
                        combination.target().linear,
                        term.index(),
                        combination.factor() * term.weight(),
                        combination.card());
            }
        }
        for (Group group : groups.values()) {
            applyDefaultType(group);
            if (Double.isNaN(group.constant)) {
                group.constant = defaultConstant;
            }
            if (Double.isNaN(group.range)) {
                group.range = defaultRange;
            }
        }
    }

    Collection<Group> all() {
        return groups.values();
    }

    private void applyDefaultType(Group group) {
        if (group.function == null && defaultType != null && defaultTypeCard != null) {
            group.function = new TypeUse(group.name, defaultType, budget, defaultTypeCard);
        }
    }
}
