package dev.curvet.benchmarks.bench.sif;

import dev.curvet.benchmarks.bench.sif.Groups.Group;
import dev.curvet.benchmarks.bench.sif.Groups.Kind;
import dev.curvet.benchmarks.bench.sif.Groups.Term;
import dev.curvet.hessian.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Joins the data part's structure to the function parts' formulas, leaving out elements that no group uses. */
final class Linker {
    private static final double[] NO_PARAMETERS = {};

    private final DataPart data;
    private final SifVariables variables;
    private final FunctionPart elementFunctions;
    private final FunctionPart groupFunctions;
    private final List<GroupSum.Element> elements = new ArrayList<>();
    private final Map<Integer, Integer> placeOfElement = new HashMap<>();

    Linker(DataPart data, FunctionPart elementFunctions, FunctionPart groupFunctions) {
        this.data = data;
        this.variables = data.variables();
        this.elementFunctions = elementFunctions;
        this.groupFunctions = groupFunctions;
    }

    SifProblem problem(String name, Set<String> parameters) {
        int[] all = IntStream.range(0, variables.count()).toArray();
        int[] free = Arrays.stream(all).filter(variables::isFree).toArray();
        if (free.length == 0) {
            throw new Refusal("the problem has no free variable");
        }
        List<Group> objective = groups(group -> group.kind == Kind.N);
        List<Group> constraints = groups(group -> group.kind != Kind.N);
        if (data.groups().all().isEmpty() && data.quadratic().isEmpty()) {
            throw new Refusal("the problem has no objective and no constraint");
        }
        boolean fit = isFit(objective, constraints);
        Map<Boolean, List<Group>> known =
                constraints.stream().collect(Collectors.partitioningBy(group -> !fit && group.isLinear()));
        List<Group> blackBox = known.getOrDefault(false, List.of());
        List<GroupSum.CompiledGroup> terms = link(objective);
        List<GroupSum.CompiledGroup> outputs = link(blackBox);
        GroupSum sum = new GroupSum(gather(all, variables::lower), free, elements, terms, data.quadratic(), outputs);
        return new SifProblem(
                name,
                gather(free, variables::start),
                Bounds.of(gather(free, variables::lower), gather(free, variables::upper)),
                new SifProblem.Outputs(sum, sides(blackBox), fit),
                new LinearRows(known.getOrDefault(true, List.of()), variables, free),
                IntStream.range(0, free.length)
                        .filter(i -> variables.isInteger(free[i]))
                        .toArray(),
                parameters);
    }

    private List<Group> groups(Predicate<Group> wanted) {
        return data.groups().all().stream().filter(wanted).toList();
    }

    private boolean isFit(List<Group> objective, List<Group> constraints) {
        return data.quadratic().isEmpty()
                && objective.stream().allMatch(Group::isBlank)
                && !constraints.isEmpty()
                && constraints.stream().allMatch(group -> group.kind == Kind.E);
    }

    private static Bounds sides(List<Group> constraints) {
        return Bounds.of(
                constraints.stream().mapToDouble(Group::lower).toArray(),
                constraints.stream().mapToDouble(Group::upper).toArray());
    }

    private List<GroupSum.CompiledGroup> link(List<Group> groups) {
        return groups.stream().map(this::link).toList();
    }

    private GroupSum.CompiledGroup link(Group group) {
        List<Term> terms = new ArrayList<>(group.linear);
        group.elements.forEach(term -> terms.add(new Term(place(term.index()), term.weight())));
        TypeUse function = group.function;
        return new GroupSum.CompiledGroup(
                terms.stream().mapToInt(Term::index).toArray(),
                terms.stream().mapToDouble(Term::weight).toArray(),
                group.constant,
                function == null ? null : groupFunctions.formula(function.type()),
                function == null ? NO_PARAMETERS : function.parameters(),
                group.scale);
    }

    /** Returns where an element's value is kept: after the variables, in order of first use. */
    private int place(int element) {
        return placeOfElement.computeIfAbsent(element, unused -> {
            TypeUse call = data.elements().get(element);
            elements.add(
                    new GroupSum.Element(elementFunctions.formula(call.type()), call.variables(), call.parameters()));
            return variables.count() + elements.size() - 1;
        });
    }

    private static double[] gather(int[] indices, IntToDoubleFunction value) {
        return Arrays.stream(indices).mapToDouble(value).toArray();
    }
}
