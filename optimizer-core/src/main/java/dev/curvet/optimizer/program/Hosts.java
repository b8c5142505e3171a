package dev.curvet.optimizer.program;

import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The hosts of a program. A call that fails is made again elsewhere, unless the point is known to be at fault. If it
 * then succeeds, the first host is set aside while the others make some calls, and longer each time. A copy in another
 * JVM begins afresh.
 */
final class Hosts implements Serializable {
    private static final long serialVersionUID = 1;

    /** A host is first set aside for this many calls an entry, and then for twice as many each time, up to the most. */
    private static final int FIRST_REST = 4;

    private static final int LONGEST_REST = 64;

    /** A point is at fault once it has failed on this many hosts, of which one has worked if any has. */
    private static final int MOST_TRIES = 3;

    /** Reasons may hold numbers, so only this many are remembered. */
    private static final int MOST_REASONS = 100;

    private final List<String> entries;
    private final transient Map<String, Host> hosts = new LinkedHashMap<>();

    /** The ways in which a point has failed on a host that works, and on all others that it was tried on. */
    private final transient Set<String> pointsOwn = new HashSet<>();

    private transient long successes;

    private static final class Host {
        private final String name;
        private int free;
        private int firstTries;
        private boolean proven;
        private boolean lastWorked;
        private int rest = FIRST_REST;
        private long backAt;

        Host(String name) {
            this.name = name;
        }
    }

    /** Makes a call on a host. */
    interface Errand {
        CallRecord on(String host) throws IOException, InterruptedException;
    }

    Hosts(List<String> entries) {
        this.entries = entries;
        entries.forEach(name -> hosts.computeIfAbsent(name, Host::new).free++);
    }

    /** Returns the call that succeeded, or else the last. The folders of the others are removed. */
    CallRecord call(Errand errand) throws IOException, InterruptedException {
        Map<Host, String> failed = new LinkedHashMap<>();
        Host host = Objects.requireNonNull(take(failed.keySet()));
        while (true) {
            CallRecord call;
            boolean again;
            boolean first = failed.isEmpty();
            try {
                call = errand.on(host.name);
                again = isWorthAnotherHost(host, call, failed);
            } finally {
                release(host, first);
            }
            host = again ? take(failed.keySet()) : null;
            if (host == null) {
                return call;
            }
            Optional.ofNullable(call.folder()).ifPresent(Folders::remove);
        }
    }

    private synchronized boolean isWorthAnotherHost(Host host, CallRecord call, Map<Host, String> failed) {
        String reason = call.failure();
        boolean trusted = host.lastWorked;
        host.lastWorked = reason == null;
        if (reason == null) {
            successes++;
            host.proven = true;
            host.rest = FIRST_REST;
            host.backAt = 0;
            failed.forEach(this::setAside);
            return false;
        }
        if (call.isAmbiguous()) {
            return false;
        }
        failed.put(host, reason);
        boolean settled = (host.proven && failed.size() >= MOST_TRIES)
                || (trusted && pointsOwn.contains(reason))
                || forSecondOpinion(failed.keySet()).isEmpty();
        if (!settled) {
            host.backAt = Math.max(host.backAt, successes + entries.size());
            return true;
        }
        if (trusted && failed.size() > 1 && pointsOwn.size() < MOST_REASONS) {
            pointsOwn.add(reason);
        }
        failed.keySet().stream().filter(other -> other.proven).forEach(other -> other.backAt = 0);
        return false;
    }

    private void setAside(Host host, String reason) {
        if (host.lastWorked) {
            return;
        }
        if (host.rest == FIRST_REST) {
            LoggerFactory.getLogger(Hosts.class)
                    .warn(
                            "The host {} is set aside, and will be tried again later. A call that worked elsewhere"
                                    + " failed there: {}",
                            host.name,
                            reason);
        }
        host.proven = false;
        host.backAt = successes + (long) host.rest * entries.size();
        host.rest = Math.min(2 * host.rest, LONGEST_REST);
    }

    /** Waits for a host, other than those that a point has failed on. Returns null if none is worth a try. */
    private synchronized @Nullable Host take(Set<Host> failed) throws InterruptedException {
        while (true) {
            List<Host> candidates = failed.isEmpty() ? forNewPoint() : forSecondOpinion(failed);
            Optional<Host> free =
                    candidates.stream().filter(host -> host.free > 0).max(Comparator.comparingInt(host -> host.free));
            if (free.isPresent()) {
                Host host = free.get();
                host.free--;
                host.firstTries += failed.isEmpty() ? 1 : 0;
                // It goes to the back, so that all have their turn.
                hosts.remove(host.name);
                hosts.put(host.name, host);
                return host;
            }
            if (candidates.isEmpty()) {
                return null;
            }
            wait();
        }
    }

    private List<Host> forNewPoint() {
        List<Host> active =
                hosts.values().stream().filter(host -> host.backAt <= successes).toList();
        return active.isEmpty() ? List.copyOf(hosts.values()) : active;
    }

    /** Those that have worked. While there is none, a call that is under way may soon show one. */
    private List<Host> forSecondOpinion(Set<Host> failed) {
        List<Host> others =
                hosts.values().stream().filter(host -> !failed.contains(host)).toList();
        List<Host> proven = others.stream().filter(host -> host.proven).toList();
        if (!proven.isEmpty() || failed.size() >= MOST_TRIES) {
            return proven;
        }
        List<Host> awaited = others.stream()
                .filter(host -> host.firstTries > 0 && host.backAt <= successes)
                .toList();
        return awaited.isEmpty() ? others : awaited;
    }

    private synchronized void release(Host host, boolean firstTry) {
        host.free++;
        host.firstTries -= firstTry ? 1 : 0;
        notifyAll();
    }

    private Object readResolve() {
        return new Hosts(entries);
    }
}
