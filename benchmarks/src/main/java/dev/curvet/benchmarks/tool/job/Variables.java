package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Numbers;
import dev.curvet.optimizer.Problem;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The variables of a run, which are sound and have distinct names. */
public record Variables(List<Variable> all) {
    public Variables {
        all = List.copyOf(all);
        Set<String> seen = new HashSet<>();
        for (Variable variable : all) {
            variable.fault().ifPresent(fault -> {
                throw new InputException(fault);
            });
            if (!seen.add(variable.name())) {
                throw new InputException("two variables are named " + variable.name());
            }
        }
    }

    public List<String> names() {
        return all.stream().map(Variable::name).toList();
    }

    /** The variables that choose among categories. */
    public List<Variable> categorical() {
        return all.stream()
                .filter(variable -> !variable.allowed().categories().isEmpty())
                .toList();
    }

    double[] start() {
        return column(Variable::startInBox);
    }

    /** The problem, with a remark on each start that had to be moved. */
    public Problem problem(Consumer<String> remarks) {
        for (Variable variable : all) {
            if (variable.start() != variable.startInBox()) {
                remarks.accept("The start of " + variable.name() + " is outside its bounds, and is moved to "
                        + Numbers.exact(variable.startInBox()) + ".");
            }
        }
        Problem problem = Problem.startingAt(start())
                .withNames(names().toArray(String[]::new))
                .withBounds(column(Variable::lower), column(Variable::upper))
                .withLogScale(IntStream.range(0, all.size())
                        .filter(i -> all.get(i).logScale())
                        .toArray());
        for (int i = 0; i < all.size(); i++) {
            problem = all.get(i).allowed().restrict(problem, i);
        }
        boolean sized = all.stream().anyMatch(variable -> !Double.isNaN(variable.typicalSize()));
        return sized ? problem.withTypicalSizes(column(Variable::size)) : problem;
    }

    private double[] column(ToDoubleFunction<Variable> entry) {
        return all.stream().mapToDouble(entry).toArray();
    }
}
