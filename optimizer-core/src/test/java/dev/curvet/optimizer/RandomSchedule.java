package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.VectorObjective;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Workers that finish their tickets in a seeded order: any, the latest first, or one ticket only when they must. */
final class RandomSchedule {
    private final Search search;
    private final boolean several;
    private final VectorObjective function;
    private final Random random;
    private final int order;
    private final List<Ticket> out = new ArrayList<>();
    private int mostOut;

    RandomSchedule(Search search, boolean several, VectorObjective function, long seed) {
        this.search = search;
        this.several = several;
        this.function = function;
        this.random = new Random(seed * 0x9E3779B97F4A7C15L);
        this.order = random.nextInt(4);
    }

    static RandomSchedule of(Search search, Objective function, long seed) {
        return new RandomSchedule(search, false, x -> new double[] {function.value(x)}, seed);
    }

    /** Keeps the workers busy until the search is done, or so many tickets have been told. */
    RandomSchedule serve(int count) {
        for (int told = 0; told < count && !search.isDone(); told++) {
            fill();
            assertThat(out).as("the tickets of a search that is not done").isNotEmpty();
            do {
                tell(out.remove(choose()));
            } while (!out.isEmpty() && !search.isDone() && random.nextInt(8) == 0);
        }
        return this;
    }

    Result finish() {
        serve(Integer.MAX_VALUE);
        return search.result();
    }

    /** Takes all the tickets that can be had, and returns those that are out. */
    List<Ticket> fill() {
        for (Optional<Ticket> next = search.next(); next.isPresent(); next = search.next()) {
            out.add(next.get());
        }
        mostOut = Math.max(mostOut, out.size());
        return List.copyOf(out);
    }

    int mostOut() {
        return mostOut;
    }

    private int choose() {
        int last = out.size() - 1;
        return switch (order) {
            case 0 -> random.nextInt(4) == 0 ? random.nextInt(out.size()) : last;
            case 1 -> last == 0 ? 0 : 1 + random.nextInt(last);
            default -> random.nextInt(out.size());
        };
    }

    private void tell(Ticket ticket) {
        double[] outputs = function.values(ticket.point());
        if (several) {
            search.tellOutputs(ticket, outputs);
        } else {
            search.tell(ticket, outputs[0]);
        }
    }
}
