package dev.curvet.optimizer.journal;

import dev.curvet.optimizer.history.SampleLog;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.RandomAccess;

/** The entries of a journal, stored compactly. */
final class Recording {
    private final List<Place> places = new ArrayList<>();
    private final SampleLog samples = new SampleLog();

    void add(Entry entry) {
        places.add(new Place(entry.part(), entry.evaluation(), entry.round(), samples.size()));
        samples.append(entry.sample().point(), entry.sample().value());
    }

    int size() {
        return places.size();
    }

    /** Returns the entries in the order in which they were proposed, which no executor can change. */
    List<Entry> inProposedOrder() {
        places.sort(Comparator.comparingInt(Place::part).thenComparingInt(Place::evaluation));
        return new View();
    }

    private record Place(int part, int evaluation, int round, int sample) {}

    private final class View extends AbstractList<Entry> implements RandomAccess {
        @Override
        public Entry get(int index) {
            Place place = places.get(index);
            return new Entry(place.part(), place.evaluation(), place.round(), samples.get(place.sample()));
        }

        @Override
        public int size() {
            return places.size();
        }
    }
}
