package dev.curvet.optimizer.program;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The processes of a persistent program that are between calls. A copy in another JVM begins without any. */
final class Residents implements Serializable {
    private static final long serialVersionUID = 1;

    private final transient List<Resident> idle = new ArrayList<>();

    /** Takes a process of this command, which differs from host to host. */
    synchronized Optional<Resident> take(List<String> command) {
        Optional<Resident> found = idle.stream()
                .filter(resident -> resident.command().equals(command))
                .findFirst();
        found.ifPresent(idle::remove);
        return found;
    }

    synchronized void giveBack(Resident resident) {
        idle.add(resident);
    }

    /** Lets them all finish at once, and ends those that do not. */
    void close() {
        List<Resident> all;
        synchronized (this) {
            all = List.copyOf(idle);
            idle.clear();
        }
        all.forEach(Resident::closeInput);
        long deadline = System.nanoTime() + ProcessTree.GRACE.toNanos();
        all.forEach(resident -> resident.retire(deadline));
    }

    private Object readResolve() {
        return new Residents();
    }
}
