package dev.curvet.benchmarks.bench.sif;

import dev.curvet.benchmarks.bench.sif.FunctionTypes.Signature;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The nonlinear elements, numbered as they appear. */
final class Elements {
    private final List<TypeUse> calls = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();
    private final Budget budget;
    private @Nullable Signature defaultType;

    Elements(Budget budget) {
        this.budget = budget;
    }

    void setType(String name, Signature type, Card card) {
        if (name.equals(Card.DEFAULT)) {
            defaultType = type;
        } else if (!indices.containsKey(name)) {
            add(name, type, card);
        } else if (!call(name, card).type().name().equals(type.name())) {
            throw card.refuse("the element " + name + " already has another type");
        }
    }

    /** Returns an element, adding it with the default type if it is new. */
    TypeUse call(String name, Card card) {
        if (!indices.containsKey(name)) {
            if (defaultType == null) {
                throw card.refuse("the element " + name + " has no type, and there is no default");
            }
            add(name, defaultType, card);
        }
        return get(index(name, card));
    }

    int index(String name, Card card) {
        Integer index = indices.get(name);
        if (index == null) {
            throw card.refuse("the element " + name + " is not defined");
        }
        return index;
    }

    TypeUse get(int index) {
        return calls.get(index);
    }

    private void add(String name, Signature type, Card card) {
        budget.spendItems(1, card);
        indices.put(name, calls.size());
        calls.add(new TypeUse(name, type, budget, card));
    }
}
