package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.archive.SampleLog;
import dev.curvet.optimizer.local.state.Termination;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Sends out a round at a time. The stage hears of it when it is complete, so the order of arrival has no effect. */
final class RoundDispatcher implements Dispatcher {
    private final Run run;
    private final SortedMap<Integer, Proposal> out = new TreeMap<>();
    private @Nullable Round round;
    private int numberBefore;
    private int roundNumber;
    private int issued;

    RoundDispatcher(Run run) {
        this.run = run;
    }

    @Override
    public @Nullable Termination advance() {
        while (canAdvance()) {
            closeRound();
            Termination ending = run.ending();
            if (ending != null) {
                return ending;
            }
            round = run.openRound().orElseThrow(() -> new IllegalStateException("no point was proposed"));
            numberBefore = run.statistics().evaluations();
            roundNumber = run.statistics().rounds() + 1;
            issued = 0;
        }
        return null;
    }

    private void closeRound() {
        Round finished = round;
        round = null;
        if (finished != null) {
            finished.appendTo(run.statistics().history());
            for (int index = 0; index < finished.size(); index++) {
                run.watch().hear(numberBefore + index + 1, finished.sample(index));
            }
            finished.deliver();
        }
    }

    @Override
    public Optional<Proposal> issue() {
        if (round == null || issued == round.size()) {
            return Optional.empty();
        }
        Proposal proposal = new Proposal(numberBefore + issued + 1, roundNumber, round.point(issued++));
        out.put(proposal.number(), proposal);
        return Optional.of(proposal);
    }

    @Override
    public SortedMap<Integer, Proposal> out() {
        return out;
    }

    @Override
    public int issued() {
        return numberBefore + issued;
    }

    @Override
    public void tell(Proposal proposal, Sample sample) {
        out.remove(proposal.number());
        Objects.requireNonNull(round).tell(proposal.number() - numberBefore - 1, sample);
    }

    @Override
    public boolean canAdvance() {
        return round == null || round.isComplete();
    }

    @Override
    public void appendTo(SampleLog history) {
        if (round != null) {
            round.appendTo(history);
        }
    }
}
