package dev.curvet.benchmarks.bench.sif;

import dev.curvet.benchmarks.bench.sif.Expression.Code;
import dev.curvet.benchmarks.bench.sif.Expression.ValueType;
import dev.curvet.benchmarks.bench.sif.Formula.Assignment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Compiles a run of assignments, giving each name a slot, and keeps only those that the function's value needs. */
final class FormulaBuilder {
    /** A name's place in the frame, and whether anything has given it a value so far. */
    private static final class Slot {
        final int index;
        final ValueType type;
        boolean set;

        Slot(int index, ValueType type, boolean set) {
            this.index = index;
            this.type = type;
            this.set = set;
        }
    }

    /** What one statement reads: slots, and among them names that have no value at that point. */
    private record Reads(Card card, Set<Integer> slots, List<String> unset) {
        Reads(Card card) {
            this(card, new HashSet<>(), new ArrayList<>());
        }

        void requireSet() {
            if (!unset.isEmpty()) {
                throw card.refuse(unset.get(0) + " is used before it has a value");
            }
        }
    }

    private record Statement(Assignment assignment, Reads reads) {}

    private final Map<String, ValueType> temporaries;
    private final Map<String, Double> globals;
    private final Map<String, Slot> slots = new LinkedHashMap<>();
    private final List<Statement> statements = new ArrayList<>();
    private int frameSize;

    FormulaBuilder(Map<String, ValueType> temporaries, Map<String, Double> globals) {
        this.temporaries = temporaries;
        this.globals = globals;
    }

    /** Gives the next slots to real names, which hide any others that are spelled the same. */
    void reserve(List<String> names, boolean set) {
        names.forEach(name -> slots.put(name, new Slot(frameSize++, ValueType.REAL, set)));
    }

    /** Adds a multiple of one of the type's variables, which have the first slots, to an internal variable. */
    void addToInternal(String internal, int variable, double weight, Card card) {
        Reads reads = new Reads(card);
        Slot target = slot(internal, card);
        Code sum = target.set ? read(internal, reads).code() : frame -> 0;
        add(target, frame -> sum.value(frame) + weight * frame[variable], reads);
    }

    /** Adds an A card, or an I or E card, which assigns only if its logical name is true or false. */
    void assign(Card card, String text) {
        Reads reads = new Reads(card);
        boolean conditional = !card.code().equals("A");
        Slot target = slot(conditional ? card.field3() : card.field2(), card);
        Code value =
                ExpressionParser.parse(text, card, name -> read(name, reads)).as(target.type, card);
        if (!conditional) {
            add(target, value, reads);
            return;
        }
        Code condition = read(card.field2(), reads).logical(card);
        double wanted = Expression.truth(card.code().equals("I"));
        int index = target.index;
        reads.slots().add(index);
        add(target, frame -> condition.value(frame) == wanted ? value.value(frame) : frame[index], reads);
    }

    /** Ends with an F card. Most assignments serve only the derivatives, and are dropped. */
    Formula build(int variables, Card card, String text) {
        Reads reads = new Reads(card);
        Code result =
                ExpressionParser.parse(text, card, name -> read(name, reads)).number(card);
        reads.requireSet();
        Set<Integer> needed = reads.slots();
        Deque<Assignment> kept = new ArrayDeque<>();
        for (int i = statements.size() - 1; i >= 0; i--) {
            Statement statement = statements.get(i);
            if (needed.remove(statement.assignment().slot())) {
                statement.reads().requireSet();
                needed.addAll(statement.reads().slots());
                kept.addFirst(statement.assignment());
            }
        }
        return new Formula(variables, initialFrame(), kept.toArray(Assignment[]::new), result);
    }

    /** Runs the assignments once, as those of the GLOBALS section, and returns the values that they give. */
    Map<String, Double> run() {
        double[] frame = initialFrame();
        for (Statement statement : statements) {
            statement.reads().requireSet();
            frame[statement.assignment().slot()] =
                    statement.assignment().value().value(frame);
        }
        Map<String, Double> values = new HashMap<>();
        slots.forEach((name, slot) -> values.put(name, frame[slot.index]));
        return values;
    }

    /** A name that only an untaken branch sets stays NaN, and so fails the evaluation. */
    private double[] initialFrame() {
        double[] frame = new double[frameSize];
        Arrays.fill(frame, Double.NaN);
        slots.forEach((name, slot) -> frame[slot.index] = globals.getOrDefault(name, Double.NaN));
        return frame;
    }

    private void add(Slot target, Code value, Reads reads) {
        target.set = true;
        statements.add(new Statement(new Assignment(target.index, value), reads));
    }

    private Expression read(String name, Reads reads) {
        Slot slot = slot(name, reads.card());
        int index = slot.index;
        reads.slots().add(index);
        if (!slot.set) {
            reads.unset().add(name);
        }
        return new Expression(slot.type, frame -> frame[index]);
    }

    private Slot slot(String written, Card card) {
        return slots.computeIfAbsent(Card.fortranName(card.required(written, "temporary")), name -> {
            ValueType type = temporaries.get(name);
            if (type == null) {
                throw card.refuse(name + " is neither an argument of the type nor declared in TEMPORARIES");
            }
            return new Slot(frameSize++, type, globals.containsKey(name));
        });
    }
}
