package dev.curvet.optimizer.journal;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.archive.SampleLog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The entries of a journal, stored compactly. Outputs that do not fit a small allowance are left in the file. */
final class Recording {
    /** 16 MB, within which most journals are read only once. */
    private static final long MOST_OUTPUTS_HELD = 1 << 21;

    private final List<Place> places = new ArrayList<>();
    private final SampleLog samples = new SampleLog(Integer.MAX_VALUE, MOST_OUTPUTS_HELD);

    /** Turns a line into its entry. */
    @FunctionalInterface
    interface Parser {
        JournalEntry parse(String line) throws FormatException;
    }

    /** Adds an entry, with the way to read it again. */
    void add(JournalEntry entry, Lines.ByteRange span, Parser parser) {
        Source source = entry.sample().hasOutputs() ? new Source(span, parser, Checksum.of(entry, true, 0)) : null;
        places.add(new Place(
                entry.part(),
                entry.evaluation(),
                entry.round(),
                entry.proposed(),
                entry.violation(),
                size(),
                span.offset(),
                source));
        samples.append(entry.sample());
    }

    int size() {
        return samples.size();
    }

    /** Removes entries, by their places in the order in which they were added. */
    void remove(BitSet unwanted) {
        places.removeIf(place -> unwanted.get(place.sample()));
    }

    /** Puts the entries into the order in which they were proposed, which no executor can change. */
    void sort() {
        places.sort(Comparator.comparingInt(Place::part).thenComparingInt(Place::evaluation));
    }

    /** Returns the entries, in a list that throws {@link UncheckedIOException} if a row that it needs has gone. */
    List<JournalEntry> entries() {
        return whole(places);
    }

    /** Returns the same, with each part in the order of the file. */
    List<JournalEntry> arrivals() {
        return whole(places.stream()
                .sorted(Comparator.comparingInt(Place::part).thenComparingInt(Place::sample))
                .toList());
    }

    /** Returns the same in the order of the file. */
    List<JournalEntry> rows() {
        return whole(
                places.stream().sorted(Comparator.comparingInt(Place::sample)).toList());
    }

    /** Returns where a row begins, by its place in the file from 0. */
    long offsetOf(int row) {
        return places.stream()
                .filter(place -> place.sample() == row)
                .findFirst()
                .orElseThrow()
                .offset();
    }

    private List<JournalEntry> whole(List<Place> order) {
        return new View(order, place -> {
            Sample sample = samples.get(place.sample());
            Source source = place.source();
            return source == null || sample.hasOutputs() ? place.with(sample) : source.read();
        });
    }

    /** Returns the entries without their outputs, in a list that never reads the file. */
    List<JournalEntry> outline() {
        return new View(places, place -> {
            Sample sample = samples.get(place.sample());
            return place.with(Sample.of(sample.point(), sample.value()));
        });
    }

    private record Place(
            int part,
            int evaluation,
            int round,
            int proposed,
            double violation,
            int sample,
            long offset,
            @Nullable Source source) {
        JournalEntry with(Sample whole) {
            return new JournalEntry(part, evaluation, round, proposed, whole, violation);
        }
    }

    private record Source(Lines.ByteRange span, Parser parser, int checksum) {
        JournalEntry read() {
            try {
                JournalEntry entry = parser.parse(span.read());
                if (Checksum.of(entry, true, 0) != checksum) {
                    throw new IOException("another row stands in the place of the one that was read");
                }
                return entry;
            } catch (IOException | FormatException e) {
                throw new UncheckedIOException(
                        "the journal " + span.path() + " was changed or removed while its outputs were still needed",
                        new IOException(e));
            }
        }
    }

    private static final class View extends AbstractList<JournalEntry> implements RandomAccess {
        private final Function<Place, JournalEntry> entryAt;

        private final List<Place> places;

        View(List<Place> places, Function<Place, JournalEntry> entryAt) {
            this.places = places;
            this.entryAt = entryAt;
        }

        @Override
        public JournalEntry get(int index) {
            return entryAt.apply(places.get(index));
        }

        @Override
        public int size() {
            return places.size();
        }
    }
}
