package dev.curvet.optimizer;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.run.LiveRun;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run whose points the caller evaluates, for objectives that live outside the JVM.
 *
 * <pre>{@code
 * try (Search search = minimizer.start(problem)) {
 *     while (!search.isDone()) {
 *         search.tell(evaluateAll(search.ask()));
 *     }
 *     Result result = search.result();
 * }
 * }</pre>
 *
 * <p>Or take a {@linkplain #next ticket} for each worker that is idle, as suits an {@linkplain
 * Minimizer.Builder#asynchronous asynchronous} search.
 *
 * <p>It proposes the same points as {@link Minimizer#minimize}. A call that is refused changes nothing. In rounds, the
 * time limit and the listener's wish to stop take effect when a round has all its values. A search is thread-safe. It
 * needs closing only to release a journal before the run has ended.
 */
public final class Search implements AutoCloseable {
    private final LiveRun live;
    private List<Ticket> asked = List.of();

    Search(LiveRun live) {
        this.live = live;
    }

    /** {@return whether the run has ended} */
    public synchronized boolean isDone() {
        return live.isDone();
    }

    /**
     * Returns the points of the current round: at least one, and at most the batch size. Asking again before they all
     * have their values returns the same list again.
     *
     * @return new copies of the points
     * @throws IllegalStateException if the search is done, or waits for {@linkplain #next tickets}
     */
    public synchronized List<double[]> ask() {
        requireRunning("ask");
        if (asked.isEmpty()) {
            asked = Stream.generate(live::next)
                    .takeWhile(Optional::isPresent)
                    .map(proposal -> new Ticket(this, proposal.orElseThrow()))
                    .toList();
        }
        if (asked.isEmpty()) {
            advance();
            throw new IllegalStateException("cannot ask: the search waits for the tickets that are out");
        }
        return asked.stream().map(Ticket::point).collect(Collectors.toList());
    }

    /**
     * Returns a point for one idle worker. At most the batch size are out at once. In an {@linkplain
     * Minimizer.Builder#asynchronous asynchronous} search they go out as values come in; in any other, the next round
     * begins when the last has all its values.
     *
     * @return the ticket; or nothing if the search is done, or must first hear of one that is out
     * @throws MinimizationException if the model throws, which ends the search
     */
    public synchronized Optional<Ticket> next() {
        if (live.isAsynchronous()) {
            advance();
        }
        Optional<Ticket> ticket = live.next().map(proposal -> new Ticket(this, proposal));
        if (ticket.isEmpty()) {
            advance();
        }
        return ticket;
    }

    /**
     * Gives the value of a ticket, in any order. A search may end without a ticket that it has no more use for, and
     * then ignores its value. For one that is lost for good, tell NaN.
     *
     * @param ticket a ticket of this search
     * @param value the value, or NaN or an infinity if the evaluation failed
     * @throws IllegalArgumentException if the ticket is of another search
     * @throws IllegalStateException if the ticket has a value already, or the search takes outputs
     * @throws MinimizationException if the listener or the model throws, which ends the search
     */
    public synchronized void tell(Ticket ticket, double value) {
        requireOpen(ticket, false);
        give(List.of(ticket), List.of(Sample.of(ticket.point(), value)));
    }

    /**
     * Gives the outputs of a ticket, and is otherwise like {@link #tell(Ticket, double)}.
     *
     * @param ticket a ticket of this search
     * @param outputs the outputs, with a NaN or an infinity if the evaluation failed
     */
    public synchronized void tellOutputs(Ticket ticket, double[] outputs) {
        requireOpen(ticket, true);
        live.requireOutputs(new double[][] {outputs}, k -> "outputs");
        give(List.of(ticket), List.of(Sample.ofOutputs(ticket.point(), outputs)));
    }

    /**
     * Gives the values of all points of the round.
     *
     * @param values one for each point, in the order asked; NaN or an infinity where the evaluation failed
     * @throws IllegalArgumentException if the number of values is not the number of points
     * @throws IllegalStateException if the search is done, or the points were not asked for or have a value already
     * @throws MinimizationException if the listener or the model throws, which ends the search
     */
    public synchronized void tell(double[] values) {
        requireWholeRound("values", Objects.requireNonNull(values, "values is null").length, false);
        give(asked, forRound(k -> Sample.of(asked.get(k).point(), values[k])));
    }

    /**
     * Gives the value of one point of the round, so that the journal has it before the others finish. The round ends
     * with its last value, and the order of telling has no effect on the run.
     *
     * @param index the point's place in the list that {@link #ask} returned, from 0
     * @param value the value, or NaN or an infinity if the evaluation failed
     * @throws IllegalArgumentException if the list has no such place
     * @throws IllegalStateException if the search is done, or the point was not asked for or has a value already
     * @throws MinimizationException if the listener or the model throws, which ends the search
     */
    public synchronized void tell(int index, double value) {
        requirePlace(index, false);
        tell(asked.get(index), value);
    }

    /**
     * Gives the outputs at all points of the round, in a fit or a run with black-box constraints.
     *
     * @param outputs an array for each point, in the order asked; one with a NaN or an infinity where the evaluation failed
     * @throws IllegalArgumentException if the number of arrays is not the number of points, or one has the wrong length
     * @throws IllegalStateException if the search is done or takes single values, or the points were not asked for or
     *     have outputs already
     * @throws MinimizationException if the listener or the model throws, which ends the search
     */
    public synchronized void tellOutputs(double[][] outputs) {
        requireWholeRound("outputs", Objects.requireNonNull(outputs, "outputs is null").length, true);
        live.requireOutputs(outputs, k -> "outputs[" + k + "]");
        give(asked, forRound(k -> Sample.ofOutputs(asked.get(k).point(), outputs[k])));
    }

    /**
     * Gives the outputs at one point of the round, and is otherwise like {@link #tell(int, double)}.
     *
     * @param index the point's place in the list that {@link #ask} returned, from 0
     * @param outputs the outputs, with a NaN or an infinity if the evaluation failed
     */
    public synchronized void tellOutputs(int index, double[] outputs) {
        requirePlace(index, true);
        tellOutputs(asked.get(index), outputs);
    }

    /** {@return the result; before the search is done, the run so far with the status {@link Status#STOPPED}} */
    public synchronized Result result() {
        return new Result(live.summary());
    }

    /** Ends the search as {@link Status#STOPPED} unless it is done, and releases the journal. The result remains. */
    @Override
    public synchronized void close() {
        live.close();
    }

    private List<Sample> forRound(IntFunction<Sample> sample) {
        return IntStream.range(0, asked.size()).mapToObj(sample).toList();
    }

    private void give(List<Ticket> tickets, List<Sample> samples) {
        if (!live.isDone()) {
            live.tell(tickets.stream().map(Ticket::proposal).toList(), samples);
        }
        tickets.forEach(ticket -> ticket.told = true);
        if (asked.stream().allMatch(ticket -> ticket.told)) {
            asked = List.of();
        }
        advance();
    }

    private void advance() {
        if (!live.isDone() && live.canAdvance()) {
            live.advance();
            Result.throwIfFailed(live);
        }
    }

    private void requireOpen(Ticket ticket, boolean outputs) {
        if (!Objects.requireNonNull(ticket, "ticket is null").isOf(this)) {
            throw new IllegalArgumentException("ticket " + ticket.number() + " is of another search");
        }
        requireKind(outputs);
        if (ticket.told) {
            throw new IllegalStateException("cannot tell: ticket " + ticket.number() + " has a value already");
        }
    }

    private void requireRunning(String verb) {
        if (live.isDone()) {
            throw new IllegalStateException("cannot " + verb + ": the search is done, and result() says why");
        }
    }

    private void requireWholeRound(String name, int count, boolean outputs) {
        requireAsked(outputs);
        if (count != asked.size()) {
            throw new IllegalArgumentException(
                    name + " has " + count + " entries but ask() returned " + asked.size() + " points");
        }
        IntStream.range(0, count).forEach(this::requireUntold);
    }

    private void requirePlace(int index, boolean outputs) {
        requireAsked(outputs);
        if (index < 0 || index >= asked.size()) {
            throw new IllegalArgumentException("index is " + index + " but ask() returned " + asked.size() + " points");
        }
        requireUntold(index);
    }

    private void requireAsked(boolean outputs) {
        requireRunning("tell");
        requireKind(outputs);
        if (asked.isEmpty()) {
            throw new IllegalStateException("cannot tell: no points await values; call ask() once before each round");
        }
    }

    private void requireKind(boolean outputs) {
        if (outputs != live.hasOutputs()) {
            throw new IllegalStateException(
                    outputs
                            ? "cannot tell outputs: this search takes one value a point, through tell"
                            : "cannot tell a value: this search takes all the outputs, through tellOutputs");
        }
    }

    private void requireUntold(int k) {
        if (asked.get(k).told) {
            throw new IllegalStateException("cannot tell: point " + k + " of this round has a value already");
        }
    }
}
