package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.lattice.Lattice;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.local.state.Termination.Cause;
import dev.curvet.optimizer.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The best cell must stand a row of challenges, those first that gain most for their cost. Whenever another takes the lead, the
 * row begins again. A challenge that has been met before costs nothing.
 */
final class Contest {
    /** A value that has fallen to this many times the first one's size, where a variable can go no farther, has no bound. */
    private static final double PLUNGE = 1e6;

    private final Cells cells;
    private final Settler settler;
    private final Lead lead;
    private final FarChallenges far;
    private final List<Supplier<Task<Task.Unit>>> challenges;
    private final double firstValue;

    /** The answer of the last whole search of a leader's continuous variables. */
    private @Nullable Answer checked;

    /** The last such answer whose neighbours have all been tried. */
    private @Nullable Answer confirmed;

    Contest(FirstPoint first, Sample from) {
        this.cells = first.cells();
        this.settler = new Settler(cells);
        this.lead = new Lead(cells, settler, from);
        this.far = new FarChallenges(cells, lead, first.scatter());
        this.firstValue = from.value();
        NearChallenges near = new NearChallenges(cells, lead, first);
        this.challenges = List.of(
                () -> far.beginAgain(from),
                lead::persist,
                () -> asCheck(near::quickly),
                near::byBranches,
                near::byRunnersUp,
                this::check,
                () -> confirm(near),
                far::exhaust,
                far::kick,
                far::exhaust,
                far::restart,
                this::check,
                () -> confirm(near));
    }

    Task<Answer> run() {
        return lead.begin().andThen(this::resume);
    }

    Task<Answer> resume() {
        return challenge(0);
    }

    private Task<Answer> challenge(int next) {
        if (checked != null && checked.is(Cause.UNBOUNDED)) {
            return Task.done(checked);
        }
        if (lead.isLost()) {
            return Task.defer(lead::follow).andThen(this::resume);
        }
        return next == challenges.size()
                ? Task.done(verdict(Objects.requireNonNull(checked)))
                : Task.defer(challenges.get(next)).andThen(() -> challenge(next + 1));
    }

    private Task<Task.Unit> asCheck(Supplier<Task<Task.Unit>> task) {
        cells.searches().run().count().setChecking(true);
        return task.get().map(done -> {
            cells.searches().run().count().setChecking(false);
            return done;
        });
    }

    private Task<Task.Unit> confirm(NearChallenges near) {
        Answer answer = Objects.requireNonNull(checked);
        if (answer.equals(confirmed)) {
            return Task.done();
        }
        return asCheck(near::thoroughly).map(done -> {
            confirmed = lead.isLost() ? null : answer;
            return done;
        });
    }

    private Task<Task.Unit> check() {
        Sample before = lead.best();
        return settler.conclude(before).then(answer -> {
            checked = answer;
            return cells.isInAnotherBasin(answer.sample(), before) && !answer.is(Cause.UNBOUNDED)
                    ? lead.beginAfresh()
                    : Task.done();
        });
    }

    private Answer verdict(Answer inner) {
        Lattice lattice = cells.lattice();
        Sample sample = inner.sample();
        double[] x = sample.point();
        List<Integer> runaways = Arrays.stream(lattice.ordered())
                .filter(i -> lattice.grid(i).isAtLimit(x[i]))
                .boxed()
                .toList();
        if (!runaways.isEmpty() && cells.feasibility().holds(sample)) {
            boolean unbounded = sample.value() < -PLUNGE * Math.max(Math.abs(firstValue), 1);
            String reason = "A discrete variable has run off to 1e15 steps, and the value "
                    + (unbounded ? "has fallen all the way." : "levels out, so the minimum may lie at infinity.");
            return new Answer(
                    sample,
                    new Termination(unbounded ? Cause.UNBOUNDED : Cause.STALLED, reason),
                    0,
                    List.of(),
                    runaways,
                    null);
        }
        String sentence = far.exhausted() > 1
                ? "All " + far.exhausted() + " allowed choices of the discrete variables were tried."
                : far.exhausted() == 1
                        ? "Only one choice of the discrete variables is allowed."
                        : "No neighbouring choice of the discrete variables does better.";
        return new Answer(
                sample,
                new Termination(
                        inner.termination().cause(),
                        inner.termination().adding(sentence).reason().strip()),
                inner.margin(),
                inner.ineffective(),
                inner.runaways(),
                inner.sensitivities());
    }
}
