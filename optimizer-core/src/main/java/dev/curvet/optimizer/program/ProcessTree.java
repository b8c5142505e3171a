package dev.curvet.optimizer.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * All the processes of one call. One whose parent has died is nobody's descendant, so each also inherits a mark in its
 * environment, by which Linux can find it.
 */
final class ProcessTree {
    static final String VARIABLE = "CURVET_CALL";
    static final boolean SHOWS_ENVIRONMENTS = Files.exists(Path.of("/proc/self/environ"));

    private static final String THIS_JVM = UUID.randomUUID().toString();
    private static final AtomicLong CALLS = new AtomicLong();

    /** Time to tidy up, in which a wrapper such as srun cancels its job. */
    static final Duration GRACE = Duration.ofSeconds(2);

    private static final Duration POLL = Duration.ofMillis(10);

    /** A process may start another just before it is killed, so the search is repeated. */
    private static final int MOST_SWEEPS = 5;

    /**
     * Ctrl-C reaches the program as soon as it reaches Java, and the program may be quicker to go. So a failure counts
     * only if no stop follows within this time, in which a tee may also deliver the last of the output.
     */
    private static final Duration DOUBT = Duration.ofMillis(50);

    /** The same, for a program that a signal has ended. */
    private static final Duration DOUBT_AFTER_SIGNAL = Duration.ofSeconds(2);

    /** The exit statuses of SIGHUP, SIGINT and SIGTERM, and of Ctrl-C on Windows. */
    private static final Set<Integer> SIGNALLED = Set.of(129, 130, 143, 0xC000013A);

    private final Process root;
    private final String mark;

    private ProcessTree(Process root, String mark) {
        this.root = root;
        this.mark = mark;
    }

    static ProcessTree start(ProcessBuilder builder) throws IOException {
        String mark = THIS_JVM + "-" + CALLS.incrementAndGet();
        builder.environment().put(VARIABLE, mark);
        try {
            boolean unused = SHOWS_ENVIRONMENTS && tokenOf(mark).createNewFile();
        } catch (IOException e) {
            LoggerFactory.getLogger(ProcessTree.class).debug("A later run will not find this call if it survives", e);
        }
        try {
            return new ProcessTree(builder.start(), mark);
        } catch (IOException | RuntimeException e) {
            release(mark);
            throw e;
        }
    }

    /** Returns the empty file that a call has while it is out, for {@link Survivors}. */
    private static File tokenOf(String mark) {
        return new File(System.getProperty("java.io.tmpdir"), "curvet-call-" + mark);
    }

    static boolean isOut(String mark) {
        return tokenOf(mark).exists();
    }

    static void release(String mark) {
        boolean unused = tokenOf(mark).delete();
    }

    /** Takes note that the call is over, whatever it has left running. */
    void release() {
        release(mark);
    }

    Process root() {
        return root;
    }

    /** Gives a stop the time to arrive, after the program has exited without its outputs, and throws if one does. */
    void awaitStop() throws InterruptedException {
        Thread.sleep((SIGNALLED.contains(root.exitValue()) ? DOUBT_AFTER_SIGNAL : DOUBT).toMillis());
        try {
            // A JVM that is shutting down refuses any change to its hooks, even that of one it does not have.
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
        } catch (IllegalStateException shuttingDown) {
            throw new InterruptedException("the JVM is shutting down");
        }
    }

    /**
     * Returns whether Linux shows that nothing will happen until more input comes. Elsewhere that is never known. The
     * processes are seen one after another, so what is seen counts only if none of them has run in the meantime.
     */
    boolean waitsForInput() {
        List<String> before = activity();
        return members().allMatch(ProcessTree::isBlocked) && activity().equals(before);
    }

    private Stream<ProcessHandle> members() {
        return Stream.concat(Stream.of(root.toHandle()), root.descendants());
    }

    private List<String> activity() {
        return members()
                .flatMap(member -> procFile(member, "status").lines())
                .filter(line -> line.matches("(Pid|State|\\w*ctxt_switches):.*"))
                .toList();
    }

    /** It reads its standard input, or waits for a child; and its other threads wait for it. */
    private static boolean isBlocked(ProcessHandle process) {
        String waitsIn = procFile(process, "wchan");
        boolean onPipe = waitsIn.matches(".*pipe_(read|wait).*");
        boolean blocked = (onPipe && procFile(process, "syscall").matches("(?s)\\d+ 0x0 .*"))
                || ((onPipe || waitsIn.equals("do_wait"))
                        && process.children().findAny().isPresent());
        String[] threads = blocked ? new File("/proc/" + process.pid() + "/task").list() : null;
        return threads != null
                && Arrays.stream(threads)
                        .filter(thread -> !thread.equals(Long.toString(process.pid())))
                        .allMatch(thread ->
                                procFile(process, "task/" + thread + "/wchan").matches(".*(futex|sigtimedwait).*"));
    }

    /** Asks every process to end, and kills those that do not. An interruption is kept for afterwards. */
    void end() {
        end(List.of(root.toHandle()), Set.of(mark), startOf(ProcessHandle.current()));
    }

    /** The same for some processes, their descendants, and all that have one of some marks and are not too old. */
    static void end(List<ProcessHandle> known, Set<String> marks, Instant earliest) {
        Set<ProcessHandle> members = new LinkedHashSet<>(known);
        Consumer<ProcessHandle> signal = ProcessHandle::destroy;
        for (int sweep = 0; sweep < MOST_SWEEPS && gather(members, marks, earliest); sweep++) {
            members.forEach(signal);
            await(members);
            signal = ProcessHandle::destroyForcibly;
        }
    }

    /** Brings the members up to date, and returns whether any is running. */
    private static boolean gather(Set<ProcessHandle> members, Set<String> marks, Instant earliest) {
        members.removeIf(member -> !isRunning(member));
        List<ProcessHandle> parents = members.stream()
                .filter(member -> member.parent().filter(members::contains).isEmpty())
                .toList();
        parents.forEach(parent -> parent.descendants().forEach(members::add));
        if (SHOWS_ENVIRONMENTS) {
            ProcessHandle.allProcesses()
                    .filter(process -> !startOf(process).isBefore(earliest) && isMarked(process, marks))
                    .forEach(members::add);
        }
        return !members.isEmpty();
    }

    private static Instant startOf(ProcessHandle process) {
        return process.info().startInstant().orElse(Instant.MIN);
    }

    private static boolean isMarked(ProcessHandle process, Set<String> marks) {
        String environment = procFile(process, "environ");
        return marks.stream().anyMatch(mark -> environment.contains(VARIABLE + "=" + mark + "\0"));
    }

    /** Java calls a zombie alive, and in a container nobody may ever collect it. */
    static boolean isRunning(ProcessHandle process) {
        String status = procFile(process, "status");
        return process.isAlive() && !(status.contains("State:\tZ") && status.contains("Threads:\t1\n"));
    }

    /** Returns what Linux tells of a process, or nothing if it has gone or is another user's. */
    static String procFile(ProcessHandle process, String name) {
        try (InputStream in = new FileInputStream("/proc/" + process.pid() + "/" + name)) {
            return new String(in.readAllBytes(), ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }

    private static void await(Set<ProcessHandle> members) {
        long deadline = System.nanoTime() + GRACE.toNanos();
        boolean interrupted = false;
        while (members.stream().anyMatch(ProcessTree::isRunning) && System.nanoTime() - deadline < 0) {
            interrupted |= Thread.interrupted();
            LockSupport.parkNanos(POLL.toNanos());
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
