package dev.curvet.hessian.adaptive;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** An entry off the diagonal. It starts from the steps of its two axes, and tries other corners if one fails. */
final class MixedEntry implements Inquiry {
    /** An entry need not be more accurate than this many times the geometric mean of its axes' errors. */
    private static final double SLACK = 8;

    private final AxisProfile first;
    private final AxisProfile second;
    private final Ledger ledger;
    private final Deque<Quotient> untried;
    private Ladder ladder;

    MixedEntry(AxisProfile first, AxisProfile second, Ledger ledger) {
        this.first = first;
        this.second = second;
        this.ledger = ledger;
        this.untried = new ArrayDeque<>(quotients(first, second));
        this.ladder = ladder(untried.remove());
    }

    /** The GCSH with T = -S where both axes have two sides, and then the GSH in each quadrant that they allow. */
    private static Set<Quotient> quotients(AxisProfile first, AxisProfile second) {
        Set<Quotient> quotients = new LinkedHashSet<>();
        if (first.side() == 0 && second.side() == 0) {
            quotients.add(new Quotient.Mixed(first.leg(1), second.leg(-1), true));
        }
        for (int a : new int[] {1, -1}) {
            for (int b : new int[] {1, -1}) {
                quotients.add(new Quotient.Mixed(first.leg(a), second.leg(b), false));
            }
        }
        return quotients;
    }

    private Ladder ladder(Quotient quotient) {
        Window a = first.curvature();
        Window b = second.curvature();
        Target target =
                new Target(geometricMean(a.value(), b.value()), SLACK * geometricMean(noiseError(a), noiseError(b)));
        int span = Math.min(span(first.steps()), span(second.steps()));
        Scatter noise = first.noise().atLeast(second.noise().level());
        return new Ladder(quotient, new Ladder.Start(0, span, 0, 0), target, noise, ledger);
    }

    private static double noiseError(Window window) {
        return Window.DEVIATIONS * window.noise();
    }

    private static int span(Window window) {
        return window.high() - window.low();
    }

    private static double geometricMean(double a, double b) {
        return Math.sqrt(Math.abs(a)) * Math.sqrt(Math.abs(b));
    }

    @Override
    public List<Place> next() {
        List<Place> places = ladder.next();
        while (places.isEmpty() && !untried.isEmpty() && best().isEmpty()) {
            ladder = ladder(untried.remove());
            places = ladder.next();
        }
        return places;
    }

    int row() {
        return first.axis().variable;
    }

    int column() {
        return second.axis().variable;
    }

    Optional<Window> best() {
        return ladder.best();
    }
}
