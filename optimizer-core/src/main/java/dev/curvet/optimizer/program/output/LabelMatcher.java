package dev.curvet.optimizer.program.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Puts printed numbers into the order of the outputs. Those whose labels are named go by name, and the rest in order. */
final class LabelMatcher {
    /** A shorter name lies within too many others to be like them. */
    private static final int SHORTEST_STEM = 3;

    private final OutputFormat format;
    private final Statement printed;
    private final List<String> names;
    private final Map<String, List<Integer>> places = new HashMap<>();

    LabelMatcher(OutputFormat format, Statement printed) {
        this.format = format;
        this.printed = printed;
        this.names = format.constraints().stream().map(ConstraintOutput::name).toList();
    }

    /** Returns the places of the numbers that have a label: exactly, if any does. */
    List<Integer> placesOf(String name) {
        return places.computeIfAbsent(name, unused -> name.isEmpty() ? List.of() : search(name));
    }

    /** A name that no number has may be that of an object which holds some, as in {"sag": {"max": 2}}. */
    private List<Integer> search(String name) {
        List<Integer> own = search(name, printed.labels());
        return own.isEmpty()
                ? search(
                        name,
                        printed.numbers().stream().map(PrintedNumber::owner).toList())
                : own;
    }

    private static List<Integer> search(String name, List<String> labels) {
        List<Integer> exact = IntStream.range(0, labels.size())
                .filter(i -> labels.get(i).equals(name))
                .boxed()
                .toList();
        String loose = PrintedNumber.loose(name);
        boolean indexed = name.matches(".*[(\\[]\\d+[)\\]]");
        return !exact.isEmpty() || indexed || loose.isEmpty()
                ? exact
                : IntStream.range(0, labels.size())
                        .filter(i -> !labels.get(i).isEmpty()
                                && PrintedNumber.loose(labels.get(i)).equals(loose))
                        .boxed()
                        .toList();
    }

    /** Returns whether each constraint that has a label stands where it would be looked for without one. */
    boolean isInOrder() {
        int leading = printed.size() - names.size();
        return IntStream.range(0, names.size())
                .allMatch(j -> placesOf(names.get(j)).isEmpty()
                        || placesOf(names.get(j)).contains(leading + j));
    }

    /** Returns the value or the residuals, and then the constraints. There may be too few or too many. */
    List<PrintedNumber> outputs(Consumer<String> remarks) throws UnreadableException {
        int leading = printed.size() - names.size();
        if (format.objective().isEmpty() && (isInOrder() || (leading < 1 && !isEveryConstraintFound()))) {
            checkNamesThatAreNoLabels(leading, remarks);
            return printed.numbers();
        }
        return byName().stream().map(printed.numbers()::get).toList();
    }

    private boolean isEveryConstraintFound() {
        return names.stream().noneMatch(name -> placesOf(name).isEmpty());
    }

    private List<Integer> byName() throws UnreadableException {
        List<Integer> order = new ArrayList<>();
        for (String label : format.objective()) {
            if (placesOf(label).isEmpty()) {
                throw new UnreadableException(
                        UnreadableException.Symptom.ABSENT,
                        "no number in " + printed.quoted() + " is labelled " + label,
                        "Give `objective` a label that the program prints.");
            }
            order.addAll(placesOf(label));
        }
        List<Integer> rest =
                new ArrayList<>(IntStream.range(0, printed.size()).boxed().toList());
        rest.removeAll(new HashSet<>(order));
        List<Integer> constraints = new ArrayList<>();
        for (int j = 0; j < names.size(); j++) {
            constraints.add(placeOfConstraint(j));
        }
        rest.removeAll(constraints);
        int unplaced = (int) constraints.stream().filter(place -> place < 0).count();
        int leading = rest.size() - unplaced;
        if (order.isEmpty() ? leading < 1 : (unplaced > 0 && leading != 0)) {
            throw cannotTell(order.isEmpty() ? "the objective" : "the constraints that are not labelled");
        }
        if (order.isEmpty()) {
            order.addAll(rest.subList(0, leading));
        }
        for (int j = 0; j < names.size(); j++) {
            int place = constraints.get(j) < 0 ? rest.get(leading++) : constraints.get(j);
            if (constraints.get(j) < 0 && !names.get(j).isEmpty() && hasOwnLabel(place)) {
                throw cannotTell(names.get(j));
            }
            order.add(place);
        }
        return order;
    }

    /** Constraints of one name share a number, or take those of an array in turn. Returns -1 for one that has none. */
    private int placeOfConstraint(int j) throws UnreadableException {
        String name = names.get(j);
        List<Integer> found = placesOf(name);
        if (found.size() <= 1) {
            return found.isEmpty() ? -1 : found.get(0);
        }
        if (found.size() != names.stream().filter(name::equals).count()) {
            throw cannotTell(name);
        }
        return found.get((int) names.subList(0, j).stream().filter(name::equals).count());
    }

    /** Such a constraint is taken in its order, unless its name is like the label of another number. */
    private void checkNamesThatAreNoLabels(int leading, Consumer<String> remarks) throws UnreadableException {
        List<String> labels = printed.labels();
        for (int j = 0; leading > 0 && j < names.size(); j++) {
            String name = names.get(j);
            if (!name.isEmpty() && placesOf(name).isEmpty() && hasOwnLabel(leading + j)) {
                String label = labels.get(leading + j);
                if (!areAlike(name, label) && labels.stream().anyMatch(other -> areAlike(name, other))) {
                    throw cannotTell(name);
                }
                remarks.accept("No output is labelled " + name + ", so that constraint is on " + Tail.quoted(label)
                        + ", which is printed in its place.");
            }
        }
    }

    /** The label of an array says nothing of which number is which. */
    private boolean hasOwnLabel(int place) {
        return placesOf(printed.numbers().get(place).label()).size() == 1;
    }

    private static boolean areAlike(String name, String label) {
        String one = PrintedNumber.loose(name);
        String other = PrintedNumber.loose(label);
        return Math.min(one.length(), other.length()) >= SHORTEST_STEM && (one.contains(other) || other.contains(one));
    }

    private UnreadableException cannotTell(String what) {
        return UnreadableException.ambiguous(
                "it is not clear which number in " + printed.quoted() + " is " + what,
                "Name each `constraint` as the program labels it, and give `objective` the label of the value.");
    }
}
