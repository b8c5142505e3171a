package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.archive.SampleLog;
import dev.curvet.optimizer.local.state.Termination;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives a point to each worker that is idle, and absorbs each sample as it comes. A stage that knows only rounds has
 * its points handed out in the same way, but hears of a round when it is complete.
 */
final class AsynchronousDispatcher implements Dispatcher {
    /** A point is given up for lost when each worker has finished this many others since it went out. */
    private static final int OVERTAKEN = 8;

    private final Run run;
    private final int workers;
    private final SortedMap<Integer, Proposal> out = new TreeMap<>();
    private final Map<Integer, Slot> slots = new HashMap<>();
    private final Deque<Arrival> arrivals = new ArrayDeque<>();

    /** The samples that have overtaken a point, and wait for it to join the history. */
    private final TreeMap<Integer, Sample> early = new TreeMap<>();

    /** The latest round of a stage or a probe, and how many of its points have gone out. */
    private @Nullable Round round;

    private int taken;
    private int issued;
    private int absorbed;
    private @Nullable Termination ending;

    /** Where a point belongs, and how many had come back when it went out. */
    private record Slot(Round round, int index, int absorbedBefore) {}

    private record Arrival(int number, Sample sample) {}

    AsynchronousDispatcher(Run run, int workers) {
        this.run = run;
        this.workers = workers;
        this.issued = run.statistics().evaluations();
    }

    @Override
    public @Nullable Termination advance() {
        while (!arrivals.isEmpty()) {
            absorb(arrivals.remove());
            prepare();
        }
        prepare();
        // A search that has come to its own end has no more use for a point than the workers' next ones.
        int patience = ending != null && ending.isVerdict() ? 1 : OVERTAKEN;
        return slots.keySet().stream().allMatch(number -> isOvertaken(number, patience)) ? ending : null;
    }

    private boolean isOvertaken(int number, int times) {
        return absorbed - Objects.requireNonNull(slots.get(number)).absorbedBefore >= (long) times * workers;
    }

    private void absorb(Arrival arrival) {
        Slot slot = Objects.requireNonNull(slots.remove(arrival.number));
        absorbed++;
        run.watch().hear(arrival.number, arrival.sample);
        slot.round.tell(slot.index, arrival.sample);
        if (slot.round.isComplete()) {
            slot.round.deliver();
        }
        while (!early.isEmpty()
                && out.headMap(early.firstKey()).keySet().stream().allMatch(number -> isOvertaken(number, OVERTAKEN))) {
            run.statistics().history().append(early.pollFirstEntry().getValue());
        }
    }

    /** Returns whether a round is under way that must be complete before anything else is proposed. */
    private boolean isInRound() {
        return round != null && !round.isComplete() && !round.isIndependent();
    }

    /** Finds out whether the run is to end. A stage that knows only rounds goes on to one that needs an evaluation. */
    private void prepare() {
        while (!isInRound()) {
            ending = run.ending();
            if (ending != null || run.proposesSingly()) {
                return;
            }
            Round next = run.openRound().orElseThrow(() -> new IllegalStateException("no point was proposed"));
            round = next;
            taken = 0;
            if (next.isComplete()) {
                next.deliver();
            }
        }
    }

    @Override
    public Optional<Proposal> issue() {
        if (ending != null || out.size() >= workers) {
            return Optional.empty();
        }
        if (!isInRound()) {
            round = run.openRound().orElse(null);
            taken = 0;
        }
        if (round == null || taken == round.size()) {
            return Optional.empty();
        }
        Proposal proposal = new Proposal(++issued, run.statistics().rounds() + 1, round.point(taken));
        out.put(issued, proposal);
        slots.put(issued, new Slot(round, taken++, absorbed));
        return Optional.of(proposal);
    }

    @Override
    public SortedMap<Integer, Proposal> out() {
        return out;
    }

    @Override
    public int issued() {
        return issued;
    }

    @Override
    public void tell(Proposal proposal, Sample sample) {
        out.remove(proposal.number());
        early.put(proposal.number(), sample);
        arrivals.add(new Arrival(proposal.number(), sample));
    }

    @Override
    public boolean canAdvance() {
        return true;
    }

    @Override
    public Optional<Termination> ending() {
        return Optional.ofNullable(ending);
    }

    @Override
    public void appendTo(SampleLog history) {
        early.values().forEach(history::append);
    }
}
