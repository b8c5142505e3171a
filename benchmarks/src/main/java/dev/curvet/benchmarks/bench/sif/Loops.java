package dev.curvet.benchmarks.bench.sif;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the do-loops of the data part, and hands on every other card each time that it is reached. */
final class Loops {
    /** A card, or with a body a DO card and the DI card that may follow it. */
    private static final class Instruction {
        final Card card;
        final List<Instruction> body;

        @Nullable
        Card increment;

        Instruction(Card card, List<Instruction> body) {
            this.card = card;
            this.body = body;
        }
    }

    private final Parameters parameters;
    private final Budget budget;
    private final Consumer<Card> action;

    Loops(Parameters parameters, Budget budget, Consumer<Card> action) {
        this.parameters = parameters;
        this.budget = budget;
        this.action = action;
    }

    void run(List<Card> cards) {
        nest(cards).forEach(this::runStep);
    }

    private static List<Instruction> nest(List<Card> cards) {
        List<Instruction> top = new ArrayList<>();
        Deque<Instruction> open = new ArrayDeque<>();
        for (Card card : cards) {
            Instruction loop = open.peek();
            if (loop != null && loop.card.section() != card.section()) {
                break;
            }
            List<Instruction> steps = loop == null ? top : loop.body;
            switch (card.code()) {
                case "DO" -> {
                    open.push(new Instruction(card, new ArrayList<>()));
                    steps.add(open.element());
                    Budget.require(open.size(), Budget.MAX_LOOP_DEPTH, "nested loops", card.line());
                }
                case "DI" -> incremented(open, card).increment = card;
                case "OD" -> {
                    if (open.poll() == null) {
                        throw card.refuse("OD ends no loop");
                    }
                }
                case "ND" -> open.clear();
                default -> steps.add(new Instruction(card, List.of()));
            }
        }
        if (!open.isEmpty()) {
            throw open.element().card.refuse("this loop has no OD or ND in its section");
        }
        return top;
    }

    private static Instruction incremented(Deque<Instruction> open, Card card) {
        Instruction loop = open.peek();
        if (loop == null || !loop.body.isEmpty()) {
            throw card.refuse("DI must come straight after DO");
        }
        return loop;
    }

    private void runStep(Instruction step) {
        budget.spendSteps(1, step.card);
        if (step.card.code().equals("DO")) {
            runLoop(step);
        } else {
            action.accept(step.card);
        }
    }

    private void runLoop(Instruction loop) {
        Card card = loop.card;
        String index = card.required(card.field2(), "loop's index");
        long first = parameters.integer(card.field3(), card);
        long last = parameters.integer(card.field5(), card);
        long increment = loop.increment == null ? 1 : increment(loop.increment);
        long turns = Math.max(0, (last - first + increment) / increment);
        budget.spendSteps(turns, card);
        for (long turn = 0; turn < turns; turn++) {
            parameters.setInteger(index, first + turn * increment, card);
            loop.body.forEach(this::runStep);
        }
    }

    private long increment(Card card) {
        long increment = parameters.integer(card.field3(), card);
        if (increment == 0) {
            throw card.refuse("the loop's increment is zero");
        }
        return increment;
    }
}
